/** The supplied hatch patterns, and the placing of a pattern in a hatch. */

import { UserError } from '../../base/errors';
import { cosSin } from '../../geometry/angle';
import { type Matrix, transformPoint, transformVector } from '../../geometry/matrix';
import { coordinatesIn, degreesOf, type Plane, planeOf, vectorIn, WORLD_PLANE } from '../../geometry/plane';
import { flatImage, rotation, scaling } from '../../geometry/transforms';
import { magnitude, ORIGIN, type Vec2, type Vec3, Z_AXIS } from '../../geometry/vector';
import { readPatterns } from './definitions';
import { STANDARD_PATTERNS } from './standard-patterns';
import { findNamed, nameKey, namesOf, type Pattern, type Tables, unitMmOf } from './tables';

export const SOLID = 'SOLID';
/** Plain lines, whose scale is their spacing in drawing units. DXF knows them by this name. */
export const USER = '_USER';

/** A pattern of this kind is drawn at the true size of its material, and so takes no scale from the paper. */
export const hasTrueSize = (name: string): boolean => /^AR-/i.test(name);

/**
 * The supplied patterns are in millimetres. The ANSI ones have the names and eighth-inch spacing that drafters expect.
 */
const OWN = readPatterns(`
*ANSI31,Section lines; cast iron
45,0,0,0,3.175
*ANSI32,Steel
45,0,0,0,9
45,0,4,0,9
*ANSI33,Bronze, brass and copper
45,0,0,0,6
45,0,4.2426,0,6,3,-1.5
*ANSI37,Crossed lines; lead and zinc
45,0,0,0,3.175
135,0,0,0,3.175
*LINE,Level lines
0,0,0,0,3
*DASH,Broken lines; liquid
0,0,0,3,3,3,-3
*NET,Squares; tiles
0,0,0,0,3
90,0,0,0,3
*DOTS,Dots
0,0,0,1,1.5,0,-2
*BRICK,Running bond
0,0,0,0,4
90,0,0,4,6,4,-4
*PLANKS,Floor boards
0,0,0,0,3
90,0,0,3,13,3,-9
*HERRINGBONE,Parquet
0,0,0,3,3,12,-6
90,0,0,3,-3,12,-6
*HONEY,Hexagons
0,0,0,4.5,2.598076211353316,3,-6
120,0,0,4.5,2.598076211353316,3,-6
60,3,0,4.5,2.598076211353316,3,-6
*ZIGZAG,Steps; insulation
0,0,0,3,3,3,-3
90,3,0,3,3,3,-3
*EARTH,Ground
0,0,1,6,6,6,-6
0,0,3,6,6,6,-6
0,0,5,6,6,6,-6
90,7,0,6,6,6,-6
90,9,0,6,6,6,-6
90,11,0,6,6,6,-6
*SAND,Scattered dots
23,0,0,2.3,2.9,0,-3.1,0,-4.3
71,1,0,3.7,3.3,0,-2.7,0,-5.9
*CONCRETE,Dots and stones
23,0,0,2.3,3.9,0,-4.1,0,-6.3
0,0,0,6,10.392304845413264,2,-10
60,0,0,6,10.392304845413264,2,-10
120,2,0,6,10.392304845413264,2,-10
*GRAVEL,Loose stones
0,0,0,5,8.660254037844386,2.4,-7.6
60,2.4,0,5,8.660254037844386,1.4,-8.6
120,3.1,1.2124,5,8.660254037844386,1.4,-8.6
0,0,2.4249,5,8.660254037844386,2.4,-7.6
60,-0.7,1.2124,5,8.660254037844386,1.4,-8.6
120,0,0,5,8.660254037844386,1.4,-8.6
*AR-CONC,Concrete, at its true size
23,0,0,58,99,0,-104,0,-160
71,25,0,94,84,0,-69,0,-150
0,0,0,100,173.20508075688772,25,-175
60,0,0,100,173.20508075688772,25,-175
120,25,0,100,173.20508075688772,25,-175
*AR-SAND,Sand and plaster, at its true size
23,0,0,29,37,0,-39,0,-55
71,13,0,47,42,0,-34,0,-75
*AR-PARQ1,Parquet in squares of 300 mm
${[0, 75, 150, 225, 300].flatMap((at) => [`0,0,${at},300,300,300,-300`, `90,${300 + at},0,300,300,300,-300`]).join('\n')}
*AR-BOARDS,Floor boards, 150 mm wide
0,0,0,0,150
90,0,0,150,800,150,-300
*AR-TILES,Tiles, 300 mm square
0,0,0,0,300
90,0,0,0,300
*AR-RSHKE,Roof shingles, 200 mm wide
0,0,0,0,150
90,0,0,150,100,150,-150
`);

