import type * as v from 'valibot';
import type { Curve } from '../../geometry/curve';
import type { Matrix } from '../../geometry/matrix';
import { translation } from '../../geometry/transforms';
import { subtract, type Vec3 } from '../../geometry/vector';
import type { NamedGeometry, Viewpoint } from '../records/anchor';
import type { Handle } from '../records/identity';
import type { Property } from '../records/property';
import type { ReferenceMap } from '../records/references';
import type { Tables } from '../records/tables';
import type { Body } from '../solid/body';
import type { Fonts } from '../text/fonts';
import type { Graphics } from './dimension/graphics';
import type { EditableText, MTextEncoder } from './editable-text';
import type { Insert, Placement } from './insert';
import type { MText } from './mtext';
import type { Piece } from './pieces';
import type { PrimitiveSink } from './primitive-sink';
import type { Text } from './text';

/** What an entity may look up while it describes itself. */
export interface Resources {
  readonly tables: Tables;
  readonly fonts: Fonts;
}

/** A point by which an entity is reshaped. `move` gives undefined for a place that it cannot go to. */
export interface Grip<E> {
  readonly at: Vec3;
  /** A constrained grip slides along this unit vector. */
  readonly axis?: Vec3;
  /** This is true if a dimension measures from this point. */
  readonly measures?: boolean;
  move(to: Vec3): E | undefined;
  /** What else can be done here, by the name of its option: a change that needs a point, or the changed entity. */
  options?(): Readonly<Record<string, E | ((to: Vec3) => E)>>;
}

/** The grip that moves the whole entity. */
export function movingGrip<E>(kind: Pick<EntityKind<E>, 'transform'>, entity: E, at: Vec3): Grip<E> {
  return { at, move: (to) => kind.transform(entity, translation(subtract(to, at))) };
}

/** What a compound entity is taken apart into. Each piece gets the entity's appearance. */
export interface Exploded {
  readonly curves?: readonly Curve[];
  /** Arrows and figures, in the plane with this normal. */
  readonly graphics?: Graphics & { readonly normal?: Vec3 };
  /** A block whose members are pieces. Its attribute definitions are not, and with `withoutPoints` nor are its points. */
  readonly placement?: Placement & { readonly withoutPoints?: boolean };
  /** Pieces that inherit from the entity as a block's members do. */
  readonly attributes?: readonly (Text | MText)[];
  /** Pieces that are whole entities already. */
  readonly inserts?: readonly Insert[];
  /** Whole entities of several kinds, each with its own appearance. */
  readonly pieces?: readonly Piece[];
}

/** What an entity may look up while it names its anchors. */
export interface AnchorContext {
  /** For a dimension on a sheet, how its viewport sees the entity. */
  readonly viewpoint?: Viewpoint;
  baseOf(block: string): Vec3 | undefined;
  /** The anchors of a block's members, in the block's coordinates. */
  membersOf(block: string, viewpoint?: Viewpoint): Iterable<readonly [Handle, NamedGeometry]>;
}

/** How an entity that follows others is shown once it has lost them, and how it lets go of them. */
export interface Attachment<E> {
  markAt(entity: E): Vec3 | undefined;
  /** How a message names it. */
  title(entity: E, tables: Tables): string;
  /** The entity following nothing, and not marked. */
  released(entity: E): E;
}

/** Everything that the program knows about one kind of entity. */
export interface EntityKind<E> {
  readonly schema: v.GenericSchema<E>;
  /** Throws where an entity that fits its schema still cannot go into a drawing. */
  check?(entity: E): void;
  /** Maps the entity's references, besides its layer and linetype. If nothing changes it returns the same object. */
  mapReferences(entity: E, map: ReferenceMap): E;
  /** A kind that shows a block returns which block, and how many times. */
  instances?(entity: E): { readonly block: string; readonly count: number } | undefined;
  /** The blocks that it shows once each besides, such as arrowheads. */
  furtherBlocks?(entity: E): string[];
  /** Notation explains the drawing and bounds nothing: it cuts no TRIM, and closes no hatch. */
  readonly role: 'geometry' | 'notation';
  describe(entity: E, sink: PrimitiveSink, resources: Resources): void;
  /** Transforms the entity by `m`, which only moves, turns, mirrors or scales evenly. */
  transform(entity: E, m: Matrix): E;
  grips(entity: E, resources: Resources): Grip<E>[];
  /** Takes each defining point to where `moved` says. A kind without this moves whole, with its first grip. */
  stretch?(entity: E, moved: (point: Vec3) => Vec3): E;
  readonly properties: readonly Property<E>[];
  /** A kind that is a curve returns its pieces, end to end. */
  curves?(entity: E): Curve[];
  /** Returns what a dimension can be attached to. Without this, that is the vertices and pieces of its `curves`. */
  anchors?(entity: E, context: AnchorContext): NamedGeometry;
  /** A kind that follows other entities has this, and a `detached` flag. */
  readonly attachment?: Attachment<E>;
  /** A kind that has faces returns them as a body. */
  body?(entity: E): Body;
  /** A compound kind returns its parts, or undefined if this entity has none. */
  explode?(entity: E, resources: Resources): Exploded | undefined;
  /** A kind that holds text returns each text that can be edited. */
  texts?(entity: E, resources: Resources, encode: MTextEncoder): EditableText<E>[];
  /** Gives the entity what MATCHPROP copies from another of its kind, besides the appearance. */
  matchStyle?(entity: E, source: E): E;
  /** Drops whatever an edit has made stale. */
  afterEdit?(old: E, now: E, resources: Resources): E;
  /** Whether a block holds it only for editing, and does not show it. */
  isHiddenInBlock?(entity: E): boolean;
  /** The properties that this one has and others of its kind may lack. They come first. */
  ownProperties?(entity: E, tables: Tables): Property<E>[];
}
