import { Component, Pencil, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { ownBlocks } from '../../app/commands/blocks/insert';
import { findCommand } from '../../app/commands/registry';
import type { Command } from '../../app/interaction/command';
import { run } from '../actions/actions';
import { ActionButton } from '../controls/ActionButton';
import { IconButton } from '../controls/IconButton';
import type { Editor } from '../editor/editor';
import { useWatched } from '../state/state';
import { Panel, useFiltered } from './Panel';

export function Blocks({ editor }: { editor: Editor }): ReactElement {
  const { workspace } = editor;
  useWatched(editor, () => workspace.tables.blocks);
  const [listed, filter] = useFiltered(ownBlocks(workspace.tables), 'blocks');
  function start(id: string, name: string): void {
    workspace.select([]);
    run({ command: findCommand(id) as Command, answers: [name] });
  }
  return (
    <Panel
      title="Blocks"
      aside={
        <>
          {listed.length > 0 && <ActionButton id="purge" small />}
          <ActionButton id="blockspalette" small />
          <ActionButton id="block" icon={Plus} small />
        </>
      }
    >
      {filter}
      <ul>
        {listed.map(({ name }) => (
          <li key={name} className="row">
            <button
              type="button"
              className="row-name"
              title={`Place ${name}`}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => start('place', name)}
            >
              <Component size={14} strokeWidth={1.75} className="quiet" />
              <span className="clipped">{name}</span>
            </button>
            <IconButton icon={Pencil} label={`Edit block ${name}`} small onClick={() => start('bedit', name)} />
          </li>
        ))}
      </ul>
    </Panel>
  );
}
