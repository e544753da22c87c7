import { cosSin } from '../../geometry/angle';
import type { Vec2 } from '../../geometry/vector';

type Lines = readonly (readonly Vec2[])[];

// biome-ignore format: a symbol a line
const CENTRES: readonly Lines[] = [
  [[[0, 0], [0, 0]]],
  [],
  [[[-2, 0], [2, 0]], [[0, -2], [0, 2]]],
  [[[-1.4, -1.4], [1.4, 1.4]], [[-1.4, 1.4], [1.4, -1.4]]],
  [[[0, 0], [0, 1]]],
];
const RING: Lines = [Array.from({ length: 25 }, (_, i) => cosSin(i * 15))];
// biome-ignore format: a symbol a line
const SQUARE: Lines = [[[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]];

/** The polylines of a point style, for a symbol whose circle has radius 1. None reaches further than 2. */
export function markerLines(style: number): Lines {
  return [...(CENTRES[style & 7] ?? CENTRES[0]), ...(style & 32 ? RING : []), ...(style & 64 ? SQUARE : [])];
}
