import type { Vec2 } from './vector';

export const TURN = 2 * Math.PI;

export const toRadians = (degrees: number): number => (degrees / 180) * Math.PI;
export const toDegrees = (radians: number): number => (radians / Math.PI) * 180;

/** `value` brought into [0, period). */
export function wrap(value: number, period: number): number {
  const rest = value % period;
  return rest < 0 ? (rest + period) % period : rest + 0;
}

const QUARTERS: readonly Vec2[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** Cosine and sine, exact at right angles so that `@100<180` lands on the axis. */
export function cosSin(degrees: number): Vec2 {
  const within = wrap(degrees, 360);
  return within % 90 === 0 ? QUARTERS[within / 90] : [Math.cos(toRadians(within)), Math.sin(toRadians(within))];
}
