import { Dialog } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { focusCommandLine } from '../actions/keyboard';
import { useApp } from '../state/state';

export const closeDialog = (): void => useApp.setState({ dialog: undefined });

interface Props {
  readonly title: string;
  readonly description: string;
  readonly className?: string;
  readonly children: ReactNode;
  /** A dialog that lies over another closes only itself. */
  close?(): void;
}

export function Modal({ title, description, className = '', children, close = closeDialog }: Props): ReactElement {
  return (
    <Dialog.Root open onOpenChange={close}>
      <Dialog.Portal>
        <Dialog.Overlay className="veil" />
        <Dialog.Content className={`dialog ${className}`} onCloseAutoFocus={focusCommandLine}>
          <Dialog.Title>{title}</Dialog.Title>
          <Dialog.Description>{description}</Dialog.Description>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

export function CloseFooter({ label = 'Close' }: { label?: string }): ReactElement {
  return (
    <footer>
      <button type="button" className="button primary" onClick={closeDialog}>
        {label}
      </button>
    </footer>
  );
}
