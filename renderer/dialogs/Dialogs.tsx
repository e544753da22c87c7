import type { ReactElement } from 'react';
import { CloseFooter, Modal } from '../controls/Modal';
import type { Editor } from '../editor/editor';
import type { Task } from '../state/state';
import { useApp } from '../state/state';
import { BlockLibrary } from './BlockLibrary';
import { ColourDialog } from './ColourDialog';
import { CommandPalette } from './CommandPalette';
import { ExportDialog } from './ExportDialog';
import { FindDialog } from './FindDialog';
import { HelpDialog } from './HelpDialog';
import { LayerTable } from './LayerTable';
import { RecoveryDialog } from './RecoveryDialog';
import { SettingsDialog } from './SettingsDialog';
import { StylesDialog } from './StylesDialog';

export function Dialogs({ editor }: { editor: Editor }): ReactElement | null {
  const dialog = useApp((state) => state.dialog);
  if (!dialog) return null;
  if (dialog.type === 'export') return <ExportDialog editor={editor} purpose={dialog.purpose} />;
  if (dialog.type === 'recovery') return <RecoveryDialog />;
  if (dialog.type === 'palette') return <CommandPalette />;
  if (dialog.type === 'settings') return <SettingsDialog editor={editor} />;
  if (dialog.type === 'colour') return <ColourDialog choose={dialog.choose} />;
  if (dialog.type === 'layers') return <LayerTable editor={editor} />;
  if (dialog.type === 'find') return <FindDialog editor={editor} />;
  if (dialog.type === 'blockLibrary') return <BlockLibrary editor={editor} />;
  if (dialog.type === 'help') return <HelpDialog topic={dialog.topic} />;
  if (dialog.type !== 'message') return <StylesDialog editor={editor} />;
  return (
    <Modal title={dialog.title} description={dialog.text}>
      {!!dialog.lines?.length && (
        <ul className="report">
          {dialog.lines.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
      <CloseFooter label="OK" />
    </Modal>
  );
}

function TaskBar({ task }: { task: Task }): ReactElement {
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

export function Progress(): ReactElement {
  const tasks = useApp((state) => state.tasks);
  return (
    <div className="tasks">
      {[...tasks].map(([id, task]) => (
        <TaskBar key={id} task={task} />
      ))}
    </div>
  );
}
