import { FilePlus, FolderOpen, ImageDown, LayoutGrid, Redo2, Save, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { findNamed } from '../../app/document/tables';
import { ActionButton } from '../controls/ActionButton';
import { Dropdown } from '../controls/Dropdown';
import { Swatch } from '../controls/Swatch';
import { ACTIONS, actionOf, run, shortcutLabel } from '../editor/actions';
import type { Editor } from '../editor/editor';
import { useWatched } from '../editor/state';
import { makeCurrent } from './Layers';

const ARRANGEMENTS = ACTIONS.filter(({ command }) => command.name === 'vports').map((action) => ({
  key: action.id,
  label: action.title,
  hint: action.shortcut && shortcutLabel(action.shortcut),
  choose: () => run(action),
}));

function CurrentLayer({ editor }: { editor: Editor }): ReactElement {
  const layers = useWatched(editor, () => editor.workspace.drawing.layers);
  const current = useWatched(editor, () => editor.workspace.drawing.settings.currentLayer);
  const items = layers.map(({ name, colour }) => ({
    key: name,
    label: (
      <>
        <Swatch colour={colour} /> {name}
      </>
    ),
    checked: name === current,
    choose: () => makeCurrent(editor, name),
  }));
  return (
    <Dropdown name="Current layer" items={items}>
      <Swatch colour={(findNamed(layers, current) ?? layers[0]).colour} />
      <span className="clipped">{current}</span>
    </Dropdown>
  );
}

export function TopBar({ editor }: { editor: Editor }): ReactElement {
  const { store } = editor.workspace;
  const canUndo = useWatched(editor, () => store.undoLabel !== undefined || store.mark > 0);
  const canRedo = useWatched(editor, () => store.redoLabel !== undefined);
  return (
    <header className="top-bar">
      <div className="cluster">
        <ActionButton id="new" icon={FilePlus} />
        <ActionButton id="open" icon={FolderOpen} />
        <ActionButton id="qsave" icon={Save} />
        <ActionButton id="u" icon={Undo2} disabled={!canUndo} />
        <ActionButton id="redo" icon={Redo2} disabled={!canRedo} />
      </div>
      <CurrentLayer editor={editor} />
      <span className="spacer" />
      <Dropdown name="Viewports" items={ARRANGEMENTS}>
        <LayoutGrid size={16} strokeWidth={1.75} /> Viewports
      </Dropdown>
      <button type="button" className="button primary" onClick={() => run(actionOf('export'))}>
        <ImageDown size={16} strokeWidth={1.75} /> Export
      </button>
    </header>
  );
}
