/** All the layers with all their properties. A change to a selected row is made to every selected row. */

import {
  Ban,
  ChevronDown,
  ChevronUp,
  Eye,
  EyeOff,
  Lock,
  LockOpen,
  type LucideIcon,
  Printer,
  Snowflake,
  Sun,
} from 'lucide-react';
import { type MouseEvent, type ReactElement, useState } from 'react';
import { compareNames } from '../../app/base/collections';
import { UserError } from '../../app/base/errors';
import { matchesWildcards } from '../../app/base/wildcards';
import { removeLayerState, saveLayerState } from '../../app/commands/format/layer-tools';
import { linetypeNames, unusedIn, withLayerRenamed, withLayerState, withoutRecords } from '../../app/editing/tables';
import { addLayer, changeLayers, makeCurrent } from '../../app/interaction/layers';
import type { Workspace } from '../../app/interaction/workspace';
import { colourName, LINEWEIGHTS_MM, lineweightName } from '../../app/model/records/property-names';
import type { Layer, LayerState } from '../../app/model/records/tables';
import { findNamed, namesOf } from '../../app/model/records/tables';
import { Field } from '../controls/Field';
import { closeDialog, Modal } from '../controls/Modal';
import { Swatch } from '../controls/Swatch';
import type { Editor } from '../editor/editor';
import { useWatched } from '../state/state';
import { ColourDialog } from './ColourDialog';

// biome-ignore format: a table
const COLUMNS = {
  name: 'Name', on: 'On', frozen: 'Frozen', locked: 'Locked', plot: 'Plots', colour: 'Colour', linetype: 'Linetype',
  lineweightMm: 'Lineweight', transparency: 'Transparency',
} as const;
type Column = keyof typeof COLUMNS;

const SWITCHES = {
  on: [EyeOff, Eye],
  frozen: [Sun, Snowflake],
  locked: [LockOpen, Lock],
  plot: [Ban, Printer],
} satisfies Record<string, LucideIcon[]>;
/** Only the rows in view are rendered, so their height is fixed. */
const [ROW_PX, ROWS_IN_VIEW] = [28, 30];

interface RowProps {
  readonly editor: Editor;
  readonly layer: Layer;
  readonly isSelected: boolean;
  select(event: MouseEvent): void;
  change(fields: Partial<Layer>): void;
  chooseColour(): void;
}

function Row({ editor, layer, isSelected, select, change, chooseColour }: RowProps): ReactElement {
  const { name, colour, linetype, lineweightMm, transparency } = layer;
  const { tables } = editor.workspace;
  const percent = Math.round(100 * transparency);
  const list = <T extends string | number>(
    key: Column,
    value: T,
    values: readonly T[],
    show: (each: T) => string,
    fields: (text: string) => Partial<Layer>,
  ): ReactElement => (
    <td>
      <select
        aria-label={`${COLUMNS[key]} of ${name}`}
        value={value}
        onChange={({ target }) => change(fields(target.value))}
      >
        {[...new Set([...values, value])].map((each) => (
          <option key={each} value={each}>
            {show(each)}
          </option>
        ))}
      </select>
    </td>
  );
  return (
    <tr aria-selected={isSelected}>
      <td>
        <button
          type="button"
          className="row-name"
          title={name}
          aria-pressed={isSelected}
          onClick={select}
          onDoubleClick={() => editor.edit('Current layer', (workspace) => makeCurrent(workspace, layer))}
        >
          <span className="clipped">{name}</span>
          {name === tables.settings.currentLayer && <span className="quiet">current</span>}
        </button>
      </td>
      {(Object.keys(SWITCHES) as (keyof typeof SWITCHES)[]).map((key) => {
        const Icon = SWITCHES[key][Number(layer[key])];
        return (
          <td key={key}>
            <button
              type="button"
              className="icon-button small"
              role="switch"
              aria-checked={layer[key]}
              aria-label={`${COLUMNS[key]}: ${name}`}
              data-unusual={layer[key] !== (key === 'on' || key === 'plot')}
              onClick={() => change({ [key]: !layer[key] })}
            >
              <Icon size={14} strokeWidth={1.75} />
            </button>
          </td>
        );
      })}
      <td>
        <button type="button" className="row-name" aria-label={`Colour of ${name}`} onClick={chooseColour}>
          <Swatch colour={colour} />
          <span className="clipped">{colourName(colour)}</span>
        </button>
      </td>
      {list('linetype', linetype, linetypeNames(tables), String, (text) => ({ linetype: text }))}
      {list('lineweightMm', lineweightMm, [0, ...LINEWEIGHTS_MM], lineweightName, (text) => ({
        lineweightMm: Number(text),
      }))}
      {list(
        'transparency',
        percent,
        [0, 10, 20, 30, 40, 50, 60, 70, 80, 90],
        (each) => `${each}%`,
        (text) => ({ transparency: Number(text) / 100 }),
      )}
    </tr>
  );
}

