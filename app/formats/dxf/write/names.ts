/** Names as AutoCAD allows them. It discards a file that has any other, so each is changed, and that is told. */

import { quoted } from '../../../base/file-error';
import type { Report } from '../../../base/report';
import { nameKey } from '../../../model/records/tables';
import type { DxfVersion } from '../versions';

export type NamedTable =
  'layers' | 'linetypes' | 'textStyles' | 'dimensionStyles' | 'blocks' | 'views' | 'sheets' | 'applications';

/** The names that the file itself uses. */
const RESERVED: Partial<Record<NamedTable, readonly string[]>> = {
  linetypes: ['bylayer', 'byblock'],
  blocks: ['$model_space', '$paper_space'],
  sheets: ['model'],
};

/** `ending` is kept whole where the name has to be cut. A caret that no space follows would be a control character. */
function allowed(name: string, version: DxfVersion, ending = ''): string {
  const [legal, mostCharacters] =
    version === 'r12'
      ? [
          name
            .normalize('NFD')
            .replace(/\p{M}/gu, '')
            .toUpperCase()
            .replace(/[^\w$-]/gu, '_'),
          31,
        ]
      : [name.replace(/[<>/\\":;?*|=,`\p{Cc}\u2028\u2029]|\^(?! )/gu, '_'), 255];
  const kept = legal.slice(0, mostCharacters - ending.length).trim();
  return (kept.replace(/[\ud800-\udbff]$|\^$/, '') || '_') + ending;
}

function noteChange(name: string, legal: string, report: Report): void {
  if (nameKey(legal) !== nameKey(name))
    report.noteName('Wrote {names}, since this DXF does not allow that name', `${quoted(name)} as ${quoted(legal)}`);
}

/**
 * By the key of each name, a distinct one that the version allows. A name that is allowed already is never displaced.
 * `referenceOf` gives the written name of the external reference that a record belongs to, which goes before a bar.
 */
export function legalNames(
  table: NamedTable,
  names: readonly string[],
  version: DxfVersion,
  report: Report,
  referenceOf: (name: string) => string | undefined = () => undefined,
): Map<string, string> {
  const written = (name: string, ending?: string): string => {
    const reference = referenceOf(name);
    return reference === undefined
      ? allowed(name, version, ending)
      : `${reference}|${allowed(name.slice(name.indexOf('|') + 1), version, ending)}`;
  };
  const reserved = RESERVED[table] ?? [];
  const stays = (name: string): boolean =>
    nameKey(written(name)) === nameKey(name) && !reserved.includes(nameKey(name));
  const taken = new Set([...reserved, ...names.filter(stays).map(nameKey)]);
  return new Map(
    names.map((name, i) => {
      if (table === 'blocks' && name.startsWith('*'))
        return [nameKey(name), `*${/^\*T/i.test(name) && version !== 'r12' ? 'T' : 'U'}${i + 1}`];
      let legal = written(name);
      if (!stays(name)) for (let n = 2; taken.has(nameKey(legal)); n++) legal = written(name, `_${n}`);
      taken.add(nameKey(legal));
      noteChange(name, legal, report);
      return [nameKey(name), legal];
    }),
  );
}

/** An attribute's tag has no spaces or exclamation marks, and in R12 it is a name like any other. */
export function legalTag(tag: string, version: DxfVersion, report: Report): string {
  const legal = version === 'r12' ? allowed(tag, version) : tag.replace(/[\s!^]/g, '_') || '_';
  noteChange(tag, legal, report);
  return legal;
}
