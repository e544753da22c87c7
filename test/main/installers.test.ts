/** The installers cannot be run by a test, so their settings are read as electron-builder reads them. */

import { readFileSync } from 'node:fs';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { expect, test } from 'vitest';

const config = await getConfig(process.cwd(), null, null);
const extensionsOn = (system) =>
  [...config.fileAssociations, ...(config[system].fileAssociations ?? [])].map(({ ext }) => ext);

test('the settings are valid, and the AppImage does not ask to run without the sandbox', async () => {
  await validateConfiguration(config, { isEnabled: false });
  expect(config.appImage.executableArgs).toEqual([]);
});

test('on Windows, DXF, DWG and STEP files are offered under Open with and never taken over', () => {
  const all = ['casement', 'dxf', 'dwg', 'step', 'stp'];
  expect(['win', 'linux', 'mac'].map(extensionsOn)).toEqual([['casement'], all, all]);
  const script = readFileSync(config.nsis.include, 'utf8');
  expect(script.match(/(?<=WriteReg\w+ \w+ "Software\\Classes\\\.\$\{EXTENSION\})[^"]*/g)).toEqual([
    '\\OpenWithProgids',
  ]);
  for (const macro of ['offerToOpen', 'withdrawOffer'])
    expect(script.match(new RegExp(`(?<=insertmacro ${macro} )\\w+`, 'g'))).toEqual(all.slice(1));
});