function States({ editor }: { editor: Editor }): ReactElement {
  const states = useWatched(editor, () => editor.workspace.tables.settings.layerStates) ?? [];
  const [name, setName] = useState('');
  const state = findNamed(states, name.trim());
  const button = (label: string, isUsable: boolean, change: (workspace: Workspace) => void): ReactElement => (
    <button
      type="button"
      className="button"
      disabled={!isUsable}
      onClick={() => editor.edit(`${label} layer state`, change)}
    >
      {label}
    </button>
  );
  return (
    <div className="fields inline">
      <select
        aria-label="Saved layer states"
        value={state?.name ?? ''}
        onChange={({ target }) => setName(target.value)}
      >
        <option value="">{states.length > 0 ? 'Saved states' : 'No saved state'}</option>
        {states.map((each) => (
          <option key={each.name}>{each.name}</option>
        ))}
      </select>
      <input
        aria-label="Name of the layer state"
        placeholder="Name of a state"
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      {button('Save', name.trim() !== '', (workspace) => saveLayerState(workspace, name.trim()))}
      {button('Restore', state !== undefined, (workspace) =>
        workspace.update((drawing) => withLayerState(drawing, state as LayerState)),
      )}
      {button('Forget', state !== undefined, (workspace) => removeLayerState(workspace, state as LayerState))}
    </div>
  );
}

