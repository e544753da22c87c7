import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Menu as MenuModel } from './bridge';

export function setMenus(menus: readonly MenuModel[], choose: (id: string) => void): void {
  const template = menus.map(({ label, groups }): MenuItemConstructorOptions => {
    const submenu = groups.flatMap((items): MenuItemConstructorOptions[] => [
      { type: 'separator' },
      // The page handles the keys, so that they work in a browser too and leave text fields alone.
      ...items.map((item) => ({
        id: item.id,
        label: item.label,
        accelerator: item.shortcut,
        registerAccelerator: false,
        click: () => choose(item.id),
      })),
    ]);
    return { label: `&${label}`, submenu: submenu.slice(1) };
  });
  const mac = process.platform === 'darwin';
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(mac ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template),
  );
}
