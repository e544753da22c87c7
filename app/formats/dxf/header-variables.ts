/** What the reader and the writer agree on about the header variables that are carried. */

import type { Drawing } from '../../model/document/drawing';
import { currentDimensionStyle } from '../../model/entities/dimension/record';
import { type Groups, pairsOf } from '../../model/records/foreign';
import { digestOf, digestOfText } from './foreign-rules';

/** Each variable's name with the groups of its value. */
export function variablesIn(groups: Groups = []): [name: string, value: Groups][] {
  const variables: [string, (string | number)[]][] = [];
  for (const [code, value] of pairsOf(groups)) {
    if (code === 9) variables.push([String(value).trim().toUpperCase(), []]);
    else variables.at(-1)?.[1].push(code, value);
  }
  return variables;
}

/** Checksums of the settings that several variables follow from. While one holds, those keep their values from the file. */
export function headerDigestsOf(drawing: Drawing): { units: number; dimensions: number } {
  const { units, format, currentDimensionStyle: styleName } = drawing.settings;
  return {
    units: digestOfText(`${units} ${format}`),
    dimensions: digestOfText(`${styleName} ${digestOf(currentDimensionStyle(drawing))}`),
  };
}
