/** The clippers beside lineclip, each with its input in its own form; and the algorithms that the Pipeline panel offers. */

import { readFileSync } from 'node:fs';
import { clipPolygon, clipPolyline } from 'lineclip';
import { LINE_CLIPPERS } from '../../app/clip/line-clippers';
import { clipPolygon2d } from '../../app/clip/sutherland-hodgman';
import { Contours } from '../../app/geometry/contours';
import './kernel';
import { listOf, renderList } from '../support/engine';
import { seeded } from '../support/random';
import { scripted } from '../support/session';
import { fittedView } from '../support/solids';
import { scattered } from './scatter';
import { demand, inTurns, ratiosOf, show, spreadOf } from './timing';

const ROUNDS = 21;
const WINDOW = { minX: 0, minY: 0, maxX: 1920, maxY: 1080 };
const BOX = [0, 0, 1920, 1080];
const random = seeded(3);
const shapeOf = (corners) => {
  const [x, y] = [random(-400, 2320), random(-300, 1380)];
  return Array.from({ length: corners }, () => [x + random(-400, 400), y + random(-400, 400)]);
};

/** Each side sums the x of the points that it keeps, so that they can be seen to agree. */
function lineSides() {
  const lines = Array.from({ length: 200_000 }, () => shapeOf(2));
  const [packed, segment] = [Float64Array.from(lines.flat(2)), new Float64Array(8)];
  const ours =
    ({ clip2d }) =>
    () => {
      let sum = 0;
      for (let at = 0; at < packed.length; at += 4) {
        segment[0] = packed[at];
        segment[1] = packed[at + 1];
        segment[4] = packed[at + 2];
        segment[5] = packed[at + 3];
        if (clip2d(WINDOW, segment)) sum += segment[0] + segment[4];
      }
      return sum;
    };
  function peer() {
    let sum = 0;
    for (let i = 0; i < lines.length; i++) {
      const part = clipPolyline(lines[i], BOX)[0];
      if (part) sum += part[0][0] + part[1][0];
    }
    return sum;
  }
  return Object.entries(LINE_CLIPPERS).map(([name, clipper]) => [`Lines, ${name}`, peer, ours(clipper)]);
}

function polygonSides() {
  const polygons = Array.from({ length: 40_000 }, () => shapeOf(8));
  const [packed, shape, spare] = [Float64Array.from(polygons.flat(2)), new Contours(2), new Contours(2)];
  function ours() {
    let sum = 0;
    for (let at = 0; at < packed.length; at += 16) {
      shape.clear();
      shape.extend(8);
      for (let k = 0; k < 16; k++) shape.data[k] = packed[at + k];
      shape.endContour();
      const { data, count } = clipPolygon2d(WINDOW, shape, spare);
      for (let k = 0, i = 2 * count - 2; k < 2 * count; i = k, k += 2)
        sum += data[i] * data[k + 1] - data[i + 1] * data[k];
    }
    return sum;
  }
  function peer() {
    let sum = 0;
    for (let i = 0; i < polygons.length; i++) {
      const kept = clipPolygon(polygons[i], BOX);
      for (let k = 0, i = kept.length - 1; k < kept.length; i = k++)
        sum += kept[i][0] * kept[k][1] - kept[i][1] * kept[k][0];
    }
    return sum;
  }
  return ['Polygons, sutherland-hodgman', peer, ours];
}

async function choices() {
  const plan = listOf(scattered(20_000));
  const part = listOf((await scripted(readFileSync('examples/bracket.scr', 'utf8'))).workspace.drawing);
  const lines = (settings) => () => renderList(plan, fittedView(plan, 'top', {}, 1920, 1080), settings);
  const faces = (surfaces) => () =>
    renderList(part, fittedView(part, 'three-point', { style: 'shaded' }, 960, 540), { surfaces });
  const groups = [
    {
      'Lines: anti-aliased': lines({}),
      'Lines: Bresenham': lines({ antialias: false }),
      'Lines: DDA': lines({ antialias: false, dda: true }),
    },
    {
      'Faces: z-buffer': faces(),
      'Faces: depth sort': faces('depth-sort'),
      'Faces: ray casting': faces('ray-casting'),
    },
  ];
  const rows = {};
  for (const group of groups) {
    await inTurns(3, Object.values(group));
    const times = await inTurns(11, Object.values(group));
    for (const [i, name] of Object.keys(group).entries())
      rows[name] = { ms: spreadOf(times[i]), 'against the first': spreadOf(ratiosOf(times[i], times[0])) };
  }
  show('20,000 entities at 1920x1080, and the bracket shaded at 960x540', rows);
}

async function main() {
  const rows = {};
  const [usual, ...others] = lineSides();
  for (const [name, peer, ours] of [usual, polygonSides(), ...others]) {
    demand(Math.abs(peer() / ours() - 1) < 1e-9, `${name}: the two sides kept different parts.`);
    await inTurns(5, [peer, ours]);
    const times = await inTurns(ROUNDS, [peer, ours]);
    rows[name] = {
      'lineclip ms': spreadOf(times[0]),
      'Casement ms': spreadOf(times[1]),
      ratio: spreadOf(ratiosOf(...times)),
    };
  }
  show('Clipping 200,000 lines and 40,000 polygons', rows);
  await choices();
}

main();
