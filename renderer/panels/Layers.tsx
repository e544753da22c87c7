import { ChevronUp, Ellipsis, Eye, EyeOff, Lock, LockOpen, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { memo, useState } from 'react';
import { flushSync } from 'react-dom';
import { compareNames } from '../../app/base/collections';
import { addLayer, changeLayers, makeCurrent } from '../../app/interaction/layers';
import type { Layer } from '../../app/model/records/tables';
import { DEFAULT_LINEWEIGHT_MM } from '../../app/model/records/tables';
import { ActionButton, actionItem } from '../controls/ActionButton';
import { Dropdown } from '../controls/Dropdown';
import { IconButton } from '../controls/IconButton';
import { Swatch } from '../controls/Swatch';
import type { Editor } from '../editor/editor';
import { useApp, useWatched } from '../state/state';
import { LayerDetails } from './LayerDetails';
import { Panel, useFiltered } from './Panel';

const LAYER_TOOLS = ['layoff', 'layfrz', 'laylck', 'layiso', 'layon', 'laythw', 'laymcur', 'layerp', 'layerstate'];

interface RowProps {
  readonly editor: Editor;
  readonly layer: Layer;
  readonly index: number;
  readonly current: boolean;
  readonly expanded: boolean;
  expand(index: number | undefined): void;
}

const Row = memo(function Row({ editor, layer, index, current, expanded, expand }: RowProps): ReactElement {
  const shown = layer.on && !layer.frozen;
  const change = (label: string, fields: Partial<Layer>): void =>
    void editor.edit(label, (workspace) => changeLayers(workspace, [layer], fields));
  const toggle = (): void => expand(expanded ? undefined : index);
  return (
    <li ref={(item) => void (expanded && item?.scrollIntoView({ block: 'nearest' }))}>
      <div className="row" data-current={current} data-shown={shown}>
        <IconButton
          icon={shown ? Eye : EyeOff}
          label={`${shown ? 'Hide' : 'Show'} ${layer.name}`}
          small
          onClick={() =>
            shown ? change('Hide layer', { on: false }) : change('Show layer', { on: true, frozen: false })
          }
        />
        <IconButton
          icon={layer.locked ? Lock : LockOpen}
          label={`${layer.locked ? 'Unlock' : 'Lock'} ${layer.name}`}
          small
          onClick={() => change('Lock layer', { locked: !layer.locked })}
        />
        <button
          type="button"
          className="icon-button small"
          aria-label={`Colour of ${layer.name}`}
          title="Colour"
          onMouseDown={(event) => event.preventDefault()}
          onClick={() =>
            useApp.setState({ dialog: { type: 'colour', choose: (colour) => change('Layer', { colour }) } })
          }
        >
          <Swatch colour={layer.colour} />
        </button>
        <button
          type="button"
          className="row-name"
          title={layer.name}
          aria-current={current}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => current || editor.edit('Current layer', (workspace) => makeCurrent(workspace, layer))}
          onDoubleClick={toggle}
          onContextMenu={toggle}
        >
          {/* A bound reference's layers share a long prefix, and differ only after it. */}
          <span className="clipped">{layer.name.replace(/^.+(\$\d+\$|\|)(?=.)/, '…')}</span>
          <span className="quiet">{(layer.lineweightMm || DEFAULT_LINEWEIGHT_MM).toFixed(2)}</span>
        </button>
        <IconButton icon={expanded ? ChevronUp : Ellipsis} label={`Edit ${layer.name}`} small onClick={toggle} />
      </div>
      {expanded && <LayerDetails editor={editor} layer={layer} />}
    </li>
  );
});

export function Layers({ editor }: { editor: Editor }): ReactElement {
  const layers = useWatched(editor, () => editor.workspace.tables.layers);
  const current = useWatched(editor, () => editor.workspace.tables.settings.currentLayer);
  const isolated = useWatched(editor, () => editor.workspace.memory.isolatedFrom.length > 0);
  const [expanded, expand] = useState<number>();
  const [listed, filter] = useFiltered(
    [...layers].sort((a, b) => compareNames(a.name, b.name)),
    'layers',
  );
  async function create(): Promise<void> {
    await editor.edit('New layer', addLayer);
    flushSync(() => expand(layers.length));
    document.querySelector<HTMLElement>('.panel.layers .details input')?.focus();
  }
  return (
    <Panel
      title="Layers"
      aside={
        <>
          {isolated && <ActionButton id="layuniso" small pressed />}
          <ActionButton id="layerpalette" small />
          <Dropdown name="Layer tools" className="icon-button small" items={LAYER_TOOLS.map((id) => actionItem(id))} />
          <IconButton icon={Plus} label="New layer" small onClick={create} />
        </>
      }
    >
      {filter}
      <ul>
        {listed.map((layer) => {
          const index = layers.indexOf(layer);
          return (
            <Row
              key={index}
              editor={editor}
              layer={layer}
              index={index}
              current={layer.name === current}
              expanded={index === expanded}
              expand={expand}
            />
          );
        })}
      </ul>
    </Panel>
  );
}
