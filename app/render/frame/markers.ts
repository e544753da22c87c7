/** The labels of views, and the marks on a parent view that show where a section or a detail was taken. */

import { segment } from '../../geometry/curve';
import { projectPoint } from '../../geometry/projection';
import type { Vec3 } from '../../geometry/vector';
import { add, addScaled, lerp, normalize, subtract, X_AXIS, Y_AXIS } from '../../geometry/vector';
import { axesOf } from '../../model/camera/camera';
import type { Drawing } from '../../model/document/drawing';
import { entityWithHandle } from '../../model/document/entity-table';
import type { Sheet } from '../../model/document/sheet';
import { sheetUnitMm, tablesOnSheet, viewportsOn } from '../../model/document/sheet';
import type { Entity } from '../../model/entities/registry';
import type { SheetViewport } from '../../model/entities/viewport';
import { middleOfWindow, windowRound } from '../../model/entities/viewport';
import { fullSize, scaleTextIn } from '../../model/records/scales';
import type { Tables } from '../../model/records/tables';
import type { DisplayList } from '../scene/display-list';
import { centreLinesOf, chainDashes } from './centre-lines';
import { listThrough, modelToPaper } from './through';
import { inked, lettered, lineBetween, mainScaleOf } from './title-block';

const LETTER_MM = 5;
const LABEL_MM = 3.5;
const [THICK_END_MM, ARROW_MM] = [6, 9];

function sectionSymbol(from: Vec3, to: Vec3, looking: Vec3, letter: string, mm: number): Entity[] {
  const along = normalize(subtract(to, from), X_AXIS);
  const ends = [
    [from, -1],
    [to, 1],
  ] as const;
  return [
    ...chainDashes(segment(from, to), mm).map((dash) => lineBetween(dash.from, dash.to, 0.25)),
    ...ends.flatMap(([end, outwards]) => {
      const tip = addScaled(end, along, (outwards * THICK_END_MM * mm) / 2);
      const tail = addScaled(tip, looking, -ARROW_MM * mm);
      return [
        lineBetween(end, addScaled(end, along, outwards * THICK_END_MM * mm), 0.7),
        inked({ kind: 'leader', points: [tip, tail], arrowSize: 4.5 * mm }, 0.35),
        lettered(letter, addScaled(lerp(tip, tail, 0.65), along, outwards * LETTER_MM * mm), LETTER_MM * mm),
      ];
    }),
  ];
}

function symbolsOnParent({ marker, camera }: SheetViewport, parent: SheetViewport, mm: number): Entity[] {
  const toPaper = modelToPaper(parent);
  if (marker?.type === 'section') {
    const looking = subtract(
      projectPoint(toPaper, marker.from),
      projectPoint(toPaper, add(marker.from, axesOf(camera).back)),
    );
    return sectionSymbol(
      projectPoint(toPaper, marker.from),
      projectPoint(toPaper, marker.to),
      normalize(looking, Y_AXIS),
      marker.letter,
      mm,
    );
  }
  if (!marker) return [];
  const [centre, radius] = [projectPoint(toPaper, marker.centre), marker.radius * parent.scale];
  return [
    inked({ kind: 'circle', centre, radius }, 0.25),
    lettered(marker.letter, addScaled(centre, normalize([1, 1, 0]), radius + 4.5 * mm), LETTER_MM * mm),
  ];
}

/** Makes a view's label, which gives its scale if that differs from the sheet's. */
function labelOf(viewport: SheetViewport, sheet: Sheet, tables: Tables, mm: number): Entity[] {
  const { marker, camera, fitted } = viewport;
  const name = marker && (marker.type === 'section' ? `${marker.letter}-${marker.letter}` : marker.letter);
  const differs =
    !camera.focalLengthMm && (marker || fitted) && (viewport.scale !== mainScaleOf(sheet) || marker?.type === 'detail');
  const ratio = differs ? scaleTextIn(viewport.scale / fullSize(tables), tables) : undefined;
  const text = name && ratio ? `${name} (${ratio})` : (name ?? ratio);
  const window = windowRound(viewport);
  const height = (name ? LETTER_MM : LABEL_MM) * mm;
  return text ? [lettered(text, [middleOfWindow(window)[0], window.maxY + 0.5 * height + 2 * mm, 0], height)] : [];
}

/** All that is drawn for a sheet's viewports besides what they show. */
export function notationOf(sheet: Sheet, drawing: Drawing, list: DisplayList): Entity[] {
  const mm = 1 / sheetUnitMm(sheet);
  return viewportsOn(sheet).flatMap(([, viewport]) => {
    const parent = entityWithHandle(sheet.entities, viewport.parent);
    const centres = viewport.centreLines ? centreLinesOf(viewport, listThrough(list, viewport, sheet), mm) : [];
    return [
      ...centres.map(({ from, to }) => lineBetween(from, to, 0.18)),
      ...(viewport.marker?.type === 'detail' ? viewport.boundary.map((edge) => inked(edge, 0.25)) : []),
      ...(parent?.kind === 'viewport' ? symbolsOnParent(viewport, parent, mm) : []),
      ...labelOf(viewport, sheet, tablesOnSheet(drawing, sheet), mm),
    ];
  });
}
