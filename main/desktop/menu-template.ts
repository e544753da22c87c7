/** The page's menus as Electron takes them, for each system. */

import type { MenuItemConstructorOptions } from 'electron';
import { EDITING_KEYS, type Menu } from './bridge';

/** On macOS a field can cut, copy, paste and undo only through menu items with these roles. */
const TEXT_EDITING: MenuItemConstructorOptions = {
  label: 'Text in a field',
  submenu: (['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
};

/**
 * The page handles the keys, so that they work in a browser too and leave text fields alone. macOS has no way to show a
 * key without claiming it, and gives the menus whatever the page lets pass. So there the editing keys belong to the roles.
 */
export function menuTemplate(
  menus: readonly Menu[],
  choose: (id: string) => void,
  platform: NodeJS.Platform,
): MenuItemConstructorOptions[] {
  const mac = platform === 'darwin';
  const template = menus.map(({ label, groups }): MenuItemConstructorOptions => {
    const sections = groups.map((items): MenuItemConstructorOptions[] =>
      items.map(({ id, label: title, shortcut }) => ({
        id,
        label: title,
        accelerator: mac && EDITING_KEYS.test(shortcut ?? '') ? undefined : shortcut,
        registerAccelerator: false,
        click: () => choose(id),
      })),
    );
    if (mac && label === 'Edit') sections.push([TEXT_EDITING]);
    return {
      label: mac ? label : `&${label}`,
      submenu: sections.flatMap((items) => [{ type: 'separator' } as const, ...items]).slice(1),
    };
  });
  return mac ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template;
}
