/** Changes to the named tables that reach into the entities. Each gives the next drawing. */

import * as v from 'valibot';
import { UserError } from '../base/errors';
import { blocksUsedBy, withBlockClosed } from '../model/document/blocks';
import type { Drawing } from '../model/document/drawing';
import { entriesOf } from '../model/document/entity-table';
import { withSheetClosed } from '../model/document/sheet';
import type { Entity } from '../model/entities/registry';
import { BY_BLOCK } from '../model/records/appearance';
import { readLinetypes } from '../model/records/definitions';
import {
  BASE_LAYER,
  CONTINUOUS,
  findNamed,
  type Layer,
  layerSchema,
  type Named,
  nameKey,
  namesOf,
  STANDARD_STYLE,
  type Tables,
} from '../model/records/tables';
import { UNIT_MM, type Unit } from '../model/records/units';

/** In millimetres, with the proportions of ISO 128. */
const SUPPLIED_LINETYPES = readLinetypes(`
*Dashed,Dashes
A,6,-2
*Hidden,Short dashes
A,3,-1.5
*Center,Long and short dashes
A,12,-1.5,2,-1.5
*Phantom,A long dash and two short
A,12,-1.5,2,-1.5,2,-1.5
*Dashdot,Dashes and dots
A,8,-1.5,0,-1.5
*Divide,A dash and two dots
A,8,-1.5,0,-1.5,0,-1.5
*Dot,Dots
A,0,-1.5
`).linetypes;

export function linetypeNames({ linetypes }: Tables): string[] {
  return [...namesOf(linetypes), ...namesOf(SUPPLIED_LINETYPES).filter((name) => !findNamed(linetypes, name))];
}

/** Makes sure that the drawing has a linetype. A supplied one is added, in the drawing's unit, when it is first used. */
export function withLinetype(drawing: Drawing, name: string | undefined): Drawing {
  if (name === undefined || name === BY_BLOCK || findNamed(drawing.linetypes, name)) return drawing;
  const supplied = findNamed(SUPPLIED_LINETYPES, name);
  if (!supplied) throw new UserError(`There is no linetype "${name}"; there are ${linetypeNames(drawing).join(', ')}`);
  return {
    ...drawing,
    linetypes: [
      ...drawing.linetypes,
      { ...supplied, dashes: supplied.dashes.map((dash) => dash / UNIT_MM[drawing.settings.units]) },
    ],
  };
}

/** The table with a record in place of the one of its name, or else after the rest. */
export function withRecord<T extends Named>(table: readonly T[], record: T): T[] {
  const old = findNamed(table, record.name);
  return old ? table.map((each) => (each === old ? { ...record, name: old.name } : each)) : [...table, record];
}

export function needNamed<T extends Named>(table: readonly T[], name: string, what: string): T {
  const found = findNamed(table, name);
  if (!found) throw new UserError(`There is no ${what} "${name}"`);
  return found;
}

export function checkNewName(table: readonly Named[], name: string, what: string): void {
  if (name.trim() === '') throw new UserError(`A ${what} needs a name`);
  if (findNamed(table, name)) throw new UserError(`There is a ${what} "${name}" already`);
}

export function withLayer(drawing: Drawing, layer: Layer): Drawing {
  if (!v.is(layerSchema, layer)) throw new UserError('That value is out of range');
  return { ...withLinetype(drawing, layer.linetype), layers: withRecord(drawing.layers, layer) };
}

/** Maps every entity of the model, the sheets and the blocks, and keeps each page and block that does not change. */
function mapEntities(drawing: Drawing, change: (entity: Entity) => Entity | null): Drawing {
  const mapList = <T extends Entity | null>(list: readonly T[]): readonly (Entity | null)[] => {
    const changed = list.map((entity) => entity && change(entity));
    return changed.some((entity, i) => entity !== list[i]) ? changed : list;
  };
  const blocks = drawing.blocks.map((block) => {
    const entities = mapList(block.entities);
    return entities === block.entities ? block : { ...block, entities: entities.filter((entity) => entity !== null) };
  });
  const editing = drawing.editing && { ...drawing.editing, model: drawing.editing.model.map(mapList) };
  const onSheet = drawing.onSheet && { ...drawing.onSheet, model: drawing.onSheet.model.map(mapList) };
  const sheets = drawing.sheets.map((sheet) => ({ ...sheet, entities: sheet.entities.map(mapList) }));
  return {
    ...drawing,
    blocks,
    sheets,
    entities: drawing.entities.map(mapList),
    ...(editing && { editing }),
    ...(onSheet && { onSheet }),
  };
}

function onLayer(entity: Entity, from: string, to: string): Entity {
  const moved = <T extends Entity>(each: T): T =>
    nameKey(each.layer) === nameKey(from) ? { ...each, layer: to } : each;
  const owner = moved(entity);
  if (owner.kind !== 'insert' || !owner.attributes?.some(({ value }) => moved(value) !== value)) return owner;
  return { ...owner, attributes: owner.attributes.map(({ tag, value }) => ({ tag, value: moved(value) })) };
}

