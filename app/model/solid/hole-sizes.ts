/**
 * The holes for standard screws with coarse threads, in millimetres. Clearances are the medium series of ISO 273, and the
 * normal one of ASME B18.2.8. A counterbore sinks a socket head (ISO 4762, ASME B18.3), and a countersink a flat socket
 * head (ISO 10642, ASME B18.3).
 */

import type { FeatureOf } from './feature';

export const HOLE_KINDS = ['Plain', 'Counterbored', 'Countersunk', 'Tapped'] as const;
export type HoleKind = (typeof HOLE_KINDS)[number];

export interface ScrewSize {
  readonly name: string;
  readonly designation: string;
  readonly diameter: number;
  readonly pitch: number;
  readonly tapDrill: number;
  readonly clearance: number;
  readonly counterbore: { readonly diameter: number; readonly depth: number };
  readonly countersink: { readonly diameter: number; readonly degrees: number };
}

// biome-ignore format: a size a line
const METRIC = [
  // diameter, pitch, tap drill, clearance, counterbore, its depth, countersink
  [3, 0.5, 2.5, 3.4, 6.5, 3.4, 6.72],
  [4, 0.7, 3.3, 4.5, 8, 4.4, 8.96],
  [5, 0.8, 4.2, 5.5, 10, 5.4, 11.2],
  [6, 1, 5, 6.6, 11, 6.4, 13.44],
  [8, 1.25, 6.8, 9, 15, 8.6, 17.92],
  [10, 1.5, 8.5, 11, 18, 10.6, 22.4],
  [12, 1.75, 10.2, 13.5, 20, 12.6, 26.88],
  [16, 2, 14, 17.5, 26, 16.6, 33.6],
  [20, 2.5, 17.5, 22, 33, 20.6, 40.32],
];

// biome-ignore format: a size a line
const UNIFIED: readonly (readonly [string, ...number[]])[] = [
  // diameter, threads to an inch, tap drill, clearance, counterbore, countersink; in inches
  ['#4', 0.112, 40, 0.089, 0.144, 7 / 32, 0.255],
  ['#6', 0.138, 32, 0.1065, 0.1695, 9 / 32, 0.307],
  ['#8', 0.164, 32, 0.136, 0.196, 5 / 16, 0.359],
  ['#10', 0.19, 24, 0.1495, 0.221, 3 / 8, 0.411],
  ['1/4', 0.25, 20, 0.201, 9 / 32, 7 / 16, 0.531],
  ['5/16', 0.3125, 18, 0.257, 11 / 32, 17 / 32, 0.656],
  ['3/8', 0.375, 16, 5 / 16, 13 / 32, 5 / 8, 0.781],
  ['1/2', 0.5, 13, 27 / 64, 9 / 16, 13 / 16, 0.938],
  ['5/8', 0.625, 11, 17 / 32, 11 / 16, 1, 1.188],
  ['3/4', 0.75, 10, 21 / 32, 13 / 16, 19 / 16, 1.438],
];

const INCH = 25.4;

export const SCREW_SIZES: readonly ScrewSize[] = [
  ...METRIC.map(([diameter, pitch, tapDrill, clearance, bore, depth, sink]) => ({
    name: `M${diameter}`,
    designation: `M${diameter}`,
    diameter,
    pitch,
    tapDrill,
    clearance,
    counterbore: { diameter: bore, depth },
    countersink: { diameter: sink, degrees: 90 },
  })),
  ...UNIFIED.map(([size, diameter, threads, tapDrill, clearance, bore, sink]) => ({
    name: `${size}-${threads}`,
    designation: `${size}-${threads} UNC`,
    diameter: diameter * INCH,
    pitch: INCH / threads,
    tapDrill: tapDrill * INCH,
    clearance: clearance * INCH,
    counterbore: { diameter: bore * INCH, depth: diameter * INCH },
    countersink: { diameter: sink * INCH, degrees: 82 },
  })),
];

export const screwNamed = (text: string): ScrewSize | undefined =>
  SCREW_SIZES.find(({ name, designation }) =>
    [name, designation].some((each) => each.toLowerCase() === text.trim().toLowerCase()),
  );

export type HoleSizes = Pick<FeatureOf<'hole'>, 'diameter' | 'counterbore' | 'countersink' | 'thread'>;

/** `unitsPerMm` is the length of a millimetre in the space of the hole. */
export function holeSizesFor(kind: HoleKind, screw: ScrewSize, unitsPerMm: number): HoleSizes {
  const { designation, counterbore, countersink } = screw;
  const size = (mm: number): number => Number((mm * unitsPerMm).toPrecision(12));
  return {
    diameter: size(kind === 'Tapped' ? screw.tapDrill : screw.clearance),
    counterbore:
      kind === 'Counterbored' ? { diameter: size(counterbore.diameter), depth: size(counterbore.depth) } : undefined,
    countersink: kind === 'Countersunk' ? { ...countersink, diameter: size(countersink.diameter) } : undefined,
    thread: kind === 'Tapped' ? { designation, diameter: size(screw.diameter), pitch: size(screw.pitch) } : undefined,
  };
}

export const holeKindOf = ({ counterbore, countersink, thread }: HoleSizes): HoleKind =>
  thread ? 'Tapped' : counterbore ? 'Counterbored' : countersink ? 'Countersunk' : 'Plain';
