import type { ReactElement } from 'react';
import { closeDialog, Modal } from '../controls/Modal';
import type { Editor } from '../editor/editor';
import { useApp } from '../editor/state';
import { ExportDialog } from './ExportDialog';

export function Dialogs({ editor }: { editor: Editor }): ReactElement | null {
  const dialog = useApp((state) => state.dialog);
  if (!dialog) return null;
  if (dialog.type === 'export') return <ExportDialog editor={editor} />;
  return (
    <Modal title={dialog.title} description={dialog.text}>
      {!!dialog.lines?.length && (
        <ul className="report">
          {dialog.lines.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
      <footer>
        <button type="button" className="button primary" onClick={closeDialog}>
          OK
        </button>
      </footer>
    </Modal>
  );
}

export function Progress(): ReactElement | null {
  const task = useApp((state) => state.task);
  if (!task) return null;
  return (
    <div className="task" role="status">
      <span>{task.title}</span>
      <progress value={task.share || undefined} aria-label={task.title} />
      <button type="button" className="button" onClick={task.cancel}>
        Cancel
      </button>
    </div>
  );
}
