/** The names by which a dimension holds on to a point of an entity. */

import * as v from 'valibot';
import type { Curve } from '../../geometry/curve';
import type { Eye } from '../../geometry/eye';
import type { HalfSpace } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { direction, fraction } from './values';

export const anchorSchema = v.strictObject({
  /** The name of a point of the entity or, with `at`, of a curve. */
  name: v.string(),
  /**
   * The place on the curve: its centre, its middle, a fraction of the way along it, or the point of a conic that lies
   * furthest in a direction. The direction is the world's, so a diameter stays a diameter when its circle is turned.
   */
  at: v.optional(v.union([v.picklist(['centre', 'middle']), fraction, direction])),
  /** The names of the curve's ends, which tell apart the edges between the same two faces. */
  ends: v.optional(v.strictTuple([v.string(), v.string()]) as v.GenericSchema<readonly [string, string]>),
});
export type Anchor = Readonly<v.InferOutput<typeof anchorSchema>>;

/** The anchor of a point that lies on an entity but has no name of its own. It is verified after a change, and never moved. */
export const UNNAMED: Anchor = { name: '' };

export interface NamedPoint {
  readonly name: string;
  readonly at: Vec3;
}

export interface NamedCurve {
  readonly name: string;
  readonly curve: Curve;
  readonly ends?: readonly [string, string];
  /** A silhouette runs the length of its surface, so it says which of its points are on the face that is left. */
  readonly silhouette?: { readonly chordError: number; isOnFace(point: Vec3): boolean };
}

/** All of an entity that a dimension can be attached to. */
export interface NamedGeometry {
  readonly points: readonly NamedPoint[];
  readonly curves: readonly NamedCurve[];
  /**
   * A mesh's edges as its file has them, for a point that no other name holds: the recognized edges lie a hair away, and
   * version 1 knew only these.
   */
  chords?(): readonly NamedCurve[];
  /** The number of features that were ever made, where the names come from a feature history. Such a name never passes to other geometry. */
  readonly features?: number;
  /** Gives the same text for names that differ only in which of some flush faces they mention. */
  canonical?(name: string): string;
}

/** How a viewport sees the model, which decides its silhouettes and section cuts. */
export interface Viewpoint {
  readonly eye: Eye;
  readonly sections: readonly HalfSpace[];
}
