/**
 * The painter's order for transparent faces. A BSP tree splits any faces that cross or overlap in a cycle, and gives
 * the order from every eye by one walk. Large sets are halved along an axis, which keeps the tree shallow for round
 * bodies, and small ones by a face's own plane.
 */

import { leastBy } from '../../base/collections';
import type { Eye } from '../../geometry/eye';
import { toEye } from '../../geometry/eye';
import { transformAll, transformVector } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { distance, dot, lerp, normalize, scale, unpack, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import { cornersOf } from '../../model/solid/mesh';
import type { Piece } from './assembly';

/** A triangle, or a convex part of one. */
export interface SortedFace {
  readonly piece: Piece;
  readonly triangle: number;
  /** Packed x, y and z, in the world. */
  readonly corners: readonly number[];
  /** For each side, the plane that made it by splitting the triangle. The part lies behind it. */
  readonly cuts: readonly (HalfSpace | undefined)[];
}

const UNCUT = [undefined, undefined, undefined];

interface Branch {
  readonly plane: HalfSpace;
  readonly within: readonly SortedFace[];
  behind?: Branch;
  before?: Branch;
}

const FEW_FACES = 24;
/**
 * With more triangles than this, a tree takes too long to build, and each is small enough to be sorted by its centre.
 */
const MOST_SPLIT = 100_000;

function heightsOf({ corners }: SortedFace, { origin, normal }: HalfSpace, slack: number): number[] {
  const heights: number[] = [];
  for (let at = 0; at < corners.length; at += 3) {
    const height =
      (corners[at] - origin[0]) * normal[0] +
      (corners[at + 1] - origin[1]) * normal[1] +
      (corners[at + 2] - origin[2]) * normal[2];
    heights.push(Math.abs(height) <= slack ? 0 : height);
  }
  return heights;
}

/** What lies behind a plane, given the corners' heights above it. */
function partOf(face: SortedFace, plane: HalfSpace, heights: readonly number[]): SortedFace {
  const corners: number[] = [];
  const cuts: (HalfSpace | undefined)[] = [];
  heights.forEach((height, i) => {
    const next = (i + 1) % heights.length;
    if (height <= 0) {
      corners.push(...unpack(face.corners, i));
      cuts.push(height === 0 && heights[next] > 0 ? plane : face.cuts[i]);
    }
    if (height * heights[next] >= 0) return;
    corners.push(...lerp(unpack(face.corners, i), unpack(face.corners, next), height / (height - heights[next])));
    cuts.push(height < 0 ? plane : face.cuts[i]);
  });
  return { ...face, corners, cuts };
}

function planeOfFace({ piece, triangle, corners }: SortedFace): HalfSpace {
  return {
    origin: unpack(corners, 0),
    normal: normalize(transformVector(piece.toWorld, unpack(piece.body.facets, triangle))),
  };
}

/**
 * Tries a few axis planes on a sample of the faces, and returns the best, or undefined to split by the first face's
 * plane.
 */
function chooseAxis(faces: readonly SortedFace[], slack: number): HalfSpace | undefined {
  const sample = Array.from({ length: FEW_FACES }, (_, i) => faces[Math.floor(((i + 0.5) * faces.length) / FEW_FACES)]);
  const trials = [X_AXIS, Y_AXIS, Z_AXIS].map((normal, k) => {
    const middle = [...sample].sort((a, b) => a.corners[k] - b.corners[k])[FEW_FACES >> 1];
    const plane = { origin: unpack(middle.corners, 0), normal };
    const heights = sample.map((face) => heightsOf(face, plane, slack));
    const [behind, before] = [-1, 1].map(
      (side) => heights.filter((each) => each.some((height) => side * height > 0)).length,
    );
    return {
      plane,
      cost: Math.max(behind, before) + (behind + before - FEW_FACES),
      useful: Math.max(behind, before) < 0.8 * FEW_FACES,
    };
  });
  return leastBy(
    trials.filter(({ useful }) => useful),
    ({ cost }) => cost,
  )?.plane;
}

function grow(all: readonly SortedFace[], slack: number): Branch | undefined {
  const root: Pick<Branch, 'behind' | 'before'> = {};
  const waiting = [{ faces: all, parent: root, side: 'behind' as keyof typeof root }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { faces, parent, side } = next;
    if (faces.length === 0) continue;
    const axis = faces.length > FEW_FACES ? chooseAxis(faces, slack) : undefined;
    const chosen = axis ? undefined : faces[faces.length >> 1];
    const plane = axis ?? planeOfFace(chosen as SortedFace);
    const flipped = { origin: plane.origin, normal: scale(plane.normal, -1) };
    const [within, behind, before]: SortedFace[][] = [[], [], []];
    for (const face of faces) {
      const heights = face === chosen ? [] : heightsOf(face, plane, slack);
      const [under, over] = [heights.some((height) => height < 0), heights.some((height) => height > 0)];
      if (under) behind.push(over ? partOf(face, plane, heights) : face);
      if (over)
        before.push(
          under
            ? partOf(
                face,
                flipped,
                heights.map((height) => -height),
              )
            : face,
        );
      if (!under && !over) within.push(face);
    }
    const branch: Branch = { plane, within };
    parent[side] = branch;
    waiting.push({ faces: behind, parent: branch, side: 'behind' }, { faces: before, parent: branch, side: 'before' });
  }
  return root.behind;
}

export class DepthSort {
  private readonly faces: readonly SortedFace[];
  private readonly root: Branch | undefined;

  constructor(pieces: readonly Piece[], slack: number) {
    this.faces = pieces.flatMap((piece) => {
      const mesh = { ...piece.body, positions: transformAll(piece.toWorld, piece.body.positions) };
      return Array.from(piece.body.surfaceIds, (_, triangle) => {
        return { piece, triangle, corners: cornersOf(mesh, triangle).flat(), cuts: UNCUT };
      });
    });
    this.root = this.faces.length <= MOST_SPLIT ? grow(this.faces, slack) : undefined;
  }

  /** Returns the faces from back to front, so that no face hides one that comes after it. */
  fromTheBack(eye: Eye): SortedFace[] {
    if (!this.root) return this.byMiddles(eye);
    const order: SortedFace[] = [];
    const waiting: (Branch | readonly SortedFace[] | undefined)[] = [this.root];
    while (waiting.length > 0) {
      const next = waiting.pop();
      if (next && 'plane' in next) {
        const inFront = dot(toEye(eye, next.plane.origin), next.plane.normal) > 0;
        waiting.push(inFront ? next.before : next.behind, next.within, inFront ? next.behind : next.before);
      } else for (const face of next ?? []) order.push(face);
    }
    return order;
  }

  private byMiddles(eye: Eye): SortedFace[] {
    const reversedDepths = Float64Array.from(this.faces, ({ corners: c }) => {
      const middle: Vec3 = [(c[0] + c[3] + c[6]) / 3, (c[1] + c[4] + c[7]) / 3, (c[2] + c[5] + c[8]) / 3];
      return eye.w ? -distance(middle, eye.at) : dot(middle, eye.at);
    });
    return [...reversedDepths.keys()].sort((a, b) => reversedDepths[a] - reversedDepths[b]).map((i) => this.faces[i]);
  }
}
