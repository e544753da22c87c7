import { expect, test } from 'vitest';
import { COMMANDS } from '../../app/commands/registry';
import { shortcutPressed } from '../../app/commands/shortcuts';
import { menuTemplate } from '../../main/desktop/menu-template';

const BOUND = COMMANDS.flatMap((command) => command.variants ?? [command]).filter(({ shortcut }) => shortcut);
const SHORTCUTS = BOUND.map(({ shortcut }) => shortcut);

test.each([
  ['US', { key: 's', code: 'KeyS' }, 'CmdOrCtrl+S'],
  ['US', { key: '+', code: 'Equal', shiftKey: true }, 'CmdOrCtrl+='],
  ['US', { key: '!', code: 'Digit1', shiftKey: true }, undefined],
  ['Russian', { key: 'ы', code: 'KeyS' }, 'CmdOrCtrl+S'],
  ['Russian', { key: 'Ы', code: 'KeyS', shiftKey: true }, 'CmdOrCtrl+Shift+S'],
  ['Russian', { key: 'б', code: 'Comma' }, 'CmdOrCtrl+,'],
  ['Greek', { key: 'ζ', code: 'KeyZ' }, 'CmdOrCtrl+Z'],
  ['Hebrew', { key: 'ד', code: 'KeyS' }, 'CmdOrCtrl+S'],
  ['Hebrew', { key: "'", code: 'KeyW', keyCode: 87 }, 'CmdOrCtrl+W'],
  ['Arabic', { key: 'ء', code: 'KeyX' }, 'CmdOrCtrl+X'],
  ['French', { key: 'à', code: 'Digit0' }, 'CmdOrCtrl+0'],
  ['French', { key: '0', code: 'Digit0', shiftKey: true }, 'CmdOrCtrl+0'],
  ['French', { key: '-', code: 'Digit6' }, 'CmdOrCtrl+-'],
  ['French', { key: 'a', code: 'KeyQ' }, 'CmdOrCtrl+A'],
  ['German', { key: 'z', code: 'KeyY' }, 'CmdOrCtrl+Z'],
  ['Dvorak', { key: "'", code: 'KeyQ', keyCode: 222 }, undefined],
  ['Dvorak', { key: 'j', code: 'KeyC', keyCode: 74 }, undefined],
  ['BÉPO', { key: 'é', code: 'KeyW' }, undefined],
  ['Polish, with AltGr', { key: 'ś', code: 'KeyS', keyCode: 83, altKey: true }, undefined],
])('on a %s keyboard, Ctrl with %j is %s', (_, press, shortcut) => {
  expect(shortcutPressed({ ...press, ctrlKey: true }, SHORTCUTS, false)).toBe(shortcut);
});

test('macOS has Cmd for every shortcut but the next tab', () => {
  const onMac = (press) => shortcutPressed(press, SHORTCUTS, true);
  expect(onMac({ key: 's', code: 'KeyS', metaKey: true })).toBe('CmdOrCtrl+S');
  expect(onMac({ key: 'a', code: 'KeyA', ctrlKey: true })).toBeUndefined();
  for (const mac of [true, false])
    expect(shortcutPressed({ key: 'Tab', code: 'Tab', ctrlKey: true }, SHORTCUTS, mac)).toBe('Ctrl+Tab');
});

function menuItemsOn(platform) {
  const items = BOUND.map(({ title, shortcut }) => ({ id: title, label: title, shortcut }));
  const flattened = (item) => [item, ...(item.submenu ?? []).flatMap(flattened)];
  return menuTemplate([{ label: 'Edit', groups: [items] }], () => {}, platform).flatMap(flattened);
}

test("in macOS's menus the editing keys belong to text fields, and elsewhere they are shown beside the commands", () => {
  const editing = ['Delete', ...[...'ACVXYZ'].map((letter) => `CmdOrCtrl+${letter}`)];
  const claimed = (platform) => editing.filter((key) => menuItemsOn(platform).some((item) => item.accelerator === key));
  expect([claimed('darwin'), claimed('win32')]).toEqual([[], editing]);
  expect(menuItemsOn('darwin').map(({ role }) => role)).toEqual(
    expect.arrayContaining(['appMenu', 'undo', 'redo', 'cut', 'copy', 'paste', 'selectAll']),
  );
  expect(menuItemsOn('linux').filter(({ role }) => role)).toEqual([]);
});
