/** Shaded pictures and exact hidden lines as the triangles grow tenfold. Each round looks from a new direction. */

import { cpus } from 'node:os';
import { translation } from '../../app/geometry/transforms';
import { kindOf } from '../../app/model/entities/registry';
import { bodyOfPart } from '../../app/model/solid/evaluate';
import { exactViewOf } from '../../app/render/paint/exact-view';
import { orbit } from '../../app/render/picking/navigation';
import { EMPTY_LIST } from '../../app/render/scene/display-list';
import { assemblyOf } from '../../app/render/visibility/assembly';
import { intersectionCurvesOf } from '../../app/render/visibility/intersection-curves';
import { solidsIn } from '../../app/render/visibility/placements';
import { drawingOf, listOf, renderList } from '../support/engine';
import { boxAt, fittedView, solidAt, wavyRing } from '../support/solids';
import { median, timeOf } from './timing';

const COUNTS = [1e4, 1e5, 1e6];
const ROUNDS = 9;
const MOST_GROWTH = 15;

/** Each pin passes through its block, so there are intersection curves to find as well. */
function parts(triangles) {
  const pair = [boxAt([-6, -6, 0], [12, 12, 6]), solidAt({ type: 'cylinder', radius: 3, height: 20 })];
  const count = Math.round(triangles / pair.reduce((sum, part) => sum + bodyOfPart(part).surfaceIds.length, 0));
  const side = Math.ceil(Math.sqrt(count));
  return Array.from({ length: count }, (_, i) =>
    pair.map((part) => kindOf(part).transform(part, translation([16 * (i % side), 16 * Math.floor(i / side), 0]))),
  ).flat();
}

const SCENES = {
  'One smooth mesh': (triangles) => [wavyRing(Math.round(Math.sqrt(triangles)), Math.round(Math.sqrt(triangles) / 2))],
  'Pins in blocks': parts,
};

const rows = [];
for (const [scene, make] of Object.entries(SCENES)) {
  let before = {};
  for (const count of COUNTS) {
    const shapes = make(count);
    let list = EMPTY_LIST;
    const prepare = timeOf(() => {
      list = listOf(drawingOf(shapes));
      intersectionCurvesOf(assemblyOf(solidsIn(list)));
    });
    const fitted = fittedView(list, 'three-point', {}, 1920, 1080);
    const viewAt = (round, style) => ({
      ...fitted,
      style,
      plotting: false,
      camera: orbit(fitted.camera, round + 0.3, 0),
    });
    const measure = (work) =>
      median(Array.from({ length: ROUNDS + 3 }, (_, round) => timeOf(() => work(round))).slice(3));
    const now = {
      shaded: measure((round) => renderList(list, viewAt(round, 'shaded'))),
      exact: measure((round) => exactViewOf(list, viewAt(round, 'hidden'))),
    };
    const growth = (key) => (before[key] ? Number((now[key] / before[key]).toFixed(1)) : '');
    if (Math.max(growth('shaded'), growth('exact')) > MOST_GROWTH) process.exitCode = 1;
    const triangles = solidsIn(list).placements.reduce((sum, { body }) => sum + body.surfaceIds.length, 0);
    rows.push({
      scene,
      triangles,
      'once ms': Math.round(prepare),
      'shaded ms': Math.round(now.shaded),
      growth: growth('shaded'),
      'exact ms': Math.round(now.exact),
      'its growth': growth('exact'),
    });
    before = now;
  }
}
console.log(`1920x1080, three-point, one thread, median of ${ROUNDS}; ${cpus()[0].model}, Node ${process.version}`);
console.table(rows);
if (process.exitCode) console.error(`Ten times the triangles took more than ${MOST_GROWTH} times as long.`);
