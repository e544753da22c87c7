/** The exact edges of a view's solids, as a flat picture. They serve every pan and zoom that leaves the eye where it is. */

import { groupBy } from '../../base/collections';
import { projectCurve } from '../../geometry/projection';
import type { Camera, DisplayStyle, ViewState } from '../../model/camera/camera';
import { eyeOf, NEAR_SHARE, worldToPicture } from '../../model/camera/camera';
import type { DisplayList } from '../scene/display-list';
import { OpWriter } from '../scene/op-writer';
import type { Wire } from '../scene/wire';
import { wireOfOps } from '../scene/wire';
import type { Assembly } from '../visibility/assembly';
import { assemblyOf } from '../visibility/assembly';
import { mergeFlat } from '../visibility/flat-merge';
import { edgesOf } from '../visibility/hidden-lines';
import { Occluders } from '../visibility/occluders';
import { solidsIn } from '../visibility/placements';

/** What the edges depend on besides the solids. */
export interface ExactRequest extends Pick<ViewState, 'camera' | 'style' | 'sections'> {
  readonly plotting: boolean;
}

/** A view's exact lines, in the coordinates of `worldToPicture`. They are plain data, so a worker can send them. */
export type ExactView = readonly { readonly owner: number; readonly hidden: boolean; readonly wire: Wire }[];

export const removesLines = (style: DisplayStyle | undefined): boolean =>
  style === 'hidden' || style === 'hidden-dashed';

/** Returns the cache key of a request, or undefined if its style needs no exact edges. */
export function exactKeyOf(list: DisplayList, { camera, style, sections, plotting }: ExactRequest): string | undefined {
  const solids = removesLines(style) ? solidsIn(list, plotting) : undefined;
  if (!solids?.placements.length) return undefined;
  return `${solids.key} ${style} ${JSON.stringify(sections ?? [])} ${worldToPicture(camera)}`;
}

/** Builds a camera's occluders. If `opaque` is false, they remove only what is behind the eye. */
export function occludersFor(assembly: Assembly, camera: Camera, opaque: boolean): Occluders {
  return new Occluders(
    opaque ? assembly : { ...assembly, pieces: [] },
    worldToPicture(camera),
    eyeOf(camera),
    NEAR_SHARE,
  );
}

/** Hidden lines have this added to their rank, so that visible lines win where they coincide. */
export const HIDDEN_RANK = 2 ** 24;

/** What is merged must be further apart than the slivers that `Occluders` leaves out. */
export const mergeSlack = (tolerance: number): number => 20 * tolerance;

export function exactViewOf(list: DisplayList, { camera, style, sections, plotting }: ExactRequest): ExactView {
  const solids = solidsIn(list, plotting);
  const assembly = assemblyOf(solids, sections);
  const occluders = occludersFor(assembly, camera, true);
  const toPicture = worldToPicture(camera);
  const curves = edgesOf(assembly, occluders, eyeOf(camera), true)
    .filter(({ hidden }) => !hidden || style === 'hidden-dashed')
    .flatMap(({ curve, hidden, owner }) => {
      const rank = solids.placements[owner].styleRank + (hidden ? HIDDEN_RANK : 0);
      return projectCurve(curve, toPicture).map((image) => ({ curve: image, rank }));
    });
  const runs = groupBy(mergeFlat(curves, mergeSlack(occluders.tolerance)), ({ rank }) => rank);
  return [...runs]
    .sort(([a], [b]) => b - a)
    .map(([rank, group]) => {
      const writer = new OpWriter();
      for (const run of group) writer.putStroke(run.curves, 0);
      return { owner: rank % HIDDEN_RANK, hidden: rank >= HIDDEN_RANK, wire: wireOfOps(writer.take()) };
    });
}
