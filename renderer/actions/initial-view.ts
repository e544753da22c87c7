/** Explains to the user why a drawing that has just been opened looks blank, or opens on a sheet. */

import { areasOf } from '../../app/commands/file/export-areas';
import { sheetInPlaceOfModel } from '../../app/model/document/sheet';
import { unseenWarnings } from '../../app/plot/unseen';
import type { Editor } from '../editor/editor';
import { screenSettings } from '../state/theme';

export function explainInitialView(editor: Editor): void {
  const { workspace } = editor;
  const sheet = sheetInPlaceOfModel(workspace.drawing);
  if (sheet) {
    workspace.show(sheet.name);
    editor.say(`The model is empty, so sheet "${sheet.name}" is shown`);
  }
  // A drawing with no viewport of its own is about to be given one that shows it.
  const hasView = workspace.modelViewports.all.length > 0;
  const [area] = areasOf(workspace, workspace.sheet ? 'sheet' : hasView ? 'viewport' : 'extents');
  const recolour = area.sheet ? 'Give them another colour' : 'Switch the THEME, or give them another colour';
  const warnings = unseenWarnings(
    area.list,
    { view: area.view, sheet: area.sheet, settings: screenSettings(false) },
    {
      empty: editor.warnings.length > 0 ? 'The import report tells what was skipped' : undefined,
      outside: area.sheet ? undefined : 'Use ZOOM Extents',
      off: 'Turn layers on in the Layers panel',
      frozen: 'Thaw layers in the Layers panel',
      'lost lines': recolour,
      'lost fills': recolour,
    },
  );
  for (const warning of warnings) editor.say(warning, 'error');
}
