/** Menus for a layer, colour, linetype and lineweight. With `inherits` they offer By layer and By block too. */

import type { LucideIcon } from 'lucide-react';
import { Droplet } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { compareNames } from '../../app/base/collections';
import { linetypeNames } from '../../app/editing/tables';
import type { EntityProperties } from '../../app/interaction/properties';
import { changeEntityProperties, entityPropertiesIn, VARIES } from '../../app/interaction/properties';
import { BY_BLOCK } from '../../app/model/records/appearance';
import { AUTOMATIC } from '../../app/model/records/colour';
import {
  COLOUR_NAMES,
  colourName,
  inheritedName,
  LINEWEIGHTS_MM,
  lineweightName,
} from '../../app/model/records/property-names';
import { findNamed, namesOf } from '../../app/model/records/tables';
import { actionOf, run } from '../actions/actions';
import type { Editor } from '../editor/editor';
import { useApp, useWatched } from '../state/state';
import type { Item } from './Dropdown';
import { Dropdown } from './Dropdown';
import { ICONS } from './icons';
import { Swatch } from './Swatch';

interface Props<K extends keyof EntityProperties> {
  readonly editor: Editor;
  readonly name: string;
  readonly value: EntityProperties[K] | typeof VARIES;
  readonly inherits?: boolean;
  choose(value: EntityProperties[K]): void;
}

interface ListProps<T> {
  readonly name: string;
  readonly value: T | typeof VARIES;
  readonly values: readonly T[];
  readonly last?: Item;
  /** Tells the menus apart where they have no labels. */
  readonly icon?: LucideIcon;
  show(value: T): ReactNode;
  choose(value: T): void;
}

function ValueMenu<T>({ name, value, values, last, icon: Icon, show, choose }: ListProps<T>): ReactElement {
  const items = values.map((each) => ({
    key: String(each),
    label: show(each),
    checked: each === value,
    choose: () => choose(each),
  }));
  return (
    <Dropdown name={name} className="button property-menu" items={last ? [...items, last] : items}>
      {Icon && <Icon size={14} strokeWidth={1.75} className="property-menu-icon" />}
      {value === VARIES ? <span className="clipped quiet">Varies</span> : show(value)}
    </Dropdown>
  );
}

const inherited = (inherits?: boolean): (typeof BY_BLOCK | undefined)[] => (inherits ? [undefined, BY_BLOCK] : []);
const named = (text: string): ReactElement => <span className="clipped">{text}</span>;

function LayerMenu({ editor, ...props }: Props<'layer'>): ReactElement {
  const layers = useWatched(editor, () => editor.workspace.tables.layers);
  const show = (name: string): ReactElement => (
    <>
      <Swatch colour={findNamed(layers, name)?.colour ?? AUTOMATIC} />
      {named(name)}
    </>
  );
  return <ValueMenu {...props} values={namesOf(layers).sort(compareNames)} show={show} />;
}

export function ColourMenu({ inherits, ...props }: Props<'colour'>): ReactElement {
  const show = (colour: EntityProperties['colour']): ReactElement => (
    <>
      {colour !== undefined && colour !== BY_BLOCK && <Swatch colour={colour} />}
      {named(colourName(colour))}
    </>
  );
  const last = {
    key: 'more',
    label: 'More colours…',
    divided: true,
    choose: () => useApp.setState({ dialog: { type: 'colour', choose: props.choose } }),
  };
  return (
    <ValueMenu<EntityProperties['colour']>
      icon={Droplet}
      {...props}
      values={[...inherited(inherits), ...COLOUR_NAMES.map((_, i) => i + 1)]}
      last={last}
      show={show}
    />
  );
}

export function LinetypeMenu({ editor, inherits, ...props }: Props<'linetype'>): ReactElement {
  useWatched(editor, () => editor.workspace.tables.linetypes);
  const last = { key: '*load', label: 'Load a .lin file…', divided: true, choose: () => run(actionOf('linload')) };
  return (
    <ValueMenu<EntityProperties['linetype']>
      icon={ICONS.linetype}
      {...props}
      values={[...inherited(inherits), ...linetypeNames(editor.workspace.tables)]}
      last={last}
      show={(name) => named(inheritedName(name) ?? String(name))}
    />
  );
}

export function LineweightMenu({ inherits, ...props }: Props<'lineweightMm'>): ReactElement {
  return (
    <ValueMenu<EntityProperties['lineweightMm']>
      icon={ICONS.lweight}
      {...props}
      values={[...inherited(inherits), 0, ...LINEWEIGHTS_MM]}
      show={(weight) => named(lineweightName(weight))}
    />
  );
}

const ENTITY_PROPERTIES = {
  layer: ['Layer', LayerMenu],
  colour: ['Colour', ColourMenu],
  linetype: ['Linetype', LinetypeMenu],
  lineweightMm: ['Lineweight', LineweightMenu],
} as const;

export const PROPERTY_KEYS = Object.keys(ENTITY_PROPERTIES) as (keyof EntityProperties)[];
export const propertyLabel = (key: keyof EntityProperties): string => ENTITY_PROPERTIES[key][0];

/** A menu for one entity property of the selection, or if nothing is selected, of what is drawn next. */
export function CurrentProperties<K extends keyof EntityProperties>({
  editor,
  entityProperties,
  name,
}: {
  editor: Editor;
  entityProperties: K;
  name: string;
}): ReactElement {
  const { workspace } = editor;
  const selection = useWatched(editor, () => workspace.selection);
  useWatched(editor, () => workspace.entities);
  useWatched(editor, () => workspace.tables.settings);
  const Chooser = ENTITY_PROPERTIES[entityProperties][1] as (props: Props<K>) => ReactElement;
  return (
    <Chooser
      editor={editor}
      name={name}
      inherits
      value={entityPropertiesIn(workspace, entityProperties)}
      choose={(value) =>
        editor.edit(propertyLabel(entityProperties), () =>
          changeEntityProperties(workspace, selection, { [entityProperties]: value }),
        )
      }
    />
  );
}
