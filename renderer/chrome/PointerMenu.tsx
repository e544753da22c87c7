/** The context menu over a viewport: for the prompt, for the selection, or for neither. */

import { Repeat } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { editablesOf } from '../../app/commands/annotate/text-edit';
import { POINT_MODIFIERS, SNAP_PREFIX } from '../../app/interaction/point-entry';
import { matchOption, type Prompt } from '../../app/interaction/prompt';
import type { KindName } from '../../app/model/entities/registry';
import { SNAP_KINDS, SNAPS } from '../../app/model/records/snap-kinds';
import { actionItem } from '../controls/ActionButton';
import type { Item } from '../controls/Dropdown';
import { MenuItems } from '../controls/Dropdown';
import type { Editor } from '../editor/editor';
import { useApp } from '../state/state';
import { OptionName } from './CommandLine';

function promptItems({ runner, cursor }: Editor, prompt: Prompt): Item[] {
  const snaps =
    prompt.wants === 'point' ? [...POINT_MODIFIERS, ...SNAP_KINDS.map((kind) => SNAPS[kind]), ['No snap', 'none']] : [];
  return [
    ...(prompt.takesEnter ? [{ key: 'enter', label: 'Enter', choose: () => cursor.enter('') }] : []),
    { key: 'cancel', label: 'Cancel', hint: 'Esc', choose: () => runner.cancel() },
    ...prompt.options.map((option, i) => ({
      key: option,
      label: (
        <span>
          <OptionName option={option} />
        </span>
      ),
      divided: i === 0,
      choose: () => cursor.enter(option),
    })),
    ...snaps.map(([label, typed], i) => ({
      key: typed,
      label,
      hint: typed.slice(0, typed === 'from' ? 4 : 3).toUpperCase(),
      divided: i === 0 || i === POINT_MODIFIERS.length,
      choose: () => cursor.enter(matchOption(typed, prompt.options) ? SNAP_PREFIX + typed : typed),
    })),
  ];
}

const OF_KIND: Partial<Record<KindName, readonly string[]>> = {
  insert: ['bedit', 'xclip', 'explode'],
  table: ['tabledit', 'tableexport'],
  multileader: ['mleaderedit'],
  polyline: ['pedit'],
  hatch: ['hatchedit'],
};

function idleItems({ runner, workspace, cursor }: Editor): Item[] {
  const [[, only] = []] = workspace.selection.size === 1 ? workspace.entries(workspace.selection) : [];
  const own = [
    ...(only && editablesOf(only, workspace.resources).length > 0 ? ['textedit'] : []),
    ...((only && OF_KIND[only.kind]) ?? []),
  ];
  const sections =
    workspace.selection.size > 0
      ? [
          own,
          ['move', 'copy', 'rotate', 'scale', 'mirror', 'erase'],
          ['cutclip', 'copyclip', 'pasteclip'],
          ['tofront', 'toback', 'block', 'group', 'ungroup'],
          ['selectsimilar', 'isolateobjects', 'hideobjects', 'layiso'],
        ]
      : [
          ['u', 'redo'],
          ['pasteclip', 'select all', 'qselect', 'find'],
          ['zoom extents', 'zoom window', 'zoom previous'],
          ['options'],
        ];
  const { repeatable } = runner;
  const repeat = repeatable
    ? [
        {
          key: 'repeat',
          label: (
            <>
              <Repeat size={15} strokeWidth={1.75} />
              Repeat {repeatable.title}
            </>
          ),
          hint: 'Enter',
          choose: () => cursor.enter(''),
        },
      ]
    : [];
  return [...repeat, ...sections.flatMap((ids) => ids.map((id, i) => actionItem(id, i === 0)))].map((item, i) =>
    i === 0 ? { ...item, divided: false } : item,
  );
}

export function PointerMenu({ editor }: { editor: Editor }): ReactElement | null {
  const at = useApp((state) => state.menuAt);
  const { prompt } = editor.runner;
  if (!at) return null;
  return (
    <DropdownMenu.Root open onOpenChange={() => useApp.setState({ menuAt: undefined })}>
      <DropdownMenu.Trigger aria-label="Context menu" style={{ position: 'fixed', left: at[0], top: at[1] }} />
      <MenuItems side="right" items={prompt ? promptItems(editor, prompt) : idleItems(editor)} />
    </DropdownMenu.Root>
  );
}
