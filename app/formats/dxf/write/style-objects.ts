/** The styles of multileaders, multilines and tables. One that came with the drawing is used, and any other is made. */

import type { ForeignObject } from '../../../model/records/foreign';
import { nameKey } from '../../../model/records/tables';
import { entriesIn } from '../foreign-rules';
import { MULTILEADER_VERSION } from '../group-codes';
import { hexOf } from '../handles';
import type { StyleObject, StyleType, WriteContext } from './context';
import type { Pairs } from './tags';

const dictionaryNameOf = (type: StyleType): string => `ACAD_${type}`;

/** The styles of a type that came with the drawing and go into the file, by the keys of their names. */
function carriedStyles(type: StyleType, context: WriteContext): Map<string, ForeignObject> {
  const { objects = [] } = context.placedOf('root');
  return new Map(
    entriesIn(context.foreignRootEntry(dictionaryNameOf(type)) ?? {}).flatMap(([name, handle]) =>
      objects.filter((object) => object.handle === handle).map((object) => [nameKey(name), object] as const),
    ),
  );
}

/**
 * Finds or makes the style of a name. With `signature`, which sums up a style's groups, only an equal style will do,
 * and where the name is taken by another the new one gets a number.
 */
export function styleObjectFor(
  context: WriteContext,
  type: StyleType,
  wanted: string,
  pairsFor: (name: string) => Pairs,
  signature: (groups: Pairs) => string = () => '',
): StyleObject {
  const own = signature(pairsFor(wanted));
  const key = `${type} ${nameKey(wanted)} ${own}`;
  const known = context.styleObjects.get(key);
  if (known) return known;
  const carried = carriedStyles(type, context);
  const found = carried.get(nameKey(wanted));
  const others = [...context.styleObjects.values()].filter((style) => style.type === type);
  const isTaken = (name: string): boolean =>
    carried.has(nameKey(name)) || others.some((style) => nameKey(style.name) === nameKey(name));
  let name = wanted;
  for (let n = 2; isTaken(name); n++) name = `${wanted}_${n}`;
  const style =
    found && signature(found.groups ?? []) === own
      ? { type, name: wanted, handle: hexOf(found.handle) }
      : { type, name, handle: context.out.newHandle(), pairs: pairsFor(name) };
  context.styleObjects.set(key, style);
  return style;
}

const madeStyles = ({ styleObjects }: WriteContext): StyleObject[] =>
  [...styleObjects.values()].filter(({ pairs }) => pairs);

/** The dictionaries that the root has to be given for the styles that were made. */
export const newStyleDictionaries = (context: WriteContext): string[] =>
  [...new Set(madeStyles(context).map(({ type }) => dictionaryNameOf(type)))].filter(
    (name) => !context.foreignRootEntry(name),
  );

/** This comes before the carried objects are written, since their dictionaries get entries from it. */
export function writeStyleObjects(context: WriteContext): void {
  const { out, records } = context;
  const styles = madeStyles(context);
  for (const type of new Set(styles.map((style) => style.type))) {
    const key = dictionaryNameOf(type);
    const members = styles.filter((style) => style.type === type);
    const entries = members.flatMap(({ name, handle }) => [3, name, 350, handle]);
    const carried = context.foreignRootEntry(key);
    const owner = carried
      ? hexOf(carried.handle)
      : out.begin('DICTIONARY', context.handleOf('root'), context.handleOf(key));
    if (carried) records.addedEntries.set(carried.handle, entries);
    else out.put(100, 'AcDbDictionary', 281, 1, ...entries);
    for (const { handle, pairs = [] } of members) {
      records.begin(type, owner, { handle, reactors: [owner] });
      out.put(...pairs);
      if (type === 'MLEADERSTYLE' && context.marksMultileaders) out.put(1001, ...MULTILEADER_VERSION);
    }
  }
}
