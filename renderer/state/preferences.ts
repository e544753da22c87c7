/** Loads and saves the settings, and applies the theme that they choose. */

import { messageOf } from '../../app/base/errors';
import type { Preferences } from '../../app/formats/preferences';
import { readPreferences, writePreferences } from '../../app/formats/preferences';
import type { Aid } from '../../app/interaction/command';
import type { SnapKind } from '../../app/model/records/snap-kinds';
import { SNAP_KINDS } from '../../app/model/records/snap-kinds';
import { platform } from '../platform';
import { useApp } from './state';

const systemIsLight = matchMedia('(prefers-color-scheme: light)');

function apply(preferences: Preferences): void {
  const light = preferences.theme === 'system' ? systemIsLight.matches : preferences.theme === 'light';
  document.documentElement.dataset.theme = light ? 'light' : 'dark';
  platform.setTheme(preferences.theme);
  useApp.setState({ preferences, light });
}

/** Loads the settings, and resolves to a warning for each value that could not be used. */
export async function loadPreferences(): Promise<string[]> {
  const { preferences, ignored } = readPreferences(await platform.readPreferences());
  apply(preferences);
  systemIsLight.addEventListener('change', () => apply(useApp.getState().preferences));
  return ignored;
}

export function prefer(change: Partial<Preferences>): void {
  const { preferences: old, editor } = useApp.getState();
  const preferences = { ...old, ...change };
  apply(preferences);
  editor?.cursor.aim();
  platform
    .writePreferences(writePreferences(preferences))
    .catch((error) => editor?.say(`The settings were not kept: ${messageOf(error)}`, 'error'));
}

/** Ortho overrides polar tracking, so switching polar tracking on switches ortho off. */
export function toggleAid(aid: Aid): void {
  const { preferences } = useApp.getState();
  if (aid === 'polar' && preferences.ortho) prefer({ polar: true, ortho: false });
  else prefer({ [aid]: !preferences[aid] });
}

export function toggleSnap(kind: SnapKind): void {
  const { snaps } = useApp.getState().preferences;
  prefer({ snaps: SNAP_KINDS.filter((each) => snaps.includes(each) !== (each === kind)) });
}
