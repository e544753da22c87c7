/** Isometric drafting, in which a flat drawing is made along three axes that stand for those of space. */

export const ISOPLANES = ['Left', 'Top', 'Right'] as const;
export type Isoplane = (typeof ISOPLANES)[number];

/** In degrees from the work plane's x axis. */
export const ISOMETRIC_AXES: readonly number[] = [30, 90, 150];
export const ISOPLANE_AXES: Readonly<Record<Isoplane, readonly number[]>> = {
  Left: [90, 150],
  Top: [30, 150],
  Right: [30, 90],
};
