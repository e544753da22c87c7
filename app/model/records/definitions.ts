/** Reads `.pat` and `.lin` files. In both, a line `*NAME,description` begins a definition, and `;` a comment. */

import { FileError, quoted } from '../../base/file-error';
import { MAX_MAGNITUDE } from '../../base/limits';
import { cosSin } from '../../geometry/angle';
import type { Linetype, LinetypeSymbol, Pattern } from './tables';
import { LINETYPE_SHAPES, nameKey } from './tables';

interface Definition {
  readonly name: string;
  readonly description: string;
  readonly place: string;
  readonly rows: { readonly fields: string[]; readonly place: string; readonly symbols: readonly string[] }[];
}

function definitionsIn(text: string, kind: string): Definition[] {
  const definitions: Definition[] = [];
  text.split('\n').forEach((whole, index) => {
    const place = `line ${index + 1}`;
    const header = /^\s*\*\s*([^,;]*[^,;\s])\s*(?:,(.*))?/.exec(whole);
    const symbols: string[] = [];
    const plain = whole.replace(/\[((?:"[^"]*"|[^\]"])*)\]/g, (_, inner: string) => `[${symbols.push(inner) - 1}`);
    const fields = plain
      .replace(/;.*|\p{Cc}/gu, '')
      .split(',')
      .map((field) => field.trim())
      .filter(Boolean);
    if (header) definitions.push({ name: header[1], description: header[2]?.trim() ?? '', place, rows: [] });
    else if (fields.length > 0) definitions.at(-1)?.rows.push({ fields, place, symbols });
  });
  if (definitions.length === 0)
    throw new FileError(text.trim() ? `there is no ${kind} in it; each begins with a line *NAME` : 'the file is empty');
  const bare = definitions.find(({ rows }) => rows.length === 0);
  if (bare) throw new FileError(`${kind} ${quoted(bare.name)} has no lines`, bare.place);
  return definitions;
}

function numbersIn(fields: readonly string[], place: string): number[] {
  const bad = fields.find((field) => !(Math.abs(Number(field)) <= MAX_MAGNITUDE));
  if (bad !== undefined) throw new FileError(`expected a number, found ${quoted(bad)}`, place);
  return fields.map(Number);
}

/** A row is an angle, a point, the step to the next line along and across this one, and dashes. */
export function readPatterns(text: string): Pattern[] {
  return definitionsIn(text, 'pattern').map(({ name, description, rows }) => ({
    name,
    description,
    lines: rows.map(({ fields, place }) => {
      if (fields.length < 5) throw new FileError('a pattern line needs an angle, a point and two steps', place);
      const [angleDegrees, x, y, along, across, ...dashes] = numbersIn(fields, place);
      if (across === 0) throw new FileError('the lines would all lie on each other: their spacing is zero', place);
      const [cos, sin] = cosSin(angleDegrees);
      return { angleDegrees, base: [x, y], offset: [along * cos - across * sin, along * sin + across * cos], dashes };
    }),
  }));
}

/** What stands in brackets: a quoted text or a shape's name, a style or a file, and then settings such as `S=.1`. */
function symbolOf(source: string, after: number, place: string): LinetypeSymbol | undefined {
  const [, text, name = '', settings = ''] = /^\s*(?:"([^"]*)"|([^,]*))(.*)/.exec(source) ?? [];
  const setting = (letters: string, usual: number): number =>
    numbersIn([new RegExp(`,\\s*[${letters}]\\s*=\\s*([-+.\\d]+)`, 'i').exec(settings)?.[1] ?? `${usual}`], place)[0];
  const shape = LINETYPE_SHAPES.find((known) => known === nameKey(name.trim()));
  const placing = {
    size: Math.abs(setting('S', 1)) || 1,
    offset: [setting('X', 0), setting('Y', 0)],
    rotationDegrees: setting('RUA', 0),
  } as const;
  return shape ? { after, shape, ...placing } : text === undefined ? undefined : { after, text, ...placing };
}

/** `lacking` names those that use a shape which is not supplied. */
export function readLinetypes(text: string): { linetypes: Linetype[]; lacking: string[] } {
  const lacking = new Set<string>();
  const linetypes = definitionsIn(text, 'linetype').map(
    ({ name, description, rows: [{ fields, place, symbols: sources }] }) => {
      if (fields[0].toUpperCase() !== 'A')
        throw new FileError(`expected A and then the dashes, found ${quoted(fields[0])}`, place);
      const [dashes, symbols]: [number[], LinetypeSymbol[]] = [[], []];
      for (const field of fields.slice(1)) {
        const source = field.startsWith('[') ? sources[Number(field.slice(1))] : undefined;
        const symbol = source === undefined ? undefined : symbolOf(source, Math.max(dashes.length - 1, 0), place);
        if (source === undefined) dashes.push(...numbersIn([field], place));
        else if (symbol) symbols.push(symbol);
        else lacking.add(name);
      }
      return { name, description, dashes, ...(symbols.length > 0 && { symbols }) };
    },
  );
  return { linetypes, lacking: [...lacking] };
}
