/** Writes the drawing properties into the header, and reports those that the version has no variable for. */

import { quoted } from '../../../base/file-error';
import { SUMMARY_VARIABLES } from '../foreign-rules';
import { isAtLeast } from '../versions';
import type { WriteContext } from './context';

export function writeProperties({ drawing, out, version, report }: WriteContext): void {
  const { summary = {}, custom = [] } = drawing.foreign?.properties ?? {};
  const lost: string[] = [];
  for (const [name, since] of SUMMARY_VARIABLES) {
    const value: string | undefined = summary[name];
    if (!isAtLeast(version, since)) {
      if (value !== undefined) lost.push(name);
    } else if (name === '$LASTSAVEDBY' && custom.length > 0) {
      // AutoCAD looks for the custom properties after this variable, so it is written even where it is empty.
      out.put(9, name, 1, value ?? '');
      for (const each of custom) out.put(9, '$CUSTOMPROPERTYTAG', 1, each.tag, 9, '$CUSTOMPROPERTY', 1, each.value);
    } else if (value !== undefined) out.put(9, name, 1, value);
  }
  if (!isAtLeast(version, '2004')) lost.push(...custom.map(({ tag }) => quoted(tag)));
  if (lost.length > 0) report.note(`Left out the drawing properties that this version cannot hold: ${lost.join(', ')}`);
}
