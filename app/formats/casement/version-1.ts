/**
 * The migration from format version 1, in which nothing had a handle, a link held the id of its entity, and a block's
 * members had no ids. It works on JSON that has not been checked, and leaves whatever is malformed for the reader to refuse.
 */

import type { Drawing } from '../../model/document/drawing';
import { entitiesIn } from '../../model/document/entity-table';
import { mapEntities } from '../../model/document/spaces';
import { type Dimension, dimensionStyleOf } from '../../model/entities/dimension/record';
import { shownText } from '../../model/entities/dimension/text';
import { UNNAMED } from '../../model/records/anchor';
import type { Handle } from '../../model/records/identity';
import { conversionFactor } from '../../model/records/number-format';
import { findNamed } from '../../model/records/tables';
import { plainMText } from '../../model/text/mtext-codes';

type Json = Record<string, unknown>;

const isRecord = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const recordsIn = (list: unknown): Json[] => (Array.isArray(list) ? list.filter(isRecord) : []);

/** A recipe was a tree of operations, in which the first part of each was the solid so far. */
function asHistory(recipe: unknown): unknown {
  const steps: Json[][] = [];
  const converted = (part: Json): Json => ({ ...part, recipe: asHistory(part.recipe) });
  const isUnmoved = ({ origin, axes }: Json): boolean => String(origin) === '0,0,0' && !axes;
  let base: Json = { recipe, origin: [0, 0, 0] };
  while (isRecord(base.recipe) && recordsIn(base.recipe.parts).length > 0 && isUnmoved(base)) {
    const { parts, surface, ...fields } = base.recipe;
    const [first, ...tools] = recordsIn(parts);
    const own = fields.type === 'pull' ? { ...fields, face: surface } : fields;
    steps.unshift(tools.length > 0 ? tools.map((tool) => ({ ...own, tool: converted(tool) })) : [own]);
    base = first;
  }
  const features = steps.flat().map((feature, i) => ({ ...feature, id: i + 2 }));
  return features.length > 0
    ? { type: 'history', base: converted(base), features, nextId: features.length + 2 }
    : recipe;
}

/** Changes the JSON in place. The audit gives the table records their handles, and `withAnchorsNamed` the links their names. */
export function upgradedFromVersion1(file: Json): Json {
  let next = 1;

  /** Gives a space's entities their handles, and returns the handle for an id. One of an erased entity resolves to nothing. */
  function number(entities: readonly Json[]): (id: unknown) => Handle {
    const first = next;
    for (const entity of entities) entity.handle = next++;
    let handles: Map<unknown, Handle> | undefined;
    return (id) => {
      handles ??= new Map(entities.map((entity, i) => [entity.id, first + i]));
      if (!handles.has(id)) handles.set(id, next++);
      return handles.get(id) as Handle;
    };
  }

  function relink(entity: Json, own: (id: unknown) => Handle, model: typeof own): void {
    const linksBy = (links: unknown, handleOf: typeof own): Json[] =>
      recordsIn(links).map(({ point, id }) => ({ point, handle: handleOf(id), anchor: UNNAMED }));
    if (entity.links !== undefined) entity.links = linksBy(entity.links, own);
    if (entity.parent !== undefined) entity.parent = own(entity.parent);
    if (isRecord(entity.through)) {
      entity.through.viewport = own(entity.through.viewport);
      entity.through.links = linksBy(entity.through.links, model);
    }
    for (const region of recordsIn(entity.regions))
      for (const side of ['outer', 'inner']) if (Array.isArray(region[side])) region[side] = region[side].map(own);
  }

  for (const block of recordsIn(file.blocks))
    if (Array.isArray(block.entities))
      block.entities = block.entities.map((member, id) => (isRecord(member) ? { ...member, id } : member));
  const spaces = [file, ...recordsIn(file.sheets), ...recordsIn(file.blocks)].map(({ entities }) =>
    recordsIn(entities),
  );
  const handlesOf = spaces.map(number);
  spaces.forEach((entities, i) => {
    for (const entity of entities) {
      relink(entity, handlesOf[i], handlesOf[0]);
      if (entity.kind === 'solid') entity.recipe = asHistory(entity.recipe);
    }
  });
  return { ...file, version: 2, nextHandle: next };
}

const wholeFeetIn = (text: string): string | undefined => /(\d+)'/.exec(text)?.[1];

/**
 * Version 1 converted the feet and inches of an imported dimension from the unit that its file named, though DXF counts
 * a unit as an inch. A style is corrected where the picture that the other program drew shows that it did so.
 */
export function withVersion1Corrected(drawing: Drawing): Drawing {
  function countsInches(entity: Dimension): boolean {
    const { definition, picture, overrides } = entity;
    if (!definition || !picture || conversionFactor(dimensionStyleOf(entity, drawing), drawing.settings.units) === 1)
      return false;
    const members = entitiesIn(findNamed(drawing.blocks, picture.block)?.entities ?? []);
    const stored = wholeFeetIn(
      members.map((member) => ('text' in member ? plainMText(member.text ?? '') : '')).join(' '),
    );
    const feetWith = (unitIsInch: boolean): string | undefined =>
      wholeFeetIn(shownText({ ...entity, overrides: { ...overrides, unitIsInch } }, definition, drawing));
    return stored !== undefined && stored === feetWith(true) && stored !== feetWith(false);
  }
  const styles = new Set<string>();
  mapEntities(drawing, (entity) => {
    if (entity.kind === 'dimension' && countsInches(entity)) styles.add(dimensionStyleOf(entity, drawing).name);
    return entity;
  });
  if (styles.size === 0) return drawing;
  return {
    ...drawing,
    settings: { ...drawing.settings, unitIsInch: true },
    dimensionStyles: drawing.dimensionStyles.map((style) =>
      styles.has(style.name) ? { ...style, unitIsInch: true } : style,
    ),
  };
}
