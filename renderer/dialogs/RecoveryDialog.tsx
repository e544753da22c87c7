import { History } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { discard, recover } from '../actions/recovery';
import { closeDialog, Modal } from '../controls/Modal';
import { useApp } from '../state/state';

export function LeftDrawings(): ReactElement {
  const left = useApp((state) => state.left);
  return (
    <ul className="left-drawings">
      {left.map((each) => (
        <li key={each.id}>
          <History size={15} strokeWidth={1.75} />
          <span className="clipped">
            {each.name}{' '}
            <span className="quiet">
              {new Date(each.changedMs).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
            </span>
          </span>
          <button
            type="button"
            className="button primary"
            aria-label={`Recover ${each.name}`}
            onClick={() => recover(each)}
          >
            Recover
          </button>
          <button type="button" className="button" aria-label={`Discard ${each.name}`} onClick={() => discard(each)}>
            Discard
          </button>
        </li>
      ))}
    </ul>
  );
}

export function RecoveryDialog(): ReactElement {
  const none = useApp((state) => state.left.length === 0);
  useEffect(() => void (none && closeDialog()), [none]);
  return (
    <Modal
      title="Recover drawings"
      description="These had unsaved changes when Casement last stopped. Each comes back up to its last command."
    >
      <LeftDrawings />
      <footer>
        <button type="button" className="button" title="They stay on the start screen" onClick={closeDialog}>
          Later
        </button>
      </footer>
    </Modal>
  );
}