function withFrozenRenamed(entity: Entity, from: string, to: readonly string[]): Entity {
  if (entity.kind !== 'viewport' || !entity.frozenLayers) return entity;
  return {
    ...entity,
    frozenLayers: entity.frozenLayers.flatMap((name) => (nameKey(name) === nameKey(from) ? to : [name])),
  };
}

export function withLayerRenamed(drawing: Drawing, from: string, to: string): Drawing {
  const layer = needNamed(drawing.layers, from, 'layer');
  if (layer.name === BASE_LAYER) throw new UserError('Layer 0 cannot be renamed');
  checkNewName(
    drawing.layers.filter((other) => other !== layer),
    to,
    'layer',
  );
  const { settings } = drawing;
  return {
    ...mapEntities(drawing, (entity) => onLayer(withFrozenRenamed(entity, from, [to]), from, to)),
    layers: drawing.layers.map((each) => (each === layer ? { ...layer, name: to } : each)),
    settings: nameKey(settings.currentLayer) === nameKey(from) ? { ...settings, currentLayer: to } : settings,
  };
}

/** What is on the layer is not lost: it goes to layer 0. */
export function withoutLayer(drawing: Drawing, name: string): Drawing {
  const layer = needNamed(drawing.layers, name, 'layer');
  if (layer.name === BASE_LAYER) throw new UserError('Layer 0 cannot be deleted');
  if (layer.locked) throw new UserError(`Layer "${layer.name}" is locked`);
  const layers = drawing.layers.filter((other) => other !== layer);
  const home = (findNamed(layers, BASE_LAYER) ?? layers[0])?.name;
  if (home === undefined) throw new UserError('The last layer cannot be deleted');
  const { settings } = drawing;
  return {
    ...mapEntities(drawing, (entity) => onLayer(withFrozenRenamed(entity, name, []), name, home)),
    layers,
    settings: nameKey(settings.currentLayer) === nameKey(name) ? { ...settings, currentLayer: home } : settings,
  };
}

/**
 * Renames the drawing's unit, and rescales nothing. Dimension styles are sized in millimetres, so where the drawing has
 * dimensions already, their overall scales change by as much as keeps them the same size beside the geometry.
 */
export function withUnits(drawing: Drawing, units: Unit): Drawing {
  const { unitIsInch: _, ...settings } = drawing.settings;
  const factor = UNIT_MM[units] / UNIT_MM[settings.units];
  const rescaled = <T extends { readonly scale?: number }>(style: T): T =>
    style.scale ? { ...style, scale: Number((style.scale * factor).toPrecision(14)) } : style;
  let hasDimensions = false;
  const mapped = mapEntities(drawing, (entity) => {
    if (entity.kind !== 'dimension') return entity;
    hasDimensions ||= !entity.through;
    return entity.overrides?.scale ? { ...entity, overrides: rescaled(entity.overrides) } : entity;
  });
  if (!hasDimensions) return { ...drawing, settings: { ...settings, units } };
  const { dimensionOverrides } = settings;
  return {
    ...mapped,
    dimensionStyles: drawing.dimensionStyles.map(rescaled),
    settings: { ...settings, units, ...(dimensionOverrides && { dimensionOverrides: rescaled(dimensionOverrides) }) },
  };
}

export const PURGEABLE = ['blocks', 'layers', 'linetypes', 'dimensionStyles', 'textStyles', 'images'] as const;

/** The records of a table that nothing uses. */
export function unusedIn(open: Drawing, table: (typeof PURGEABLE)[number]): Named[] {
  const drawing = withBlockClosed(withSheetClosed(open), true);
  const model = [drawing, ...drawing.sheets].flatMap(({ entities }) =>
    Array.from(entriesOf(entities), ([, entity]) => entity),
  );
  const all = [...model, ...drawing.blocks.flatMap((block) => block.entities)].flatMap((entity): Entity[] => [
    entity,
    ...(entity.kind === 'insert' ? (entity.attributes ?? []).map(({ value }) => value) : []),
  ]);
  const { settings } = drawing;
  const used = {
    blocks: () => [...blocksUsedBy(model, drawing), open.editing?.block],
    layers: () => [BASE_LAYER, settings.currentLayer, ...all.map((entity) => entity.layer)],
    linetypes: () => [
      CONTINUOUS,
      settings.currentLook.linetype,
      ...[...all, ...drawing.layers].map((record) => record.linetype),
    ],
    dimensionStyles: () => [
      drawing.dimensionStyles[0].name,
      settings.currentDimensionStyle,
      ...all.map((entity) => (entity.kind === 'dimension' ? entity.style : undefined)),
    ],
    textStyles: () => [
      STANDARD_STYLE,
      settings.currentTextStyle,
      ...drawing.dimensionStyles.map((style) => style.textStyle),
      ...all.map((entity) =>
        entity.kind === 'text' || entity.kind === 'mtext'
          ? entity.style
          : entity.kind === 'leader'
            ? entity.note?.style
            : undefined,
      ),
    ],
    images: () => all.map((entity) => (entity.kind === 'image' ? entity.file : undefined)),
  }[table]();
  const keys = new Set(used.map((name) => nameKey(name ?? '')));
  return open[table].filter(({ name }) => !keys.has(nameKey(name)));
}
