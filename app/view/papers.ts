import type { Vec2 } from '../geometry/vector';

/** Upright, in millimetres. */
export const PAPERS: Readonly<Record<string, Vec2>> = {
  A0: [841, 1189],
  A1: [594, 841],
  A2: [420, 594],
  A3: [297, 420],
  A4: [210, 297],
  A5: [148, 210],
  Letter: [215.9, 279.4],
  Legal: [215.9, 355.6],
  Tabloid: [279.4, 431.8],
};
