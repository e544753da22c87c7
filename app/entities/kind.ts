import type * as v from 'valibot';
import type { Tables } from '../document/tables';
import type { Curve } from '../geometry/curve';
import type { Sketch } from '../scene/sketch';
import type { Fonts } from '../scene/text/fonts';

/** What an entity may look up while it describes itself. */
export interface Surroundings {
  readonly tables: Tables;
  readonly fonts: Fonts;
}

/** Everything that the program knows about one kind of entity. */
export interface EntityKind<E> {
  readonly schema: v.GenericSchema<E>;
  describe(entity: E, sketch: Sketch, surroundings: Surroundings): void;
  /** Only for the kinds that are curves: the entity's pieces, end to end. */
  curves?(entity: E): Curve[];
}