export function LayerTable({ editor }: { editor: Editor }): ReactElement {
  const { layers } = useWatched(editor, () => editor.workspace.tables);
  const [[column, sense], sortBy] = useState<[Column, number]>(['name', 1]);
  const [filter, setFilter] = useState('');
  const [selected, setSelected] = useState<readonly Layer['handle'][]>([]);
  const [first, setFirst] = useState(0);
  const [colouring, setColouring] = useState<Layer>();
  const [fault, setFault] = useState<string>();
  const compare = (a: Layer, b: Layer): number =>
    typeof a[column] === 'number' && typeof b[column] === 'number'
      ? a[column] - b[column]
      : compareNames(String(a[column]), String(b[column]));
  const rows = layers
    .filter(({ name }) => matchesWildcards(name, filter.includes('*') ? filter : `*${filter}*`))
    .sort((a, b) => sense * compare(a, b) || compareNames(a.name, b.name));
  const chosen = rows.filter(({ handle }) => selected.includes(handle));
  const start = Math.min(first, Math.max(0, rows.length - ROWS_IN_VIEW));
  const edit = (label: string, change: (workspace: Workspace) => void): Promise<void> =>
    editor.edit(label, change).then(setFault);
  const change = (layer: Layer, fields: Partial<Layer>): Promise<void> =>
    edit('Layers', (workspace) => changeLayers(workspace, chosen.includes(layer) ? chosen : [layer], fields));

  function select({ handle }: Layer, { shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const [from, to] = [selected[0], handle].map((each) => rows.findIndex((row) => row.handle === each));
    if (shiftKey && from >= 0)
      setSelected([selected[0], ...rows.slice(Math.min(from, to), Math.max(from, to) + 1).map((row) => row.handle)]);
    else if (ctrlKey || metaKey)
      setSelected(selected.includes(handle) ? selected.filter((each) => each !== handle) : [...selected, handle]);
    else setSelected([handle]);
  }

  async function create(): Promise<void> {
    await edit('New layer', addLayer);
    setFilter('');
    setSelected([editor.workspace.tables.layers.at(-1)?.handle]);
    requestAnimationFrame(() => document.querySelector<HTMLElement>('.layer-table .field input')?.focus());
  }

  function remove(workspace: Workspace): void {
    const unused = unusedIn(workspace.drawing, 'layers');
    const used = chosen.filter((layer) => !unused.includes(layer));
    if (used.length > 0)
      throw new UserError(`These are in use, so nothing was deleted: ${namesOf(used).slice(0, 8).join(', ')}`);
    workspace.update((drawing) => withoutRecords(drawing, 'layers', chosen));
  }

  return (
    <Modal
      title="Layers"
      description="Shift or Ctrl selects several, which then change together. A double click makes one current."
      className="large layer-table"
    >
      <div className="fields inline">
        <input
          aria-label="Find layers"
          placeholder={`Find among ${layers.length} layers`}
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <button type="button" className="button" onClick={() => setSelected(rows.map(({ handle }) => handle))}>
          Select all
        </button>
        <button type="button" className="button" onClick={create}>
          New
        </button>
        <button
          type="button"
          className="button"
          disabled={chosen.length === 0}
          onClick={() => edit('Delete layers', remove)}
        >
          Delete
        </button>
        {chosen.length === 1 ? (
          <Field
            label="Name"
            type="text"
            text={chosen[0].name}
            apply={(text) =>
              editor.edit('Rename layer', (workspace) =>
                workspace.update((drawing) => withLayerRenamed(drawing, chosen[0].name, text.trim())),
              )
            }
          />
        ) : (
          <span className="quiet">{chosen.length} selected</span>
        )}
      </div>
      <div
        className="rows"
        onScroll={({ currentTarget }) => setFirst(Math.max(0, Math.floor(currentTarget.scrollTop / ROW_PX) - 2))}
      >
        <table>
          <thead>
            <tr>
              {(Object.keys(COLUMNS) as Column[]).map((key) => (
                <th
                  key={key}
                  className={key}
                  aria-sort={key !== column ? undefined : sense > 0 ? 'ascending' : 'descending'}
                >
                  <button type="button" onClick={() => sortBy([key, key === column ? -sense : 1])}>
                    {COLUMNS[key]} {key === column && (sense > 0 ? <ChevronUp size={12} /> : <ChevronDown size={12} />)}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr style={{ height: start * ROW_PX }} />
            {rows.slice(start, start + ROWS_IN_VIEW).map((layer) => (
              <Row
                key={layer.handle}
                editor={editor}
                layer={layer}
                isSelected={chosen.includes(layer)}
                select={(event) => select(layer, event)}
                change={(fields) => change(layer, fields)}
                chooseColour={() => setColouring(layer)}
              />
            ))}
            <tr style={{ height: Math.max(0, rows.length - start - ROWS_IN_VIEW) * ROW_PX }} />
          </tbody>
        </table>
      </div>
      {fault && (
        <p className="fault" role="alert">
          {fault}
        </p>
      )}
      <footer>
        <States editor={editor} />
        <span className="spacer" />
        <button type="button" className="button primary" onClick={closeDialog}>
          Close
        </button>
      </footer>
      {colouring && (
        <ColourDialog choose={(colour) => change(colouring, { colour })} close={() => setColouring(undefined)} />
      )}
    </Modal>
  );
}
