import type { KeyboardEvent, ReactElement } from 'react';
import { useState } from 'react';
import { COMMANDS } from '../../app/commands/registry';
import type { Action } from '../actions/actions';
import { ACTIONS, hintOf, run } from '../actions/actions';
import { ICONS } from '../controls/icons';
import { closeDialog, Modal } from '../controls/Modal';

/** The palette also offers the commands that no menu lists. */
const ALL: readonly Action[] = [
  ...ACTIONS,
  ...COMMANDS.filter(({ variants }) => variants?.length === 0).map((command) => ({
    id: command.name,
    title: command.title,
    command,
    answers: [],
  })),
];

/** Ranks an action against the search text, with lower being better. Every typed word must occur somewhere. */
function rankOf({ title, command }: Action, typed: string): number {
  const [own, names] = [title.toLowerCase(), [command.name, ...(command.aliases ?? [])]];
  const holds = (text: string): boolean => typed.split(/\s+/).every((word) => text.includes(word));
  const ways = [
    own === typed,
    names.includes(typed),
    own.startsWith(typed),
    holds(own),
    holds(`${own} ${names.join(' ')} ${command.summary.toLowerCase()}`),
  ];
  return ways.indexOf(true);
}

export function CommandPalette(): ReactElement {
  const [text, setText] = useState('');
  const [marked, setMarked] = useState(0);
  const typed = text.trim().toLowerCase();
  const rank = (action: Action): number => (typed ? rankOf(action, typed) : Number(action.command.group !== 'Draw'));
  const found = ALL.filter((action) => rank(action) >= 0).sort((a, b) => rank(a) - rank(b));
  function choose(action: Action): void {
    closeDialog();
    run(action);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by) setMarked(Math.max(0, Math.min(marked + by, found.length - 1)));
    else if (event.key === 'Enter' && found[marked]) choose(found[marked]);
    else return;
    event.preventDefault();
  }
  return (
    <Modal title="Find a command" description="Type part of its name, or of what it does." className="palette">
      <input
        aria-label="Find a command"
        placeholder="Find a command by its name, or by what it does"
        spellCheck={false}
        value={text}
        onKeyDown={onKeyDown}
        onChange={(event) => {
          setText(event.target.value);
          setMarked(0);
        }}
      />
      <div className="results">
        {found.map((action, i) => {
          const Picture = ICONS[action.id];
          return (
            <button
              key={action.id}
              type="button"
              tabIndex={-1}
              className="menu-item"
              data-highlighted={i === marked || undefined}
              ref={(row) => void (i === marked && row?.scrollIntoView({ block: 'nearest' }))}
              onClick={() => choose(action)}
            >
              {Picture ? <Picture size={15} strokeWidth={1.75} /> : <span className="no-icon" />}
              <span>{action.title}</span>
              <span className="quiet clipped">{action.command.summary}</span>
              <kbd>{hintOf(action)}</kbd>
            </button>
          );
        })}
        {found.length === 0 && <p className="quiet">No command matches.</p>}
      </div>
    </Modal>
  );
}
