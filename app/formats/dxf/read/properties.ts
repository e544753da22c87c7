/** Reads the drawing properties from the header, which is where DXF keeps what AutoCAD's DWGPROPS shows. */

import type { DrawingProperties } from '../../../model/document/foreign-file';
import { SUMMARY_VARIABLES } from '../foreign-rules';
import type { DxfRecord } from './record';
import { unescaped } from './strings';

/** Undefined where the header has none. Most files list the summary variables with empty values, which say nothing. */
export function propertiesIn(header: DxfRecord): DrawingProperties | undefined {
  const summary: Record<string, string> = {};
  const custom: { tag: string; value: string }[] = [];
  let previous = '';
  for (const variable of header.splitAt(9)) {
    const name = variable.name(9).toUpperCase();
    const value = unescaped(variable.rawText(1));
    if (name === '$CUSTOMPROPERTYTAG') custom.push({ tag: value, value: '' });
    else if (name === '$CUSTOMPROPERTY') {
      if (previous !== '$CUSTOMPROPERTYTAG') custom.push({ tag: '', value });
      else custom[custom.length - 1].value = value;
    } else if (SUMMARY_VARIABLES.has(name) && value.trim()) summary[name] = value;
    previous = name;
  }
  return custom.length + Object.keys(summary).length > 0 ? { summary, custom } : undefined;
}
