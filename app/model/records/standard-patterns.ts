/** The hatch patterns that other programs know by name, at the spacings that those names stand for. */

import { readPatterns } from './definitions';
import type { Pattern } from './tables';

const EIGHTH_INCH_MM = 3.175;
const [ROOT_2, ROOT_3] = [Math.SQRT2, Math.sqrt(3)];

/** Level lines at these heights, which repeat. */
const courses = (period: number, ...heights: number[]): string =>
  heights.map((height) => `0,0,${height},0,${period}`).join('\n');

/** Lines at 45 degrees, each a step of one from the last, which repeat. */
const bands = (period: number, count: number): string =>
  Array.from({ length: count }, (_, i) => `45,${i * ROOT_2},0,0,${period}`).join('\n');

/** A running bond of units of this length and height. */
const bond = (length: number, height: number): string =>
  `${courses(height, 0)}\n90,0,0,${height},${length / 2},${height},${-height}`;

/** The lengths are eighths of an inch. The names that begin with AR- are at the true size of their material. */
const IN_EIGHTHS = readPatterns(`
*ANSI31,Section lines; cast iron
${bands(1, 1)}
*ANSI32,Steel
${bands(3, 2)}
*ANSI33,Bronze, brass and copper
${bands(2, 1)}
45,${ROOT_2},0,0,2,1,-0.5
*ANSI34,Plastic and rubber
${bands(6, 4)}
*ANSI35,Fire brick
${bands(2, 1)}
45,${ROOT_2},0,0,2,2.5,-0.5,0,-0.5
*ANSI36,Marble, slate and glass
45,0,0,1.75,1,2.5,-0.5,0,-0.5
*ANSI37,Crossed lines; lead and zinc
${bands(1, 1)}
135,0,0,0,1
*ANSI38,Aluminium
${bands(1, 1)}
135,0,0,2,1,2.5,-1.5
*AR-B816,Block wall, 16 by 8 inches
${bond(128, 64)}
*AR-B88,Block wall, 8 by 8 inches
${bond(64, 64)}
*AR-BRSTD,Brick wall in running bond
${bond(64, 64 / 3)}
*AR-HBONE,Paving bricks in herringbone
45,0,0,32,32,96,-32
135,${16 * ROOT_2},${16 * ROOT_2},32,-32,96,-32
*BRASS,Whole and broken lines in turn
${courses(2, 0)}
0,0,1,0,2,1,-0.5
*BRICK,Running bond
${bond(4, 2)}
*CLAY,Clay
${courses(1.5, 0, 0.25, 0.5)}
0,0,1,0,1.5,1.5,-1
*CROSS,Crosses
0,0,0,2,2,1,-3
90,0.5,-0.5,2,2,1,-3
*DASH,Broken lines; liquid
0,0,0,1,1,1,-1
*DOTS,Dots
0,0,0,0.25,0.5,0,-0.5
*GRATE,Grating
${courses(0.25, 0)}
90,0,0,0,1
*HEX,Separate hexagons
0,0,0,0,${ROOT_3},1,-2
120,0,0,0,${ROOT_3},1,-2
60,1,0,0,${ROOT_3},1,-2
*INSUL,Insulation
${courses(3, 0)}
0,0,1,0,3,1,-1
0,0,2,0,3,1,-1
*LINE,Level lines
${courses(1, 0)}
*MUDST,Mud and sand
0,0,0,4,2,2,-2,0,-2,0,-2
*NET,Squares; tiles
${courses(1, 0)}
90,0,0,0,1
*NET3,Triangles
${courses(1, 0)}
60,0,0,0,1
120,0,0,0,1
*PLAST,Plastic
${courses(2, 0, 0.25, 0.5)}
*SQUARE,Separate squares
0,0,0,0,1,1,-1
90,0,0,0,1,1,-1
*STEEL,Pairs of lines
${bands(1, 1)}
45,0,0.5,0,1
*TRANS,Heat transfer material
${courses(2, 0)}
0,0,1,0,2,1,-1
`);

export function scaledPattern(pattern: Pattern, factor: number): Pattern {
  const lines = pattern.lines.map(({ angleDegrees, base, offset, dashes }) => ({
    angleDegrees,
    base: [factor * base[0], factor * base[1]] as const,
    offset: [factor * offset[0], factor * offset[1]] as const,
    dashes: dashes.map((dash) => factor * dash),
  }));
  return { ...pattern, lines };
}

/** In millimetres. */
export const STANDARD_PATTERNS: readonly Pattern[] = IN_EIGHTHS.map((pattern) =>
  scaledPattern(pattern, EIGHTH_INCH_MM),
);
