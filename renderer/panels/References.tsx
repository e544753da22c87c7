import { Link, Link2Off } from 'lucide-react';
import type { ReactElement } from 'react';
import { ownReferences, stateOf } from '../../app/commands/blocks/references';
import { findCommand } from '../../app/commands/registry';
import type { Command } from '../../app/interaction/command';
import { isReference } from '../../app/model/document/external';
import { run } from '../actions/actions';
import { ActionButton } from '../controls/ActionButton';
import { Dropdown, type Item } from '../controls/Dropdown';
import type { Editor } from '../editor/editor';
import { useWatched } from '../state/state';
import { Panel } from './Panel';

const ACTIONS = [
  ['Reload', 'Reload'],
  ['Path', 'Choose its file…'],
  ['Unload', 'Unload'],
  ['Bind', 'Bind into this drawing'],
  ['Detach', 'Detach'],
] as const;

/** The panel is there only while the drawing has external references. */
export function References({ editor }: { editor: Editor }): ReactElement | null {
  const { workspace } = editor;
  useWatched(editor, () => workspace.tables.blocks);
  if (!workspace.tables.blocks.some(isReference)) return null;
  const itemsFor = (name: string, isLoaded: boolean): Item[] =>
    ACTIONS.filter(([option]) => isLoaded || (option !== 'Unload' && option !== 'Bind')).map(([option, label]) => ({
      key: option,
      label,
      choose: () => run({ command: findCommand('xref') as Command, answers: [option, name] }),
    }));
  return (
    <Panel title="References" aside={<ActionButton id="xattach" small />}>
      <ul>
        {ownReferences(workspace.drawing).map((reference) => {
          const { name, external } = reference;
          const state = stateOf(reference);
          const Icon = state === 'loaded' ? Link : Link2Off;
          return (
            <li key={name} className="row">
              <Dropdown name={external.path || name} className="row-name" items={itemsFor(name, state === 'loaded')}>
                <Icon size={14} strokeWidth={1.75} className="quiet" />
                <span className="clipped">{name}</span>
                {state !== 'loaded' && <span className="quiet">{state}</span>}
              </Dropdown>
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
