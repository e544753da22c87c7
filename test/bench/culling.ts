/** A close view of a large drawing, beside a drawing of only what that view shows. */

import { entityAt, toPages } from '../../app/model/document/entity-table';
import { NO_PLOTTER } from '../../app/raster/plotter';
import { paintBand, traceOptionsOf } from '../../app/render/frame/frame';
import { PAPER_SETTINGS } from '../../app/render/paint/render-settings';
import { Tracer } from '../../app/render/paint/trace/tracer';
import { SpatialIndex } from '../../app/render/scene/spatial-index';
import { listOf, rasterizer, renderList, topView } from '../support/engine';
import { scattered } from './scatter';
import { demand, inTurns, ratiosOf, show, spreadOf } from './timing';

async function main() {
  const drawing = scattered(1_000_000);
  const frame = { view: topView(1920, 1080, [9000, 9000], 1.95), settings: PAPER_SETTINGS };
  const [list, index, seen] = [listOf(drawing), new SpatialIndex(), []];
  new Tracer(list, NO_PLOTTER, traceOptionsOf(frame)).forEachInView(index, (id) =>
    seen.push(entityAt(drawing.entities, id)),
  );
  const lists = [list, listOf({ ...drawing, entities: toPages(seen) })];
  const [first, second] = lists.map((each) => Buffer.from(renderList(each, frame.view)));
  demand(first.equals(second), 'The two drawings gave different pictures.');
  const sides = lists.map((each, i) => {
    const own = i === 0 ? index : new SpatialIndex();
    return () => paintBand(each, own, frame, { topPx: 0, rows: 1080 }, rasterizer);
  });
  await inTurns(500, sides);
  const [among, alone] = await inTurns(101, sides);
  show('A close view at 1920x1080', {
    [`${seen.length} entities`]: {
      'among 1,000,000, ms': spreadOf(among),
      'alone, ms': spreadOf(alone),
      ratio: spreadOf(ratiosOf(among, alone)),
    },
  });
}

main();
