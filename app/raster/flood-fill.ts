/**
 * Flood filling by spans. From a seed the fill runs left and right to the ink, and then seeds each stretch of paper in the
 * rows above and below. Pixels that touch only at a corner are not joined, so a slanting line one pixel wide holds it.
 */

import { leastBy } from '../base/collections';
import type { Vec2 } from '../geometry/vector';
import type { Bitmap } from './texture';

/** One byte a pixel, from the top row down. */
export interface Mask {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export interface FloodFill {
  /** The pixels that could be filled. */
  readonly open: Mask;
  readonly filled: Mask;
  /** Each span's row, first column and the column after its last, in the order of filling. */
  readonly spans: readonly number[];
  readonly reachesEdge: boolean;
}

export const emptyMask = ({ width, height }: Pick<Mask, 'width' | 'height'>): Mask => ({
  width,
  height,
  data: new Uint8Array(width * height),
});

/** Marks in `filled` the set pixels of `open` that are joined to the seed. */
export function floodFill(open: Mask, seedX: number, seedY: number, filled = emptyMask(open)): FloodFill {
  const { width, height } = open;
  const spans: number[] = [];
  const isFree = (x: number, y: number): boolean => open.data[y * width + x] !== 0 && filled.data[y * width + x] === 0;
  let reachesEdge = false;
  for (const seeds = [seedX, seedY]; seeds.length > 0; ) {
    const y = seeds.pop() as number;
    let left = seeds.pop() as number;
    if (!isFree(left, y)) continue;
    let right = left + 1;
    while (left > 0 && isFree(left - 1, y)) left--;
    while (right < width && isFree(right, y)) right++;
    filled.data.fill(1, y * width + left, y * width + right);
    spans.push(y, left, right);
    reachesEdge ||= left === 0 || right === width || y === 0 || y === height - 1;
    for (let row = y - 1; row <= y + 1; row += 2)
      for (let x = left; x < right && row >= 0 && row < height; x++)
        if (isFree(x, row) && (x === left || !isFree(x - 1, row))) seeds.push(x, row);
  }
  return { open, filled, spans, reachesEdge };
}

/** Tells paper from ink by Otsu's threshold. The paper is whichever tone there is more of, so a blueprint reads too. */
export function paperIn({ width, height, data }: Bitmap): Mask {
  const tones = new Uint8Array(width * height);
  const counts = new Float64Array(256);
  for (let i = 0; i < tones.length; i++) {
    // The colours are premultiplied, and what is clear counts as white.
    tones[i] = ((77 * data[4 * i] + 150 * data[4 * i + 1] + 29 * data[4 * i + 2]) >> 8) + 255 - data[4 * i + 3];
    counts[tones[i]]++;
  }
  const total = counts.reduce((sum, count, tone) => sum + count * tone, 0);
  let [dark, darkSum, best, first, last] = [0, 0, 0, -1, -1];
  for (let tone = 0; tone < 255; tone++) {
    dark += counts[tone];
    darkSum += counts[tone] * tone;
    const light = tones.length - dark;
    const spread = dark * light * (darkSum / dark - (total - darkSum) / light) ** 2;
    if (spread > best) [best, first] = [spread, tone];
    if (spread === best) last = tone;
  }
  const threshold = (first + last) / 2;
  const isLight = 2 * counts.reduce((sum, count, tone) => sum + (tone > threshold ? count : 0), 0) >= tones.length;
  return { width, height, data: tones.map((tone) => Number(tone > threshold === isLight)) };
}

/** For each pixel, how many steps of a chess king it lies from the nearest whose value is `from`. */
export function distancesTo({ width, height, data }: Mask, from: 0 | 1): Uint16Array {
  const distances = Uint16Array.from(data, (value) => (value === from ? 0 : 0xfffe));
  for (const step of [1, -1]) {
    for (let row = 0, y = step > 0 ? 0 : height - 1; row < height; row++, y += step) {
      for (let column = 0, x = step > 0 ? 0 : width - 1; column < width; column++, x += step) {
        const [at, behind] = [y * width + x, (y - step) * width + x];
        let least = column > 0 ? distances[at - step] : 0xfffe;
        if (row > 0)
          least = Math.min(
            least,
            distances[behind],
            distances[x > 0 ? behind - 1 : behind],
            distances[x < width - 1 ? behind + 1 : behind],
          );
        if (least + 1 < distances[at]) distances[at] = least + 1;
      }
    }
  }
  return distances;
}

/** The paper without the marks that are smaller than `sizePx` both ways, such as letters and specks. */
export function withoutSmallMarks(paper: Mask, sizePx: number): Mask {
  const { width } = paper;
  const ink = { ...paper, data: paper.data.map((value) => 1 - value) };
  const [seen, clean] = [emptyMask(paper), { ...paper, data: paper.data.slice() }];
  for (let at = 0; at < ink.data.length; at++) {
    if (ink.data[at] === 0 || seen.data[at] !== 0) continue;
    const { spans } = floodFill(ink, at % width, Math.floor(at / width), seen);
    let [left, right, bottom] = [width, 0, 0];
    for (let i = 0; i < spans.length; i += 3)
      [left, right, bottom] = [Math.min(left, spans[i + 1]), Math.max(right, spans[i + 2]), Math.max(bottom, spans[i])];
    if (Math.max(right - left, bottom + 1 - spans[0]) >= sizePx) continue;
    for (let i = 0; i < spans.length; i += 3)
      clean.data.fill(1, spans[i] * width + spans[i + 1], spans[i] * width + spans[i + 2]);
  }
  return clean;
}

/** The largest opening that counts as a doorway, in pixels. */
export interface DoorwaySize {
  readonly width: number;
  readonly depth: number;
}

/**
 * The middle of the first doorway on a way out of a room, or else of its narrowest place. A square has the same room all the
 * while that it passes between two jambs. A passage is longer than that, and what lies further out is not the room's leak.
 */
function openingOn(way: readonly number[], room: Uint16Array, width: number, doorway: DoorwaySize): number {
  const apart = (a: number, b: number): number =>
    Math.max(Math.abs((a % width) - (b % width)), Math.abs(Math.floor(a / width) - Math.floor(b / width)));
  function stretchFrom(first: number): { middle: number; length: number } {
    const after = way.findIndex((each, i) => i > first && Math.abs(room[each] - room[way[first]]) > 1);
    const stretch = way.slice(first, after < 0 ? undefined : after);
    const least = stretch.reduce((best, each) => Math.min(best, room[each]), Infinity);
    const [start, end] = [stretch[0], stretch[stretch.length - 1]];
    const middle = leastBy(
      stretch,
      (each) => Math.abs(apart(each, start) - apart(each, end)) + width * (room[each] - least),
    );
    return { middle: middle as number, length: apart(start, end) };
  }
  let narrowest = 0;
  for (let i = 1; i < way.length; i++) {
    const half = room[way[i]];
    if (half >= room[way[narrowest]]) continue;
    narrowest = i;
    const { middle, length } = stretchFrom(i);
    if (2 * half <= doorway.width && length >= half && length <= 2 * half + doorway.depth) return middle;
  }
  return stretchFrom(narrowest).middle;
}

/**
 * Where a fill gets out, on the widest way from a seed to the picture's edge. The search first climbs to the middle of the
 * room, and then always goes on from the pixel with the most room.
 */
export function leakFrom(
  paper: Mask,
  seedX: number,
  seedY: number,
  doorway: DoorwaySize,
): { x: number; y: number; widthPx: number } | undefined {
  const { width, height } = paper;
  const room = distancesTo(paper, 0).map((distance) => Math.min(distance, width + height));
  const waiting: number[][] = Array.from({ length: width + height + 1 }, () => []);
  const parents = new Int32Array(room.length).fill(-1);
  const seed = seedY * width + seedX;
  parents[seed] = seed;
  waiting[room[seed]].push(seed);
  for (let level = room[seed]; level > 0; ) {
    const at = waiting[level].pop();
    if (at === undefined) {
      level--;
      continue;
    }
    const [x, y] = [at % width, Math.floor(at / width)];
    if (x === 0 || y === 0 || x === width - 1 || y === height - 1) {
      const way = [at];
      while (way[way.length - 1] !== seed) way.push(parents[way[way.length - 1]]);
      // The seed may itself lie near a wall, so the way counts only from where it has stopped widening.
      while (way.length > 1 && room[way[way.length - 2]] >= room[way[way.length - 1]]) way.pop();
      const narrowest = openingOn(way.reverse(), room, width, doorway);
      return { x: narrowest % width, y: Math.floor(narrowest / width), widthPx: 2 * room[narrowest] - 1 };
    }
    for (const next of [at - 1, at + 1, at - width, at + width]) {
      if (parents[next] >= 0 || room[next] === 0) continue;
      parents[next] = at;
      waiting[room[next]].push(next);
      level = Math.max(level, room[next]);
    }
  }
  return undefined;
}

/** Follows an edge of the set pixels from the top left corner of one, with the set pixels on its right. */
function outlineFrom({ width, height, data }: Mask, first: number): Vec2[] {
  const isSet = (x: number, y: number): boolean =>
    x >= 0 && y >= 0 && x < width && y < height && data[y * width + x] !== 0;
  const [startX, startY] = [first % width, Math.floor(first / width)];
  const corners: Vec2[] = [];
  let [x, y, dx, dy] = [startX, startY, 1, 0];
  do {
    corners.push([x, y]);
    [x, y] = [x + dx, y + dy];
    // These are the two pixels ahead.
    const right = isSet(x + (dx - dy - 1) / 2, y + (dy + dx - 1) / 2);
    const left = isSet(x + (dx + dy - 1) / 2, y + (dy - dx - 1) / 2);
    if (!right) [dx, dy] = [-dy, dx];
    else if (left) [dx, dy] = [dy, -dx];
  } while (x !== startX || y !== startY || dx !== 1);
  return corners;
}

/** The corners of the pixels along the outside of a filled region, one for each step, clockwise on the screen. */
export const outlineOf = (filled: Mask): Vec2[] => outlineFrom(filled, filled.data.indexOf(1));

/** The outline of every region, and of every hole in one. */
export function* outlinesIn(mask: Mask): Generator<Vec2[]> {
  const { width, data } = mask;
  const followed = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at++) {
    if (data[at] === 0 || followed[at] !== 0 || (at >= width && data[at - width] !== 0)) continue;
    const corners = outlineFrom(mask, at);
    for (const [i, [x, y]] of corners.entries())
      if (corners[(i + 1) % corners.length][0] > x) followed[y * width + x] = 1;
    yield corners;
  }
}

