/** Reads the drawing properties from the header, which is where DXF keeps what AutoCAD's DWGPROPS shows. */

import type { DrawingProperties } from '../../../model/document/foreign-file';
import type { Groups } from '../../../model/records/foreign';
import { SUMMARY_VARIABLES } from '../foreign-rules';
import { carriedValue } from './attached';
import type { DxfRecord } from './record';
import { unescaped } from './strings';

/** All the other variables, in which names are unescaped as those of records are. */
export function carriedVariablesIn(header: DxfRecord): Groups {
  return header.splitAt(9).flatMap((variable) => {
    const name = variable.name(9).toUpperCase();
    if (SUMMARY_VARIABLES.has(name) || name.startsWith('$CUSTOMPROPERTY')) return [];
    const { codes, values } = variable;
    const groups = codes.flatMap((code, i) => {
      const value = carriedValue(code, values[i]);
      return i === 0 || code < 1 || code > 481
        ? []
        : [code, typeof value === 'string' ? unescaped(value.trim()) : value];
    });
    return groups.length > 0 ? [9, name, ...groups] : [];
  });
}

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
