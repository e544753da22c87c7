import { UserError } from '../../base/errors';
import { groupsOf, withoutImportedGroups } from '../../editing/groups';
import type { Command } from '../../interaction/command';
import { askToUse } from '../../interaction/selection';
import { unnamedGroup } from '../../model/document/handles';
import { askForEntries } from './transform';

export const GROUP_COMMANDS: readonly Command[] = [
  {
    name: 'group',
    aliases: ['g'],
    title: 'Group',
    summary: 'Make objects one for selecting',
    group: 'Edit',
    shortcut: 'CmdOrCtrl+G',
    async run(context) {
      const { workspace, say } = context;
      const entries = await askForEntries(context);
      if (entries.length < 2) throw new UserError('A group needs two objects or more');
      const group = unnamedGroup(workspace.store.newHandle());
      workspace.put(entries.map(([id, entity]) => [id, { ...entity, group }]));
      say(`Grouped ${entries.length}`);
    },
  },
  {
    name: 'ungroup',
    title: 'Ungroup',
    summary: 'Dissolve groups, and leave their objects',
    group: 'Edit',
    shortcut: 'CmdOrCtrl+Shift+G',
    async run(context) {
      const { workspace, say } = context;
      const groups = groupsOf(await askToUse(context), workspace.entities, workspace.drawing);
      if (groups.length === 0) throw new UserError('None of those is in a group');
      const members = workspace.entries(groups.flatMap(({ handle, ids }) => (handle ? [] : ids)));
      workspace.put(members.map(([id, entity]) => [id, { ...entity, group: undefined }]));
      workspace.update((drawing) => withoutImportedGroups(drawing, groups));
      say(`Dissolved ${groups.length} ${groups.length > 1 ? 'groups' : 'group'}`);
    },
  },
  {
    name: 'pickstyle',
    title: 'Select whole groups',
    summary: '1 selects whole groups, and 0 their members one by one',
    group: 'Edit',
    transparent: true,
    variants: [{ title: 'Select whole groups, or not', answers: [''], shortcut: 'CmdOrCtrl+Shift+A' }],
    async run({ ask, workspace: { memory }, say }) {
      memory.ignoresGroups =
        (await ask.integer('New value', [0, 3], { fallback: Number(memory.ignoresGroups ?? false) })) % 2 === 0;
      say(memory.ignoresGroups ? 'Members of groups are selected one by one' : 'Groups are selected whole');
    },
  },
];
