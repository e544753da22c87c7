/** Shortcuts, Esc, and typing that belongs to the command line wherever the focus is. */

import { EDITING_KEYS } from '../../main/desktop/bridge';
import { cancelKernelWork } from '../state/kernel';
import { useApp } from '../state/state';
import { actionForKey, run } from './actions';

/** Typing goes to the text that is being edited, and otherwise to the command line. */
export function focusCommandLine(event?: Event): void {
  event?.preventDefault();
  if (!useApp.getState().dialog)
    (document.getElementById('text-editor') ?? document.getElementById('command-input'))?.focus();
}

export function onKeyDown(event: KeyboardEvent): void {
  const { editor, dialog, mode, start } = useApp.getState();
  const target = event.target as HTMLElement;
  if (!editor || event.defaultPrevented || dialog || target.closest('[role=menu], [role=dialog]')) return;
  const field = target.closest<HTMLInputElement>('input, textarea, select, [contenteditable]');
  const commandLine = document.getElementById('command-input');
  const inOtherField = field !== null && field !== commandLine;

  const action = actionForKey(event);
  const inText = inOtherField || field?.value || getSelection()?.toString();
  if (action && !(inText && EDITING_KEYS.test(action.shortcut ?? ''))) {
    event.preventDefault();
    run(action);
  } else if (event.key === 'Escape') {
    commandLine?.focus();
    if (mode !== 'select') useApp.setState({ mode: 'select' });
    else if (start) useApp.setState({ start: false });
    else if (!inOtherField || editor.runner.prompt?.inPlace) {
      editor.cursor.type('');
      if (!cancelKernelWork()) editor.runner.cancel();
    }
  } else if (!field && !event.ctrlKey && !event.metaKey && /^\S$/u.test(event.key)) {
    focusCommandLine();
  }
}
