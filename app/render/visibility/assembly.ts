/**
 * Places a drawing's bodies in the world and cuts them by a view's section planes. The result does not depend on the
 * eye.
 */

import { LruCache, memoize } from '../../base/memoize';
import { cosSin } from '../../geometry/angle';
import type { Box } from '../../geometry/box';
import { boxCorners, diagonalOf, emptyBox, growByBox } from '../../geometry/box';
import type { Eye } from '../../geometry/eye';
import { transformEye } from '../../geometry/eye';
import type { Matrix } from '../../geometry/matrix';
import { columnOf, identity, inverse, volumeFactor } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { heightAbove, planeOf } from '../../geometry/plane';
import { isSquarePair } from '../../geometry/transforms';
import { normalize } from '../../geometry/vector';
import type { PatternLine } from '../../model/records/patterns';
import type { Body } from '../../model/solid/body';
import { transformBody } from '../../model/solid/body';
import { capsOf, sectioned } from '../../model/solid/section';
import { growByMappedBox } from '../scene/op-bounds';
import { OpWriter } from '../scene/op-writer';
import type { Wire } from '../scene/wire';
import { wireOfOps } from '../scene/wire';
import type { PlacedBody, Solids } from './placements';

/** A body, with a map that only moves, turns and scales it evenly. */
export interface Piece {
  readonly body: Body;
  readonly toWorld: Matrix;
  /** The box is in world coordinates. */
  readonly box: Box;
  /** The index of its placement. */
  readonly owner: number;
  /** The hatching of the faces that sections have made, in the world. */
  readonly caps?: Wire & { readonly spacing: number; readonly firstSurface: number };
}

export interface Assembly {
  readonly key: string;
  readonly pieces: readonly Piece[];
  readonly box: Box;
}

const UNMOVED = identity();
/** About this many hatch lines span the whole model. A small part gets at least `FEWEST_HATCH_LINES`. */
const HATCH_LINES = 70;
const FEWEST_HATCH_LINES = 12;

const isUnmoved = (m: Matrix): boolean => m.every((value, i) => value === UNMOVED[i]);

function keepsShape(m: Matrix): boolean {
  const [x, y, z] = [0, 1, 2].map((k) => columnOf(m, k));
  return volumeFactor(m) > 0 && isSquarePair(x, y) && isSquarePair(y, z);
}

const moved = memoize<Piece, Body>();

export const bodyInWorld = (piece: Piece): Body =>
  isUnmoved(piece.toWorld) ? piece.body : moved(piece, () => transformBody(piece.body, piece.toWorld));

export const eyeIn = ({ toWorld }: Piece, eye: Eye): Eye =>
  isUnmoved(toWorld) ? eye : transformEye(eye, inverse(toWorld));

function pieceFor({ body, toWorld }: PlacedBody, owner: number): Piece {
  if (!keepsShape(toWorld)) return pieceInWorld(transformBody(body, toWorld), owner);
  const box = emptyBox();
  growByMappedBox(box, toWorld, body.box);
  return { body, toWorld, box, owner };
}

const pieceInWorld = (body: Body, owner: number): Piece => ({ body, toWorld: UNMOVED, box: body.box, owner });

/** Neighbouring parts are hatched opposite ways, as on a drawing board. */
function cut(piece: Piece, sections: readonly HalfSpace[], modelSize: number): Piece[] {
  const heights = sections.map((plane) => boxCorners(piece.box).map((corner) => heightAbove(plane, corner)));
  if (heights.some((each) => Math.min(...each) > 0)) return [];
  if (heights.every((each) => Math.max(...each) <= 0)) return [piece];
  const whole = bodyInWorld(piece);
  const body = sections.reduce(sectioned, whole);
  const writer = new OpWriter();
  const angleDegrees = piece.owner % 2 ? 135 : 45;
  const spacing = Math.min(modelSize / HATCH_LINES, diagonalOf(piece.box) / FEWEST_HATCH_LINES);
  const [cos, sin] = cosSin(angleDegrees);
  const line: PatternLine = { angleDegrees, base: [0, 0], offset: [-sin * spacing, cos * spacing], dashes: [] };
  for (const { plane, loops } of capsOf(body, whole))
    writer.putPattern(loops, planeOf(plane.normal, plane.origin), [line]);
  return body.triangles.length > 0
    ? [
        {
          ...pieceInWorld(body, piece.owner),
          caps: { ...wireOfOps(writer.take()), spacing, firstSurface: whole.surfaces.length },
        },
      ]
    : [];
}

const recent = new LruCache<Assembly>(6);

export function assemblyOf(solids: Solids, sections: readonly HalfSpace[] = []): Assembly {
  const key = `${solids.key} ${JSON.stringify(sections)}`;
  return recent.getOr(key, () => {
    const whole = solids.placements.map(pieceFor);
    const box = emptyBox();
    for (const piece of whole) growByBox(box, piece.box);
    const planes = sections.map(({ origin, normal }) => ({ origin, normal: normalize(normal) }));
    return {
      key,
      box,
      pieces: planes.length > 0 ? whole.flatMap((piece) => cut(piece, planes, diagonalOf(box))) : whole,
    };
  });
}
