/** The shapes of the standard arrowheads. Each is one unit long, with its tip at the origin and its line along +x. */

import { TURN } from '../../../geometry/angle';
import { arcAbout } from '../../../geometry/circles';
import { type Curve, segmentsThrough } from '../../../geometry/curve';
import { normalOf, type Plane, pointIn } from '../../../geometry/plane';
import type { Vec2 } from '../../../geometry/vector';
import type { Arrow } from '../../records/arrows';

type Outline = readonly Vec2[] | { readonly radius: number; readonly centre?: Vec2; readonly sweep?: number };

interface Arrowhead {
  readonly lines?: readonly Outline[];
  readonly fill?: Outline;
  /** How far short of the tip the dimension line stops. */
  readonly inset?: number;
  /** It lies across the end of the line, so it needs no room and is never turned round. */
  readonly isTick?: boolean;
}

/** A closed arrow is three times as long as it is wide, as the standards have it. */
const WEDGE: Vec2[] = [
  [0, 0],
  [1, 1 / 6],
  [1, -1 / 6],
  [0, 0],
];
const BOX: Vec2[] = [
  [-0.5, -0.5],
  [0.5, -0.5],
  [0.5, 0.5],
  [-0.5, 0.5],
  [-0.5, -0.5],
];
const DATUM: Vec2[] = [
  [0, Math.tan(Math.PI / 6)],
  [1, 0],
  [0, -Math.tan(Math.PI / 6)],
  [0, Math.tan(Math.PI / 6)],
];
const STROKE: Arrowhead = {
  lines: [
    [
      [-0.5, -0.5],
      [0.5, 0.5],
    ],
  ],
  isTick: true,
};
/** An architectural tick is 0.15 wide, so its corners lie this far along each axis from its ends. */
const EDGE = 0.075 * Math.SQRT1_2;

const vee = (x: number, y: number): Arrowhead => ({
  lines: [
    [
      [x, y],
      [0, 0],
      [x, -y],
    ],
  ],
});

// biome-ignore format: an arrowhead a line
export const ARROWHEADS: Readonly<Record<Arrow, Arrowhead>> = {
  closed: { fill: WEDGE },
  open: vee(1, 1 / 6),
  tick: STROKE,
  dot: { fill: { radius: 0.25 }, isTick: true },
  'architectural tick': {
    fill: [[EDGE - 0.5, -EDGE - 0.5], [0.5 + EDGE, 0.5 - EDGE], [0.5 - EDGE, 0.5 + EDGE], [-EDGE - 0.5, EDGE - 0.5], [EDGE - 0.5, -EDGE - 0.5]],
    isTick: true,
  },
  oblique: STROKE,
  'closed blank': { lines: [WEDGE], inset: 1 },
  'closed outline': { lines: [WEDGE] },
  'open 30': vee(1, Math.tan(Math.PI / 12)),
  'right angle': vee(0.5, 0.5),
  'large dot': { fill: { radius: 0.5 } },
  'blank dot': { lines: [{ radius: 0.5 }], inset: 0.5 },
  'small blank dot': { lines: [{ radius: 0.25 }], isTick: true },
  origin: { lines: [{ radius: 0.5 }] },
  'double origin': { lines: [{ radius: 0.5 }, { radius: 0.25 }], inset: 0.5 },
  box: { lines: [BOX], inset: 0.5 },
  'filled box': { fill: BOX },
  'datum triangle': { lines: [DATUM], inset: 1 },
  'filled datum triangle': { fill: DATUM },
  integral: {
    lines: [1, -1].map((side) => ({ radius: 0.4545, centre: [0.4445 * side, -0.0945 * side], sweep: -1.15 })),
    isTick: true,
  },
  none: { isTick: true },
};

/** The plane's axes are as long as the arrowhead. An arc that is off the tip begins there. */
export function curvesOfOutline(outline: Outline, plane: Plane): Curve[] {
  if (!('radius' in outline)) return segmentsThrough(outline.map(([x, y]) => pointIn(plane, x, y)));
  const { radius, centre, sweep = TURN } = outline;
  const [middle, start] = centre
    ? [pointIn(plane, ...centre), plane.origin]
    : [plane.origin, pointIn(plane, radius, 0)];
  return [arcAbout(middle, start, sweep, normalOf(plane))];
}
