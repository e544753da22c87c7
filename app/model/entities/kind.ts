import type * as v from 'valibot';
import type { Curve } from '../../geometry/curve';
import type { Matrix } from '../../geometry/matrix';
import { translation } from '../../geometry/transforms';
import { subtract, type Vec3 } from '../../geometry/vector';
import type { Property } from '../records/property';
import type { ReferenceMap } from '../records/references';
import type { Tables } from '../records/tables';
import type { Body } from '../solid/body';
import type { Fonts } from '../text/fonts';
import type { PrimitiveSink } from './primitive-sink';

/** What an entity may look up while it describes itself. */
export interface Resources {
  readonly tables: Tables;
  readonly fonts: Fonts;
}

/** A point by which an entity is reshaped. `move` gives undefined for a place that it cannot go to. */
export interface Grip<E> {
  readonly at: Vec3;
  /** The unit vector along which it slides, where it is not free. */
  readonly axis?: Vec3;
  /** It is a point that a dimension measures from. */
  readonly measures?: boolean;
  move(to: Vec3): E | undefined;
}

/** The grip that moves the whole entity. */
export function movingGrip<E>(kind: Pick<EntityKind<E>, 'transform'>, entity: E, at: Vec3): Grip<E> {
  return { at, move: (to) => kind.transform(entity, translation(subtract(to, at))) };
}

/** Everything that the program knows about one kind of entity. */
export interface EntityKind<E> {
  readonly schema: v.GenericSchema<E>;
  /** Maps what it refers to, besides its layer and linetype. Where nothing changes it gives the same object. */
  mapReferences(entity: E, map: ReferenceMap): E;
  /** Only for the kinds that show a block: which, and how many times. */
  instances?(entity: E): { readonly block: string; readonly count: number } | undefined;
  describe(entity: E, sink: PrimitiveSink, resources: Resources): void;
  /** `m` moves, turns, mirrors or scales evenly. */
  transform(entity: E, m: Matrix): E;
  grips(entity: E, resources: Resources): Grip<E>[];
  /** Takes each defining point to where `moved` says. A kind without this moves whole, with its first grip. */
  stretch?(entity: E, moved: (point: Vec3) => Vec3): E;
  readonly properties: readonly Property<E>[];
  /** Only for the kinds that are curves: the entity's pieces, end to end. */
  curves?(entity: E): Curve[];
  /** Only for the kinds that have faces. */
  body?(entity: E): Body;
  /** The properties that this one has and others of its kind may lack. They come first. */
  ownProperties?(entity: E, tables: Tables): Property<E>[];
}
