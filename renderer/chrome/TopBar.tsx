import { ImageDown, LayoutGrid, Search } from 'lucide-react';
import type { ReactElement } from 'react';
import { ACTIONS, actionOf, hintOf, run, shortcutLabel } from '../actions/actions';
import { ActionButton } from '../controls/ActionButton';
import { Dropdown } from '../controls/Dropdown';
import { CurrentProperties, PROPERTY_KEYS, propertyLabel } from '../controls/PropertyMenus';
import type { Editor } from '../editor/editor';
import { useWatched } from '../state/state';

const ARRANGEMENTS = ACTIONS.filter(({ command }) => command.name === 'vports').map((action) => ({
  key: action.id,
  label: action.title,
  hint: action.shortcut && shortcutLabel(action.shortcut),
  choose: () => run(action),
}));

export function TopBar({ editor }: { editor: Editor }): ReactElement {
  const { store } = editor.workspace;
  const canUndo = useWatched(editor, () => store.undoLabel !== undefined || store.mark > 0);
  const canRedo = useWatched(editor, () => store.redoLabel !== undefined);
  return (
    <header className="top-bar">
      <div className="cluster">
        <ActionButton id="new" />
        <ActionButton id="open" />
        <ActionButton id="qsave" />
        <ActionButton id="u" disabled={!canUndo} />
        <ActionButton id="redo" disabled={!canRedo} />
      </div>
      {PROPERTY_KEYS.map((entityProperties) => (
        <CurrentProperties
          key={entityProperties}
          editor={editor}
          entityProperties={entityProperties}
          name={`Current ${propertyLabel(entityProperties).toLowerCase()}`}
        />
      ))}
      <span className="spacer" />
      <button type="button" className="button find" onClick={() => run(actionOf('palette'))}>
        <Search size={15} strokeWidth={1.75} />
        <span className="clipped quiet">Find a command</span>
        <kbd>{hintOf(actionOf('palette'))}</kbd>
      </button>
      <span className="spacer" />
      <ActionButton id="options" />
      <Dropdown name="Viewports" items={ARRANGEMENTS}>
        <LayoutGrid size={16} strokeWidth={1.75} /> Viewports
      </Dropdown>
      <button type="button" className="button primary" onClick={() => run(actionOf('export'))}>
        <ImageDown size={16} strokeWidth={1.75} /> Export
      </button>
    </header>
  );
}
