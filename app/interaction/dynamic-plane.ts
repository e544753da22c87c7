/**
 * The dynamic work plane. Until a drawing tool has its first point, the flat face under the pointer stands in for the
 * work plane. A click holds that plane for the rest of the command. A typed first point holds none, so what is typed or
 * scripted does not depend on where the pointer lies.
 */

import { memoize } from '../base/memoize';
import type { Segment } from '../geometry/curve';
import { pointAt } from '../geometry/curve';
import { toEye } from '../geometry/eye';
import type { Plane } from '../geometry/plane';
import { heightAbove, normalOf, planeOf } from '../geometry/plane';
import { touchAt } from '../geometry/tolerance';
import type { Vec2, Vec3 } from '../geometry/vector';
import { addScaled, dot, lerp, scale, unpack } from '../geometry/vector';
import { eyeOf, project, workPlaneOf } from '../model/camera/camera';
import { borderOf, flatFaceOf } from '../model/solid/body';
import { PickRay } from '../render/picking/pick-ray';
import type { DisplayList } from '../render/scene/display-list';
import type { Piece } from '../render/visibility/assembly';
import { bodyInWorld } from '../render/visibility/assembly';
import type { PickedFace } from './faces';
import { faceUnder, outlineOfFace } from './faces';
import { looksLikePoint } from './input/typed-point';
import type { Click, FacePlane, Input, Prompt } from './prompt';
import { matchOption } from './prompt';

/** A pointer this near to the corner or edge that it has snapped to does not tell which of the faces there is meant. */
const UNDECIDED_PX = 4;
// biome-ignore format: four directions
const AROUND: readonly Vec2[] = [[1, 1], [1, -1], [-1, 1], [-1, -1]];

const outlines = memoize<Piece, Map<number, readonly Segment[] | undefined>>();

/** Undefined for a curved face. Where nothing is known of a mesh's surface, a flat face has an edge all round. */
function outlineIfFlat(face: PickedFace): readonly Segment[] | undefined {
  const { piece, triangle } = face;
  const known = outlines(piece, () => new Map());
  if (known.has(triangle)) return known.get(triangle);
  const body = bodyInWorld(piece);
  const members = flatFaceOf(body, triangle);
  const isFlat =
    members &&
    (body.surfaces[body.surfaceIds[triangle]].type === 'plane' ||
      borderOf(body, members).every((edge) => body.creased[edge] || body.drawn?.[edge]));
  const outline = isFlat ? outlineOfFace(face) : undefined;
  for (const member of members ?? []) known.set(member, outline);
  return outline;
}

/** The plane faces the eye. Its origin is the foot of the work plane's, so that the grid keeps to round coordinates. */
function planeUnder(list: DisplayList, click: Click): FacePlane | undefined {
  const { view } = click;
  const face = (view.style ?? 'wireframe') === 'wireframe' ? undefined : faceUnder({ list }, click);
  const outline = face && outlineIfFlat(face);
  if (!face || !outline) return undefined;
  const facet = unpack(bodyInWorld(face.piece).facets, face.triangle);
  const normal = scale(facet, dot(facet, toEye(eyeOf(view.camera), face.at)) < 0 ? -1 : 1);
  const work = workPlaneOf(view);
  const origin = addScaled(work.origin, normal, -heightAbove({ origin: outline[0].from, normal }, work.origin));
  const isLevel = dot(normal, normalOf(work)) > 1 - 1e-12;
  return { plane: isLevel ? { ...work, origin } : planeOf(normal, origin), outline, isLevel };
}

const holds = (face: FacePlane | undefined, point: Vec3): face is FacePlane =>
  face !== undefined &&
  Math.abs(heightAbove({ origin: face.plane.origin, normal: normalOf(face.plane) }, point)) <= 20 * touchAt(point);

/** A hole's centre has no face behind it, so its face is looked for just beyond the rim. */
function planeRound(list: DisplayList, click: Click): FacePlane | undefined {
  const curve = click.snap?.kind === 'centre' ? click.snap.span?.curve : undefined;
  if (curve?.type !== 'conic') return undefined;
  return [0.1, 0.35, 0.6, 0.85]
    .map((t) => project(click.view, lerp(curve.centre, pointAt(curve, t), 1.05)))
    .map((pixel) => pixel && planeUnder(list, { ...click, pixel }))
    .find((face) => holds(face, curve.centre));
}

const inPlane = (click: Click, plane: Plane | undefined): Click =>
  plane ? { ...click, view: { ...click.view, workPlane: plane } } : click;

const takesFace = (prompt: Prompt | undefined): boolean => prompt?.wants === 'point' || prompt?.picksArea === true;

export class DynamicPlane {
  /** The face that the pointer shows, or that the first click has chosen. */
  face: FacePlane | undefined;

  /** `isSeeking` is true for a tool that draws on faces, until it has its first point. */
  constructor(private isSeeking = false) {}

  /** A face that is parallel to the work plane changes only the height, which later points take from the first. */
  get plane(): Plane | undefined {
    return this.face?.isLevel ? undefined : this.face?.plane;
  }

  /**
   * Settles which face the pointer means, and returns its click in that plane. `locate` puts a click onto its view's
   * work plane, and snaps it. Without `seeks`, no new face is looked for.
   */
  aim(
    list: () => DisplayList,
    click: Click,
    prompt: Prompt | undefined,
    seeks: boolean,
    locate: (click: Click) => Click,
  ): Click {
    if (!this.isSeeking) return locate(inPlane(click, prompt?.picksArea ? this.face?.plane : this.plane));
    const before = this.face;
    this.face = undefined;
    if (!seeks || !takesFace(prompt)) return locate(click);
    const under = planeUnder(list(), click);
    const located = locate(inPlane(click, under?.plane));
    const { at, snap } = located;
    const isOnPoint = snap !== undefined && snap.kind !== 'guide' && snap.kind !== 'grid';
    const isAmid = (): boolean =>
      AROUND.every(([dx, dy]) => {
        const pixel: Vec2 = [click.pixel[0] + UNDECIDED_PX * dx, click.pixel[1] + UNDECIDED_PX * dy];
        return planeUnder(list(), { ...click, pixel })?.outline === under?.outline;
      });
    // At a corner, the face that the pointer came across stays chosen.
    const isUndecided = isOnPoint && new PickRay(click).distancePx(at) <= UNDECIDED_PX && !isAmid();
    this.face =
      [...(isUndecided ? [] : [under]), ...(isOnPoint ? [before] : [])].find((face) => holds(face, at)) ??
      planeRound(list(), { ...located, view: click.view });
    return { ...inPlane({ ...located, view: click.view }, this.face?.plane), face: this.face };
  }

  /** Lets `parse` take an answer. If it is the first point, and is not refused, the search for a face is over. */
  taking<T>(prompt: Prompt, input: Input, parse: () => T): T {
    if (!this.isSeeking || !takesFace(prompt)) return parse();
    if (typeof input !== 'string') this.face = input.face;
    else if (looksLikePoint(input)) this.face = undefined;
    // A number is a distance along a tracking line, which lies on the pointer's face.
    else if (!/^[-+(\d]|^\.\d/.test(input) || matchOption(input, prompt.options)) return parse();
    const value = parse();
    this.isSeeking = false;
    return value;
  }
}
