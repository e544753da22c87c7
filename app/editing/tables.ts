/** Changes to the named tables that reach into the entities. Each gives the next drawing. */

import * as v from 'valibot';
import { UserError } from '../base/errors';
import { blocksUsedBy } from '../model/document/blocks';
import type { Block, Drawing, NamedRecord } from '../model/document/drawing';
import { entitiesIn } from '../model/document/entity-table';
import { handlesNeededByForeignData } from '../model/document/foreign-pointers';
import { STANDING_RECORDS } from '../model/document/integrity';
import { mapAllReferences, mapEntities, mapTableReferences } from '../model/document/spaces';
import { mapReferences } from '../model/entities/registry';
import { BY_BLOCK } from '../model/records/appearance';
import { readLinetypes } from '../model/records/definitions';
import { withIdentityOf, withoutIdentity } from '../model/records/identity';
import { mappingNames, type ReferenceMap, type ReferredTable, visitingNames } from '../model/records/references';
import type { LayerState } from '../model/records/tables';
import {
  BASE_LAYER,
  findNamed,
  type Layer,
  layerSchema,
  type Named,
  nameKey,
  namesOf,
  type Tables,
} from '../model/records/tables';
import { UNIT_MM, type Unit } from '../model/records/units';

/** The supplied linetypes are in millimetres, with the proportions of ISO 128. */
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
export function withRecord<T extends NamedRecord>(table: readonly T[], record: T): T[] {
  const old = findNamed(table, record.name);
  return old
    ? table.map((each) => (each === old ? withIdentityOf(old, { ...record, name: old.name }) : each))
    : [...table, withoutIdentity(record)];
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

/** Maps one name of a table to another, or with none drops it. */
const replacing = (table: ReferredTable, from: string, to: string | undefined): ReferenceMap =>
  mappingNames((each, name) => (each === table && nameKey(name) === nameKey(from) ? to : name));

export function withLayerRenamed(drawing: Drawing, from: string, to: string): Drawing {
  const layer = needNamed(drawing.layers, from, 'layer');
  if (layer.name === BASE_LAYER) throw new UserError('Layer 0 cannot be renamed');
  checkNewName(
    drawing.layers.filter((other) => other !== layer),
    to,
    'layer',
  );
  const layers = drawing.layers.map((each) => (each === layer ? { ...layer, name: to } : each));
  return mapAllReferences({ ...drawing, layers }, replacing('layers', from, to));
}

/** Deletes a layer, and moves its entities to layer 0. */
export function withoutLayer(drawing: Drawing, name: string): Drawing {
  const layer = needNamed(drawing.layers, name, 'layer');
  if (layer.name === BASE_LAYER) throw new UserError('Layer 0 cannot be deleted');
  if (layer.locked) throw new UserError(`Layer "${layer.name}" is locked`);
  const layers = drawing.layers.filter((other) => other !== layer);
  return mapAllReferences({ ...drawing, layers }, replacing('layers', name, undefined));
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

/**
 * The records of a table that nothing uses. A block counts as used only where the model or a sheet shows it, at any depth,
 * or where it is `edited`. A layer that a viewport merely freezes does not count as used.
 */
export function unusedIn(drawing: Drawing, table: ReferredTable, edited?: Block): NamedRecord[] {
  const used = new Set<string>();
  const use = visitingNames((each, name) => {
    if (each === table) used.add(nameKey(name));
  });
  for (const [each, name] of Object.entries(STANDING_RECORDS)) use.name(each as ReferredTable, name);
  use.name('dimensionStyles', drawing.dimensionStyles[0].name);
  mapTableReferences(drawing, use);
  // Foreign data needs some records that nothing shows, such as the definition of a dynamic block.
  const needed = handlesNeededByForeignData(drawing);
  const held = drawing[table].filter(({ handle }) => handle !== undefined && needed.has(handle));
  const heldBlocks = drawing.blocks.filter(({ handle }) => handle !== undefined && needed.has(handle));
  if (table === 'blocks') {
    const shown = [drawing, ...drawing.sheets, ...heldBlocks, ...(edited ? [edited] : [])].flatMap(({ entities }) =>
      entitiesIn(entities),
    );
    blocksUsedBy(shown, drawing.blocks, used);
    if (edited) used.add(nameKey(edited.name));
  } else {
    mapEntities(drawing, (entity) => {
      if (entity.kind === 'viewport') mapReferences({ ...entity, frozenLayers: undefined }, use);
      else mapReferences(entity.kind === 'mtext' ? { ...entity, area: undefined } : entity, use);
      return entity;
    });
  }
  for (const { name } of held) used.add(nameKey(name));
  return drawing[table].filter(({ name }) => !used.has(nameKey(name)));
}

/** Removes unused records, and the references that do not count as uses, such as a viewport's frozen layers. */
export function withoutRecords(drawing: Drawing, table: ReferredTable, records: readonly NamedRecord[]): Drawing {
  const gone = new Set(records.map(({ name }) => nameKey(name)));
  const rest = drawing[table].filter(({ name }) => !gone.has(nameKey(name)));
  const dropping = mappingNames((each, name) => (each === table && gone.has(nameKey(name)) ? undefined : name));
  return mapAllReferences({ ...drawing, [table]: rest }, dropping);
}

export const layerStateOf = ({ layers, settings }: Tables, name: string): LayerState => ({
  name,
  current: findNamed(layers, settings.currentLayer)?.handle,
  layers: layers.map(({ name: _, foreign: __, ...state }) => state),
});

/** A layer that is newer than the state stays as it is, and so does a linetype where the state's has been purged. */
export function withLayerState(drawing: Drawing, { current, layers }: LayerState): Drawing {
  const states = new Map(layers.map((state) => [state.handle, state]));
  const restored = drawing.layers.map((layer) => {
    const state = states.get(layer.handle);
    return state
      ? { ...layer, ...state, linetype: findNamed(drawing.linetypes, state.linetype)?.name ?? layer.linetype }
      : layer;
  });
  const currentLayer = restored.find(({ handle }) => handle === current)?.name ?? drawing.settings.currentLayer;
  return { ...drawing, layers: restored, settings: { ...drawing.settings, currentLayer } };
}
