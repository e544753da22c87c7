import type { KeyboardEvent, ReactElement } from 'react';
import { useCallback, useState } from 'react';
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

/** Laying out all the rows would delay the opening, so they are added in batches as the list is scrolled. */
const BATCH = 40;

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
  const [rowCount, setRowCount] = useState(BATCH);
  const typed = text.trim().toLowerCase();
  const rank = (action: Action): number => (typed ? rankOf(action, typed) : Number(action.command.group !== 'Draw'));
  const found = ALL.filter((action) => rank(action) >= 0).sort((a, b) => rank(a) - rank(b));
  const reveal = useCallback((row: HTMLElement | null) => void row?.scrollIntoView({ block: 'nearest' }), []);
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
          setRowCount(BATCH);
        }}
      />
      <div
        className="results"
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
          if (scrollTop + 2 * clientHeight > scrollHeight) setRowCount(rowCount + BATCH);
        }}
      >
        {found.slice(0, Math.max(rowCount, marked + 1)).map((action, i) => {
          const Picture = ICONS[action.id];
          return (
            <button
              key={action.id}
              type="button"
              tabIndex={-1}
              className="menu-item"
              data-highlighted={i === marked || undefined}
              ref={i === marked ? reveal : undefined}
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
