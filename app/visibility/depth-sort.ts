/**
 * The painter's order for faces that are seen through. They are kept in a tree of planes, which splits any that cross
 * or overlap in a cycle, and gives the order from every eye by one walk. Large sets are halved along an axis, which
 * keeps the tree shallow for round bodies, and small ones by a face's own plane.
 */

import { leastBy } from '../geometry/along';
import type { Eye } from '../geometry/eye';
import { toEye } from '../geometry/eye';
import { transformAll, transformVector } from '../geometry/matrix';
import type { HalfSpace } from '../geometry/plane';
import type { Vec3 } from '../geometry/vector';
import { distance, dot, normalize, unpack, X_AXIS, Y_AXIS, Z_AXIS } from '../geometry/vector';
import { cornersOf } from '../solid/mesh';
import type { Piece } from './assembly';

/** A triangle, or a convex part of one. */
export interface SortedFace {
  readonly piece: Piece;
  readonly triangle: number;
  /** For each corner, its x, y and z in the world and the weights of the triangle's second and third corners. */
  readonly corners: readonly number[];
}

export const FACE_CORNER = 5;

interface Branch {
  readonly plane: HalfSpace;
  readonly within: readonly SortedFace[];
  behind?: Branch;
  before?: Branch;
}

const FEW_FACES = 24;
/** Of more triangles than this, each is so small that its middle tells its place, and a tree would take too long. */
export const MOST_SPLIT = 100_000;

function heightsOf({ corners }: SortedFace, { origin, normal }: HalfSpace, slack: number): number[] {
  const heights: number[] = [];
  for (let at = 0; at < corners.length; at += FACE_CORNER) {
    const height =
      (corners[at] - origin[0]) * normal[0] +
      (corners[at + 1] - origin[1]) * normal[1] +
      (corners[at + 2] - origin[2]) * normal[2];
    heights.push(Math.abs(height) <= slack ? 0 : height);
  }
  return heights;
}

function partOf(face: SortedFace, heights: readonly number[], side: number): SortedFace {
  const corners: number[] = [];
  heights.forEach((height, i) => {
    const next = (i + 1) % heights.length;
    const share = height / (height - heights[next]);
    const value = (corner: number, k: number): number => face.corners[FACE_CORNER * corner + k];
    for (let k = 0; k < FACE_CORNER && side * height >= 0; k++) corners.push(value(i, k));
    for (let k = 0; k < FACE_CORNER && height * heights[next] < 0; k++)
      corners.push(value(i, k) + share * (value(next, k) - value(i, k)));
  });
  return { ...face, corners };
}

function planeOfFace({ piece, triangle, corners }: SortedFace): HalfSpace {
  return {
    origin: unpack(corners, 0),
    normal: normalize(transformVector(piece.toWorld, unpack(piece.body.facets, triangle))),
  };
}

/** Of a few planes, the one that leaves the least work for a sample of the faces; undefined for the first face's own. */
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
    const [within, behind, before]: SortedFace[][] = [[], [], []];
    for (const face of faces) {
      const heights = face === chosen ? [] : heightsOf(face, plane, slack);
      const [under, over] = [heights.some((height) => height < 0), heights.some((height) => height > 0)];
      if (under) behind.push(over ? partOf(face, heights, -1) : face);
      if (over) before.push(under ? partOf(face, heights, 1) : face);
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
      const positions = transformAll(piece.toWorld, piece.body.positions);
      return Array.from(piece.body.surfaceIds, (_, triangle) => {
        const [a, b, c] = cornersOf({ ...piece.body, positions }, triangle);
        return { piece, triangle, corners: [...a, 0, 0, ...b, 1, 0, ...c, 0, 1] };
      });
    });
    this.root = this.faces.length <= MOST_SPLIT ? grow(this.faces, slack) : undefined;
  }

  /** No face hides one that comes after it. */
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
    const nearness = Float64Array.from(this.faces, ({ corners: c }) => {
      const middle: Vec3 = [(c[0] + c[5] + c[10]) / 3, (c[1] + c[6] + c[11]) / 3, (c[2] + c[7] + c[12]) / 3];
      return eye.w ? -distance(middle, eye.at) : dot(middle, eye.at);
    });
    return [...nearness.keys()].sort((a, b) => nearness[a] - nearness[b]).map((i) => this.faces[i]);
  }
}
