/**
 * Many authors use no layout, and plot from the Model tab, which has a page setup of its own. That setup is carried as
 * foreign data. Here it becomes a sheet with one viewport, which is made for a plot and is no part of the drawing.
 */

import * as v from 'valibot';
import { between, type ClipWindow, overlapOf } from '../../../clip/window';
import { isEmptyBox } from '../../../geometry/box';
import { ORIGIN, type Vec2, Z_AXIS } from '../../../geometry/vector';
import { worldToClip } from '../../../model/camera/camera';
import type { Drawing } from '../../../model/document/drawing';
import { toPages } from '../../../model/document/entity-table';
import { paperOf, type Sheet } from '../../../model/document/sheet';
import { entitySchema } from '../../../model/entities/registry';
import { middleOfWindow, rectangleBoundary, type SheetViewport } from '../../../model/entities/viewport';
import { type Groups, pairsOf } from '../../../model/records/foreign';
import { BASE_LAYER } from '../../../model/records/tables';
import type { DisplayList } from '../../../render/scene/display-list';
import { extentsOf } from '../../../render/scene/extents';
import { PLOT_AREAS, PLOT_FLAGS } from '../page-setup-codes';
import { type LayoutRecords, paperSetupOf } from './page-setup';
import { DxfRecord } from './record';
import { cameraOf, type DxfView } from './views';

function recordOf(type: string, groups: Groups | undefined): DxfRecord {
  const record = new DxfRecord(type, '', 0);
  for (const [code, value] of pairsOf(groups)) record.add(code, value, 0);
  return record;
}

/** A setup that nobody has touched plots whatever is on the screen, or names no paper. */
function modelLayoutOf({ foreign }: Drawing): LayoutRecords | undefined {
  const layout = recordOf('LAYOUT', foreign?.layouts.find(({ place }) => place === 0)?.foreign.groups);
  const plot = layout.after(100, 'AcDbPlotSettings').before(100);
  const areas: readonly number[] = [PLOT_AREAS.extents, PLOT_AREAS.limits, PLOT_AREAS.window];
  const isSet = areas.includes(plot.number(74)) && plot.name(4) !== '' && plot.number(44) > 0 && plot.number(45) > 0;
  return isSet ? { plot, own: layout.after(100, 'AcDbLayout') } : undefined;
}

/** The name of the plot style table that the model's page setup uses. */
export function modelPlotStyleNameOf(drawing: Drawing): string | undefined {
  const plot = modelLayoutOf(drawing)?.plot;
  return (plot && plot.number(70) & PLOT_FLAGS.plotStyles && plot.name(7)) || undefined;
}

/** A plot window counts from the target of the stored view, along the axes of its picture. Limits are in the world. */
function plottedViewOf({ foreign }: Drawing, { plot }: LayoutRecords): DxfView {
  const stored = plot.number(74) === PLOT_AREAS.limits ? undefined : foreign?.parts['vport *active']?.groups;
  const port = recordOf('VPORT', stored);
  return {
    target: port.point(17),
    towards: port.point(16, Z_AXIS),
    twist: port.number(51),
    height: 1,
    centre: ORIGIN,
    lens: 50,
    flags: 0,
  };
}

function extentsIn(view: DxfView, list: DisplayList): ClipWindow | undefined {
  const box = extentsOf(list, { toFrame: worldToClip({ camera: cameraOf(view, 1, 1), widthPx: 1, heightPx: 1 }) });
  return isEmptyBox(box) ? undefined : between([box[0] - 0.5, 0.5 - box[1]], [box[3] - 0.5, 0.5 - box[4]]);
}

/** Undefined where the drawing came with no page setup for its model, or where that would plot nothing. */
export function modelSheetOf(drawing: Drawing, list: DisplayList): Sheet | undefined {
  const layout = modelLayoutOf(drawing);
  const view = layout && plottedViewOf(drawing, layout);
  const content = view && extentsIn(view, list);
  if (!layout || !content) return undefined;
  const { setup, isMadeUp } = paperSetupOf(layout, content, true);
  const { units, sizeMm, origin, plotScale: scale = 1, plotWindow } = setup;
  const shown = plotWindow ? overlapOf(paperOf(setup), between(...plotWindow)) : paperOf(setup);
  if (isMadeUp || !(shown.minX < shown.maxX && shown.minY < shown.maxY)) return undefined;
  const onPaper = ([x, y]: readonly number[]): Vec2 => [(x - origin[0]) * scale, (y - origin[1]) * scale];
  const centre = middleOfWindow(shown);
  const viewport: SheetViewport = {
    kind: 'viewport',
    layer: BASE_LAYER,
    // Its outline is no part of the plot.
    transparency: 1,
    boundary: rectangleBoundary(between(onPaper([shown.minX, shown.minY]), onPaper([shown.maxX, shown.maxY]))),
    at: [...onPaper(centre), 0],
    scale,
    camera: cameraOf({ ...view, centre, height: shown.maxY - shown.minY }, 1, 1),
    scalesHatches: true,
  };
  if (!v.is(entitySchema, viewport)) return undefined;
  return {
    name: 'Model',
    units,
    sizeMm,
    origin: [0, 0],
    plotStyle: drawing.foreign?.modelPlotStyle,
    linetypeScale: 1,
    scalesDashes: true,
    projection: 'first',
    entities: toPages([viewport]),
  };
}
