import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { actionOf, run } from '../actions/actions';
import { closeDrawing, switchTo } from '../actions/documents';
import { focusCommandLine } from '../actions/keyboard';
import { ActionButton } from '../controls/ActionButton';
import { IconButton } from '../controls/IconButton';
import type { Editor } from '../editor/editor';
import { useApp, useWatched } from '../state/state';

const JOURNAL_STATES = {
  kept: 'unsaved, and kept for recovery',
  writing: 'unsaved, and being kept for recovery',
  failed: 'unsaved, and its latest changes could not be kept for recovery',
};

function Tab({ editor, current }: { editor: Editor; current: boolean }): ReactElement {
  const name = useWatched(editor, () => editor.name);
  const modified = useWatched(editor, () => editor.workspace.store.modified);
  const journal = useWatched(editor, () => editor.journal?.state);
  return (
    <div
      className="tab"
      data-current={current}
      data-journal={journal}
      title={modified && journal ? `${name}: ${JOURNAL_STATES[journal]}` : name}
    >
      <button
        type="button"
        className="clipped"
        aria-current={current}
        onClick={() => {
          switchTo(editor);
          focusCommandLine();
        }}
      >
        {modified && '• '}
        {name}
      </button>
      <IconButton
        icon={X}
        label={`Close ${name}`}
        small
        onClick={() => editor.runner.cancelAll().then(() => closeDrawing(editor))}
      />
    </div>
  );
}

function BlockBanner({ editor }: { editor: Editor }): ReactElement | null {
  const block = useWatched(editor, () => editor.workspace.block?.name);
  const profile = useWatched(editor, () => editor.workspace.store.blockEdit?.profile?.title);
  const close = (answer: string): void => run({ ...actionOf('bclose save'), answers: [answer] });
  if (block === undefined) return null;
  return (
    <div className="banner" role="status">
      <span className="clipped">
        Editing {profile ? 'the profile of' : 'block'} <strong>{profile ?? block}</strong>
      </span>
      <button type="button" className="option" onClick={() => close('save')}>
        Save and close
      </button>
      <button type="button" className="option" onClick={() => close('discard')}>
        Discard
      </button>
    </div>
  );
}

export function DrawingTabs(): ReactElement {
  const editors = useApp((state) => state.editors);
  const current = useApp((state) => (state.start ? undefined : state.editor));
  return (
    <nav className="tabs" aria-label="Drawings">
      <ActionButton id="start" small pressed={!current} />
      {editors.map((editor) => (
        <Tab key={editor.id} editor={editor} current={editor === current} />
      ))}
      <span className="spacer" />
      {current && <BlockBanner editor={current} />}
    </nav>
  );
}
