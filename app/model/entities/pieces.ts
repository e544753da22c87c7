/** The simpler entities that a multileader, a table or a multiline is drawn as, and is exploded into. */

import * as v from 'valibot';
import { normalField } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { type Appearance, appearanceFields, appearanceOf, BY_BLOCK } from '../records/appearance';
import { groups } from '../records/foreign';
import { mapOptionalName, type ReferenceMap } from '../records/references';
import { type Hatch, hatch } from './hatch';
import { type Insert, insert } from './insert';
import type { EntityKind, Resources } from './kind';
import { type Leader, leader } from './leader';
import { type MText, mtext } from './mtext';
import { polyline } from './polyline';
import type { Polyline } from './polyline/record';
import type { PrimitiveSink } from './primitive-sink';

export type Piece = Polyline | Hatch | Leader | MText | Insert;

const KINDS = { polyline, hatch, leader, mtext, insert };

/** What a piece has in place of its owner's colour, linetype or weight. A field that is left out is the owner's. */
export const strokeFields = {
  colour: v.optional(v.union([v.literal('bylayer'), appearanceFields.colour.wrapped])),
  linetype: appearanceFields.linetype,
  lineweightMm: v.optional(v.union([v.literal('bylayer'), appearanceFields.lineweightMm.wrapped])),
};
export type Stroke = Readonly<v.InferOutput<v.ObjectSchema<typeof strokeFields, undefined>>>;

export const BY_LAYER = 'bylayer';

/**
 * The groups that an entity had in its file, which go back as they are while it still has the checksum `digest`.
 * `graphics` is the picture for programs that do not know the type, and `graphicsDigest` covers its place and its colour.
 */
export const sourceSchema = v.optional(
  v.strictObject({ groups, digest: v.number(), graphics: groups, graphicsDigest: v.number() }),
);
export type Source = NonNullable<v.InferOutput<typeof sourceSchema>>;

export function strokedAs(owner: Appearance, stroke: Stroke | undefined): Appearance {
  const own = { ...appearanceOf(owner) };
  for (const key of ['colour', 'linetype', 'lineweightMm'] as const) {
    const value = stroke?.[key];
    if (value === BY_LAYER) delete own[key];
    else if (value !== undefined && value !== BY_BLOCK) Object.assign(own, { [key]: value });
  }
  return own;
}

export const mapStrokeReferences = <T extends Stroke>(stroke: T, map: ReferenceMap): T =>
  stroke.linetype === BY_LAYER || stroke.linetype === BY_BLOCK
    ? stroke
    : mapOptionalName(stroke, 'linetype', 'linetypes', map);

/** A stored text or block as it is drawn: on its owner's layer, and in its owner's colour unless it has one. */
export const ownedBy = <T extends MText | Insert>(owner: Appearance, part: T): T => ({
  ...part,
  colour: undefined,
  ...strokedAs(owner, { colour: part.colour ?? BY_LAYER }),
});

export const strokeThrough = (points: readonly Vec3[], appearance: Appearance, closed = false): Polyline => ({
  kind: 'polyline',
  ...appearance,
  vertices: points.map((at) => ({ at })),
  ...(closed && { closed }),
});

export const fillWithin = (rings: readonly (readonly Vec3[])[], normal: Vec3, appearance: Appearance): Hatch => ({
  kind: 'hatch',
  ...appearance,
  loops: rings.map((ring) => [{ kind: 'polyline', vertices: ring.map((at) => ({ at })), closed: true }]),
  ...normalField(normal),
});

export function describePieces(pieces: readonly Piece[], sink: PrimitiveSink, resources: Resources): void {
  for (const piece of pieces) {
    sink.setAppearance(appearanceOf(piece));
    (KINDS[piece.kind] as EntityKind<Piece>).describe(piece, sink, resources);
  }
}