const SUPPLIED = [...OWN, ...STANDARD_PATTERNS.filter(({ name }) => !findNamed(OWN, name))];

export interface PlacedPattern {
  readonly name: string;
  readonly scale: number;
  readonly angleDegrees: number;
  readonly origin: Vec3;
  readonly lines: readonly PatternLine[];
  /** The lines only stand in for a pattern that a file named, so they are not written back. */
  readonly isStandIn?: boolean;
}

export function patternNames({ patterns }: Tables): string[] {
  return [SOLID, ...namesOf(SUPPLIED).filter((name) => !findNamed(patterns, name)), ...namesOf(patterns)];
}

/** `plane` is the one that the pattern is given in. */
export function transformPattern(pattern: PlacedPattern, plane: Plane, m: Matrix): PlacedPattern {
  const { normal, factor } = flatImage(m, plane);
  const image = ([x, y]: Vec2): Vec3 => transformVector(m, vectorIn(plane, x, y));
  const flat = (vector: Vec2): Vec2 => {
    const [x, y] = coordinatesIn(planeOf(normal), image(vector));
    return [x, y];
  };
  const lines = pattern.lines.map(({ angleDegrees, base, offset, dashes }) => {
    const along = image(cosSin(angleDegrees));
    return {
      angleDegrees: degreesOf(along, normal),
      base: flat(base),
      offset: flat(offset),
      dashes: dashes.map((dash) => dash * magnitude(along)),
    };
  });
  const angleDegrees = degreesOf(image(cosSin(pattern.angleDegrees)), normal);
  return {
    ...pattern,
    scale: pattern.scale * factor,
    angleDegrees,
    origin: transformPoint(m, pattern.origin),
    lines,
  };
}

/**
 * Returns a hatch's pattern in drawing units, or undefined for a solid fill. Supplied patterns are converted from mm.
 */
export function placedPattern(
  name: string,
  scale: number,
  angleDegrees: number,
  origin: Vec3,
  tables: Tables,
  isCrossed = false,
): PlacedPattern | undefined {
  if (nameKey(name) === nameKey(SOLID)) return undefined;
  const imported = nameKey(name) === nameKey(USER) ? userPattern(isCrossed) : findNamed(tables.patterns, name);
  const pattern = imported ?? findNamed(SUPPLIED, name);
  if (!pattern) throw new UserError(`There is no pattern "${name}"; there are ${patternNames(tables).join(', ')}`);
  return {
    ...turnedPattern(pattern, imported ? scale : scale / unitMmOf(tables), angleDegrees),
    scale,
    origin,
  };
}

const userPattern = (isCrossed: boolean): Pattern =>
  readPatterns(`*${USER},Lines at a spacing of your own\n0,0,0,0,1${isCrossed ? '\n90,0,0,0,1' : ''}`)[0];

export const describePattern = (name: string, { patterns }: Tables): string =>
  (findNamed(patterns, name) ?? findNamed(SUPPLIED, name))?.description ?? 'A solid fill';

function turnedPattern({ name, lines }: Pattern, factor: number, angleDegrees: number): PlacedPattern {
  const sized = transformPattern(
    { name, scale: 1, angleDegrees: 0, origin: ORIGIN, lines },
    WORLD_PLANE,
    scaling(ORIGIN, factor),
  );
  return transformPattern(sized, WORLD_PLANE, rotation(ORIGIN, Z_AXIS, angleDegrees));
}

/**
 * The lines for a pattern that another program's file only names. `factor` takes millimetres to the drawing's units.
 * An unknown one has none, since another pattern would name another material.
 */
export function linesOfNamedPattern(
  name: string,
  factor: number,
  angleDegrees: number,
): { lines: readonly PatternLine[]; isStandard: boolean } {
  const standard = findNamed(STANDARD_PATTERNS, name);
  const pattern = standard ?? (hasTrueSize(name) ? undefined : findNamed(OWN, name));
  return {
    lines: pattern ? turnedPattern(pattern, factor, angleDegrees).lines : [],
    isStandard: standard !== undefined,
  };
}

/** A family of parallel lines: one through `base`, and the others `offset` from it and from each other. */
export interface PatternLine {
  readonly angleDegrees: number;
  readonly base: Vec2;
  readonly offset: Vec2;
  /** A dash is positive, a gap negative and a dot zero, as in a linetype. */
  readonly dashes: readonly number[];
}
