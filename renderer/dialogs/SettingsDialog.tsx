import type { ReactElement } from 'react';
import { UserError } from '../../app/base/errors';
import { setLengthFormat } from '../../app/commands/format/styles';
import type { Preferences } from '../../app/formats/preferences';
import { readPreferences, SCROLLING, THEMES, writePreferences } from '../../app/formats/preferences';
import type { Workspace } from '../../app/interaction/workspace';
import { LENGTH_FORMATS } from '../../app/model/records/number-format';
import type { Property } from '../../app/model/records/property';
import { choice, field, property } from '../../app/model/records/property';
import { SNAP_KINDS, SNAPS } from '../../app/model/records/snap-kinds';
import type { Settings } from '../../app/model/records/tables';
import { UNITS } from '../../app/model/records/units';
import { RecordFields } from '../controls/Field';
import { CloseFooter, Modal } from '../controls/Modal';
import type { Editor } from '../editor/editor';
import { prefer, toggleSnap } from '../state/preferences';
import { useApp, useWatched } from '../state/state';
import { FontFolders } from './FontFolders';

const POINT_STYLES: Readonly<Record<string, number>> = {
  Dot: 0,
  Plus: 2,
  Cross: 3,
  Circle: 33,
  'Circled cross': 35,
  Square: 65,
};

const DRAWING: readonly Property<Settings>[] = [
  choice('One unit is', 'units', UNITS),
  choice('Lengths', 'format', LENGTH_FORMATS),
  field('Precision', 'number', 'decimals'),
  field('Dash scale', 'number', 'linetypeScale'),
  {
    ...property<Settings, 'choice'>(
      'Points',
      'choice',
      ({ pointStyle }) =>
        Object.keys(POINT_STYLES).find((key) => POINT_STYLES[key] === pointStyle) ?? `Style ${pointStyle}`,
      (settings, key) => ({ ...settings, pointStyle: POINT_STYLES[key] }),
    ),
    choices: () => Object.keys(POINT_STYLES),
  },
];

const PROGRAM: readonly Property<Preferences>[] = [
  choice('Theme', 'theme', THEMES),
  choice('Scrolling', 'scrolling', SCROLLING),
  field('Polar angle', 'angle', 'polarDegrees'),
  field('Values at the cursor', 'flag', 'cursorInput'),
  field('Right click is Enter', 'flag', 'rightClickEnters'),
];

function saveSettings(workspace: Workspace, settings: Settings): void {
  if (settings.format === workspace.tables.settings.format) workspace.changeSettings(settings);
  else setLengthFormat(workspace, settings.format);
}

function savePreferences(_: Workspace, preferences: Preferences): void {
  if (readPreferences(writePreferences(preferences)).ignored.length > 0)
    throw new UserError('That value is out of range');
  prefer(preferences);
}

export function SettingsDialog({ editor }: { editor: Editor }): ReactElement {
  const preferences = useApp((state) => state.preferences);
  const settings = useWatched(editor, () => editor.workspace.tables.settings);
  return (
    <Modal title="Settings" description="Changes take effect at once." className="wide">
      <div className="side-by-side">
        <div className="fields">
          <h3>Casement</h3>
          <RecordFields editor={editor} record={preferences} properties={PROGRAM} save={savePreferences} />
          <h3>Snap to</h3>
          <div className="checks">
            {SNAP_KINDS.map((kind) => (
              <label key={kind} className="check">
                <input type="checkbox" checked={preferences.snaps.includes(kind)} onChange={() => toggleSnap(kind)} />
                {SNAPS[kind][0]}
              </label>
            ))}
          </div>
        </div>
        <div className="fields">
          <h3>This drawing</h3>
          <RecordFields editor={editor} record={settings} properties={DRAWING} save={saveSettings} />
          <p className="quiet">
            Changing the unit rescales nothing. Precision counts decimals, or halvings of an inch.
          </p>
          <button type="button" className="button" onClick={() => useApp.setState({ dialog: { type: 'styles' } })}>
            Text and dimension styles…
          </button>
          <FontFolders />
        </div>
      </div>
      <CloseFooter />
    </Modal>
  );
}
