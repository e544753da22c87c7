import { expect, test } from 'vitest';
import { COMMANDS } from '../../app/commands/registry';
import { interactive, scripted } from '../support/session';

const GROUPS = ['Draw', 'Modify', 'Solid', 'Annotate', 'Sheet', 'Format', 'Edit', 'View', 'Tools', 'File', 'Help'];

/** The first question that a command asks in a drawing with something in it. */
async function firstPrompt(command) {
  const { workspace } = await scripted('point 0,0\nblock Part 0,0 last;\ninsert Part 0,0 1 1 0');
  const { runner } = interactive(workspace.drawing);
  await runner.start(command);
  const { message, options } = runner.prompt ?? {};
  return message
    ? `${message}${options.length > 0 && !options.includes('ALL') ? ` [${options.join(' / ')}]` : ''}`
    : '';
}

async function row(command) {
  const names = [command.name, ...(command.aliases ?? [])].map((name) => `\`${name.toUpperCase()}\``).join(' ');
  const keys = [command, ...(command.variants ?? [])].flatMap(
    ({ shortcut }) => shortcut?.replace('CmdOrCtrl', 'Ctrl') ?? [],
  );
  return `| ${names} | ${command.summary.replaceAll('<>', '`<>`')} | ${await firstPrompt(command)} | ${keys.join(' ')} |`;
}

test('docs/commands.md is what the registry says', async () => {
  // Test files share the clipboard, and PASTECLIP asks nothing while it is empty.
  await interactive((await scripted('point 0,0')).workspace.drawing).type('copybase', '0,0', 'all', '');
  const lines = [
    '# Commands',
    '',
    '`npm run docs` writes this page from the registry. The capitals of an option are its short form.',
    '[Command line](command-line.md) says how points, numbers and selections are typed.',
  ];
  for (const group of GROUPS) {
    lines.push('', `## ${group}`, '', '| Names | What it does | First prompt | Keys |', '| --- | --- | --- | --- |');
    for (const command of COMMANDS.filter((each) => each.group === group)) lines.push(await row(command));
  }
  expect(new Set(COMMANDS.map(({ group }) => group))).toEqual(new Set(GROUPS));
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('../../docs/commands.md');
});
