import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { paperNameOf } from '../../app/model/records/papers';
import { actionOf, run } from '../actions/actions';
import { focusCommandLine } from '../actions/keyboard';
import { ActionButton, actionItem } from '../controls/ActionButton';
import { Dropdown } from '../controls/Dropdown';
import type { Editor } from '../editor/editor';
import { useApp, useWatched } from '../state/state';

const SHEET_ACTIONS = [
  'viewbase first',
  'viewbase third',
  'viewproj',
  'viewsection',
  'viewdetail',
  'mview',
  'mview round',
  'mview polygonal',
  'mview object',
];
const TAB_ACTIONS = ['layout copy', 'layout forward', 'layout delete'];

export function SheetTabs({ editor }: { editor: Editor }): ReactElement {
  const { workspace, runner } = editor;
  const sheets = useWatched(editor, () => workspace.drawing.sheets);
  const current = useWatched(editor, () => workspace.sheet?.name);
  async function show(name: string | undefined): Promise<void> {
    await runner.cancelAll();
    useApp.setState({ start: false });
    await editor.edit('Sheet', () => workspace.show(name));
    focusCommandLine();
  }
  const tabs = [
    { name: undefined, label: 'Model' },
    ...sheets.map(({ name, sizeMm }) => ({ name, label: [name, paperNameOf(sizeMm)].filter(Boolean).join(' · ') })),
  ];
  return (
    <nav className="tabs sheets" aria-label="Sheets">
      {tabs.map(({ name, label }) => (
        <div key={name ?? ''} className="tab" data-current={name === current}>
          <button type="button" className="clipped" aria-current={name === current} onClick={() => show(name)}>
            {label}
          </button>
          {name !== undefined && name === current && (
            <Dropdown name="This sheet" className="switch" items={TAB_ACTIONS.map((id) => actionItem(id))} />
          )}
        </div>
      ))}
      <ActionButton id="layout new" icon={Plus} small />
      <span className="spacer" />
      <button
        type="button"
        className="button"
        title={actionOf('viewbase').command.summary}
        onClick={() => run(actionOf('viewbase'))}
      >
        Standard views
      </button>
      {current !== undefined && (
        <Dropdown
          name="Add a view"
          items={SHEET_ACTIONS.map((id) => actionItem(id, id === 'viewproj' || id === 'mview'))}
        >
          Add a view
        </Dropdown>
      )}
    </nav>
  );
}
