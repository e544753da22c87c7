/** What the properties panel shows of some entities, and how it changes them. */

import { UserError } from '../base/errors';
import { needNamed, withLinetype } from '../editing/tables';
import type { EntityId } from '../model/document/entity-table';
import type { Entity } from '../model/entities/registry';
import { kindOf } from '../model/entities/registry';
import type { Appearance } from '../model/records/appearance';
import type { Property } from '../model/records/property';
import { field, property } from '../model/records/property';
import type { Tables } from '../model/records/tables';
import { readoutSettingsOf } from '../model/records/tables';
import { propertyText } from './input/property-text';
import { makeCurrent } from './layers';
import type { Workspace } from './workspace';

export interface PropertyRow {
  readonly property: Property<Entity>;
  /** The text is undefined if the entities differ in this property. */
  readonly text: string | undefined;
}

/** With more entities selected than this, only their appearance is compared. */
const MOST_COMPARED = 5000;

const GENERAL: readonly Property<Entity>[] = [
  field('Dash scale', 'number', 'linetypeScale', 1),
  property(
    'Transparency %',
    'number',
    ({ transparency }) => (typeof transparency === 'number' ? 100 * transparency : 0),
    (entity, percent) => ({ ...entity, transparency: percent / 100 }),
  ),
];

/** A property of the first entity as each of them has it, where they all have one of that name. */
function shared(first: Property<Entity>, kinds: readonly Entity[]): Property<Entity> | undefined {
  if (kinds.length === 1) return first;
  const own = (entity: Entity): Property<Entity> | undefined =>
    kindOf(entity).properties.find(({ label, type }) => label === first.label && type === first.type);
  if (!kinds.every(own) || first.type === 'choice') return undefined;
  return {
    ...first,
    get: (entity, tables) => own(entity)?.get(entity, tables),
    set: kinds.every((entity) => own(entity)?.set)
      ? (entity, value, tables) => own(entity)?.set?.(entity, value, tables) ?? entity
      : undefined,
  };
}

function rowOf(each: Property<Entity>, entities: readonly Entity[], tables: Tables): PropertyRow[] {
  const values = entities.map((entity) => each.get(entity, tables));
  if (!values.every((value) => value !== undefined)) return [];
  if (values.length > 1 && !each.set && ['length', 'area', 'volume'].includes(each.type)) {
    const total = values.reduce<number>((sum, value) => sum + Number(value), 0);
    return [
      {
        property: { ...each, label: `Total ${each.label.toLowerCase()}` },
        text: propertyText(each.type, total, readoutSettingsOf(tables)),
      },
    ];
  }
  const texts = new Set(values.map((value) => propertyText(each.type, value, readoutSettingsOf(tables))));
  return [{ property: each, text: texts.size === 1 ? [...texts][0] : undefined }];
}

export function propertyRows(entities: readonly Entity[], tables: Tables): PropertyRow[] {
  const [first] = entities;
  if (!first || entities.length > MOST_COMPARED) return [];
  const kinds = [...new Map(entities.map((entity) => [entity.kind, entity])).values()];
  const own = [
    ...(kinds.length === 1 ? (kindOf(first).ownProperties?.(first, tables) ?? []) : []),
    ...kindOf(first).properties,
  ].flatMap((each) => shared(each, kinds) ?? []);
  return [...own, ...GENERAL].flatMap((each) => rowOf(each, entities, tables));
}

/** Changes all of the entities or none, since a single one on a locked layer refuses the change. */
export function changeEntities(
  workspace: Workspace,
  ids: Iterable<EntityId>,
  change: (entity: Entity) => Entity,
): void {
  const entries = workspace.entries(ids);
  const locked = entries.find(([id]) => workspace.stateOf(id) === 'locked');
  if (locked) throw new UserError(`Layer "${locked[1].layer}" is locked`);
  workspace.put(entries.map(([id, entity]) => [id, change(entity)]));
}

export type EntityProperties = Pick<Appearance, 'layer' | 'colour' | 'linetype' | 'lineweightMm'>;

/** Changes the properties of some entities, or if there are none, of what is drawn next. */
export function changeEntityProperties(
  workspace: Workspace,
  ids: ReadonlySet<EntityId>,
  { layer, ...entityProperties }: Partial<EntityProperties>,
): void {
  const { layers, settings } = workspace.tables;
  if (ids.size > 0) {
    workspace.update((drawing) => withLinetype(drawing, entityProperties.linetype));
    changeEntities(workspace, ids, (entity) => ({ ...entity, ...entityProperties, layer: layer ?? entity.layer }));
  } else if (layer !== undefined) makeCurrent(workspace, needNamed(layers, layer, 'layer'));
  else workspace.changeSettings({ currentLook: { ...settings.currentLook, ...entityProperties } });
}

export const VARIES = Symbol('varies');

/** What `changeEntityProperties` would replace. */
export function entityPropertiesIn<K extends keyof EntityProperties>(
  workspace: Workspace,
  key: K,
): EntityProperties[K] | typeof VARIES {
  const { currentLayer, currentLook } = workspace.tables.settings;
  const current: EntityProperties = { layer: currentLayer, ...currentLook };
  let first: EntityProperties | undefined;
  for (const id of workspace.selection) {
    const entityProperties: EntityProperties | undefined = workspace.entity(id);
    first ??= entityProperties;
    if (entityProperties && entityProperties[key] !== first?.[key]) return VARIES;
  }
  return (first ?? current)[key];
}