/**
 * Gives a region back the recesses that the square of a gap could not enter, such as a corner or an alcove. What is deeper
 * than its mouth is wide is another room, and stays out.
 */
export function withRecesses(region: Mask, paper: Mask): Mask {
  const { width, data } = region;
  const rest = { ...paper, data: paper.data.map((value, at) => value & (1 - data[at])) };
  const [seen, whole] = [emptyMask(paper), { ...region, data: data.slice() }];
  const bordersRegion = (at: number): boolean =>
    Boolean(data[at - 1] || data[at + 1] || data[at - width] || data[at + width]);
  for (let start = 0; start < data.length; start++) {
    if (rest.data[start] === 0 || seen.data[start] !== 0 || !bordersRegion(start)) continue;
    const { spans, reachesEdge } = floodFill(rest, start % width, Math.floor(start / width), seen);
    let [area, mouth] = [0, 0];
    for (let i = 0; i < spans.length && !reachesEdge; i += 3) {
      area += spans[i + 2] - spans[i + 1];
      for (let x = spans[i + 1]; x < spans[i + 2]; x++) mouth += Number(bordersRegion(spans[i] * width + x));
    }
    for (let i = 0; i < spans.length && !reachesEdge && area <= mouth ** 2; i += 3)
      whole.data.fill(1, spans[i] * width + spans[i + 1], spans[i] * width + spans[i + 2]);
  }
  return whole;
}
