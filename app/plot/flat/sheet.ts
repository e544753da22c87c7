/** A sheet as one flat drawing: each view as exact lines within its boundary, with all that is on the paper. */

import type { ClipWindow } from '../../clip/window';
import { overlapOf } from '../../clip/window';
import { exploded } from '../../editing/explode';
import { asCurve } from '../../editing/path';
import { spanOf, subCurve } from '../../geometry/along';
import { crossingsOf } from '../../geometry/crossings';
import { pointAt } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { loopPolygon, polygonContains } from '../../geometry/loops';
import { fromAxes, inverse, multiply, transformPoint } from '../../geometry/matrix';
import { WORLD_PLANE } from '../../geometry/plane';
import { worldToPicture } from '../../model/camera/camera';
import type { Drawing } from '../../model/document/drawing';
import { entriesOf, inDrawingOrder, toPages } from '../../model/document/entity-table';
import type { Sheet } from '../../model/document/sheet';
import { paperOf, tablesOnSheet } from '../../model/document/sheet';
import type { Entity } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import type { SheetViewport } from '../../model/entities/viewport';
import { boundaryOf, windowRound } from '../../model/entities/viewport';
import { withField } from '../../model/records/references';
import { BASE_LAYER, nameKey } from '../../model/records/tables';
import { notationOf } from '../../render/frame/markers';
import { pageOfSheet } from '../../render/frame/page';
import { paperSizesOf } from '../../render/frame/sheet-layers';
import { modelToPaper, viewOfPaper, viewThrough } from '../../render/frame/through';
import type { SheetFacts } from '../../render/frame/title-block';
import { frameOfSheet } from '../../render/frame/title-block';
import type { Compiler } from '../../render/scene/compiler';
import { flatDrawingOf } from './drawing';

function clippedTo(boundary: Loop, entity: Entity): Entity[] {
  const polygon = loopPolygon(boundary, WORLD_PLANE);
  const curves = kindOf(entity).curves?.(entity);
  if (!curves) return [entity];
  const pieces = curves.flatMap((curve) => {
    const cuts = [
      0,
      ...boundary
        .flatMap((side) => crossingsOf(spanOf(curve), spanOf(side)).map(({ first }) => first))
        .sort((a, b) => a - b),
      1,
    ];
    return cuts
      .slice(1)
      .flatMap((to, i) =>
        to - cuts[i] > 1e-9 && polygonContains(polygon, pointAt(curve, (cuts[i] + to) / 2))
          ? [cuts.length === 2 ? curve : subCurve(curve, cuts[i], to)]
          : [],
      );
  });
  return pieces.length === curves.length && pieces.every((piece, i) => piece === curves[i])
    ? [entity]
    : pieces.map((piece) => asCurve(entity, piece));
}

export interface SheetInLines {
  /** The drawing, with the layer and linetype that hidden lines need. */
  readonly drawing: Drawing;
  readonly entities: readonly Entity[];
  readonly warnings: readonly string[];
}

/** Converts a sheet to entities on its paper. Viewports that `stays` accepts are kept, and the others become lines. */
export function sheetInLines(
  drawing: Drawing,
  sheet: Sheet,
  compiler: Compiler,
  facts: SheetFacts,
  stays: (viewport: SheetViewport) => boolean,
  window: ClipWindow = paperOf(sheet),
): SheetInLines {
  const page = viewOfPaper(window, { widthPx: 4000, heightPx: 4000 });
  const { scene } = pageOfSheet(drawing, sheet, compiler, facts);
  const views = scene.viewports
    .filter((viewport) => !stays(viewport))
    .map((viewport) => {
      const frozen = new Set(viewport.frozenLayers?.map(nameKey));
      const layers = drawing.layers.map((layer) =>
        frozen.has(nameKey(layer.name)) ? { ...layer, frozen: true } : layer,
      );
      const toPaper = multiply(modelToPaper(viewport), inverse(worldToPicture(viewport.camera)));
      const onPaper = fromAxes(
        [viewport.scale, 0, 0],
        [0, viewport.scale, 0],
        [0, 0, viewport.scale],
        [toPaper[3], toPaper[7], 0],
      );
      const { minX, minY, maxX, maxY } = overlapOf(windowRound(viewport), window);
      const [low, high] = [
        transformPoint(inverse(onPaper), [minX, minY, 0]),
        transformPoint(inverse(onPaper), [maxX, maxY, 0]),
      ];
      const request = {
        view: viewThrough(viewport, page),
        window: { minX: low[0], minY: low[1], maxX: high[0], maxY: high[1] },
        plotting: true,
        paper: paperSizesOf(viewport, scene),
      };
      const { flat, warnings } = flatDrawingOf({ ...drawing, layers }, compiler, request);
      const dashFactor = (drawing.settings.linetypeScale * viewport.scale) / sheet.linetypeScale;
      const entities = [...entriesOf(flat.entities)].flatMap(([, entity]) =>
        clippedTo(boundaryOf(viewport), {
          ...kindOf(entity).transform(entity, onPaper),
          linetypeScale: sheet.scalesDashes ? (entity.linetypeScale ?? 1) * dashFactor : undefined,
        }),
      );
      return { flat, warnings, entities };
    });

  const made = [
    ...frameOfSheet(sheet, drawing, facts, compiler.fonts),
    ...notationOf(sheet, drawing, compiler.listOf(drawing)),
  ].map((entity) => ({ ...entity, layer: BASE_LAYER }));
  const own = inDrawingOrder(entriesOf(sheet.entities)).flatMap(([, entity]) =>
    entity.kind === 'viewport' && !stays(entity) ? [] : [withField(entity, 'order', undefined)],
  );
  const tables =
    views.find(({ flat }) => flat.linetypes !== drawing.linetypes || flat.layers.length > drawing.layers.length)
      ?.flat ?? drawing;
  return {
    drawing: {
      ...drawing,
      linetypes: tables.linetypes,
      layers: [...drawing.layers, ...tables.layers.slice(drawing.layers.length)],
    },
    entities: [...views.flatMap(({ entities }) => entities), ...own, ...made],
    warnings: [...new Set(views.flatMap(({ warnings }) => warnings))],
  };
}

export function flatSheetOf(
  given: Drawing,
  sheet: Sheet,
  compiler: Compiler,
  facts: SheetFacts,
  window?: ClipWindow,
): { flat: Drawing; warnings: readonly string[] } {
  const { drawing, entities, warnings } = sheetInLines(given, sheet, compiler, facts, () => false, window);
  const onSheet = tablesOnSheet(drawing, sheet);
  const flat: Drawing = {
    ...drawing,
    settings: { ...drawing.settings, units: sheet.units, linetypeScale: sheet.linetypeScale },
    views: [],
    sheets: [],
    entities: toPages(
      entities.flatMap((entity) =>
        entity.kind === 'dimension' ? (exploded(entity, onSheet, compiler.fonts) ?? []) : [entity],
      ),
    ),
  };
  return { flat, warnings };
}
