import { Component, type ReactNode } from 'react';
import { messageOf } from '../app/base/errors';
import { useApp } from './state/state';

/** Shows the user an error that no other code handled. */
export function showFault(error: unknown): void {
  const { editor } = useApp.getState();
  const text = `Something went wrong: ${messageOf(error)}`;
  if (editor?.log.at(-1)?.text !== text) editor?.say(text, 'error');
}

interface GuardState {
  readonly fault?: string;
}

/**
 * An error boundary. React empties the window when a component throws, but the drawings live outside React, so it can
 * be rebuilt.
 */
export class Guard extends Component<{ readonly children: ReactNode }, GuardState> {
  override state: GuardState = {};

  static getDerivedStateFromError(error: unknown): GuardState {
    return { fault: messageOf(error) };
  }

  private readonly resume = async (): Promise<void> => {
    const { editor } = useApp.getState();
    await editor?.runner.cancelAll();
    editor?.workspace.select([]);
    useApp.setState({ dialog: undefined, menuAt: undefined });
    this.setState({ fault: undefined });
  };

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <div className="dialog" role="alertdialog" aria-label="Something went wrong">
        <h2>Something went wrong</h2>
        <p>The window could not be shown: {this.state.fault}. Your drawings are still open.</p>
        <footer>
          <button type="button" className="button primary" onClick={this.resume}>
            Show it again
          </button>
        </footer>
      </div>
    );
  }
}
