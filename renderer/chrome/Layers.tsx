import { Eye, EyeOff, Lock, LockOpen, Plus } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { DEFAULT_LINEWEIGHT_MM, findNamed, type Layer, newLayer } from '../../app/document/tables';
import { IconButton } from '../controls/IconButton';
import { Swatch } from '../controls/Swatch';
import type { Editor } from '../editor/editor';
import { useWatched } from '../editor/state';

/** New layers take these in turn: amber, cyan, green, pink, violet, red. */
const NEW_COLOURS = [40, 141, 91, 221, 191, 11];

export function makeCurrent(editor: Editor, name: string): void {
  editor.edit('Current layer', (draft) => {
    draft.settings.currentLayer = name;
  });
}

function addLayer(editor: Editor): void {
  const { layers } = editor.workspace.drawing;
  let number = 1;
  while (findNamed(layers, `Layer ${number}`)) number++;
  editor.edit('New layer', (draft) => {
    draft.layers.push({ ...newLayer(`Layer ${number}`), colour: NEW_COLOURS[(number - 1) % NEW_COLOURS.length] });
    draft.settings.currentLayer = `Layer ${number}`;
  });
}

const Row = memo(function Row({
  editor,
  layer,
  index,
  current,
}: {
  editor: Editor;
  layer: Layer;
  index: number;
  current: boolean;
}): ReactElement {
  const shown = layer.on && !layer.frozen;
  const change = (label: string, fields: Partial<Layer>): void =>
    editor.edit(label, (draft) => void Object.assign(draft.layers[index], fields));
  return (
    <li data-current={current} data-shown={shown}>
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
        className="layer-name"
        title={layer.name}
        aria-current={current}
        onClick={() => makeCurrent(editor, layer.name)}
      >
        <Swatch colour={layer.colour} />
        {/* A bound reference's layers share a long prefix, and differ only after it. */}
        <span className="clipped">{layer.name.replace(/^.+(\$\d+\$|\|)(?=.)/, '…')}</span>
        <span className="quiet">{(layer.lineweightMm || DEFAULT_LINEWEIGHT_MM).toFixed(2)}</span>
      </button>
    </li>
  );
});

export function Layers({ editor }: { editor: Editor }): ReactElement {
  const layers = useWatched(editor, () => editor.workspace.drawing.layers);
  const current = useWatched(editor, () => editor.workspace.drawing.settings.currentLayer);
  return (
    <section className="panel layers" aria-label="Layers">
      <header>
        <h2>Layers</h2>
        <IconButton icon={Plus} label="New layer" small onClick={() => addLayer(editor)} />
      </header>
      <ul>
        {layers.map((layer, index) => (
          <Row key={layer.name} editor={editor} layer={layer} index={index} current={layer.name === current} />
        ))}
      </ul>
    </section>
  );
}
