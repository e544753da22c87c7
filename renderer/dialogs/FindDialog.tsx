import { type ReactElement, useDeferredValue, useMemo, useState } from 'react';
import { replaceIn } from '../../app/commands/annotate/find';
import { zoomToObjects } from '../../app/commands/view/zoom';
import type { Match, Search } from '../../app/editing/find';
import { matchesIn } from '../../app/editing/find';
import { Field } from '../controls/Field';
import { closeDialog, Modal } from '../controls/Modal';
import type { Editor } from '../editor/editor';
import { useWatched } from '../state/state';

const MOST_LISTED = 200;

export function FindDialog({ editor }: { editor: Editor }): ReactElement {
  const { workspace } = editor;
  const drawing = useWatched(editor, () => workspace.drawing);
  const [search, setSearch] = useState<Search>({ words: '' });
  const [replacement, setReplacement] = useState('');
  const [outcome, setOutcome] = useState('');
  const settled = useDeferredValue(search);
  const matches = useMemo(() => matchesIn(drawing, workspace.compiler.fonts, settled), [drawing, workspace, settled]);

  function change(fields: Partial<Search>): void {
    setSearch({ ...search, ...fields });
    setOutcome('');
  }

  async function replace(some: readonly Match[]): Promise<void> {
    const fault = await editor.edit('Replace', () => setOutcome(replaceIn(workspace, some, settled, replacement)));
    if (fault) setOutcome(fault);
  }

  function show({ space: { key }, id }: Match): void {
    closeDialog();
    workspace.show(
      key.type === 'sheets' ? drawing.sheets.find(({ handle }) => handle === key.handle)?.name : undefined,
    );
    workspace.select([id]);
    zoomToObjects(workspace, [id], 4);
  }

  return (
    <Modal title="Find and replace" description="Searches the model, the sheets and the blocks." className="wide">
      <div className="fields">
        <label className="field">
          Find{' '}
          <input value={search.words} spellCheck={false} onChange={({ target }) => change({ words: target.value })} />
        </label>
        <label className="field">
          Replace with{' '}
          <input value={replacement} spellCheck={false} onChange={({ target }) => setReplacement(target.value)} />
        </label>
        <Field
          label="Match case"
          type="flag"
          text={String(search.matchesCase === true)}
          apply={(on) => void change({ matchesCase: on === 'true' })}
        />
        <Field
          label="Whole words"
          type="flag"
          text={String(search.isWholeWord === true)}
          apply={(on) => void change({ isWholeWord: on === 'true' })}
        />
      </div>
      <ul className="matches">
        {matches.slice(0, MOST_LISTED).map((match) => (
          <li key={`${match.space.title} ${match.id}`} className="row">
            <span className="clipped">{match.texts.join(' · ')}</span>
            <span className="quiet">{match.space.title}</span>
            <button
              type="button"
              className="button"
              disabled={match.space.key.type === 'blocks' || workspace.block !== undefined}
              onClick={() => show(match)}
            >
              Show
            </button>
            <button
              type="button"
              className="button"
              disabled={match.isLocked}
              title={match.isLocked ? 'Its layer is locked' : undefined}
              onClick={() => replace([match])}
            >
              Replace
            </button>
          </li>
        ))}
      </ul>
      <footer>
        <span className="quiet spacer" role="status">
          {outcome ||
            (search.words &&
              `Found in ${matches.length}${matches.length > MOST_LISTED ? `, of which ${MOST_LISTED} are listed` : ''}`)}
        </span>
        <button type="button" className="button" disabled={matches.length === 0} onClick={() => replace(matches)}>
          Replace all
        </button>
        <button type="button" className="button primary" onClick={closeDialog}>
          Close
        </button>
      </footer>
    </Modal>
  );
}
