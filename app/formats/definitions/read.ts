/** Reads `.pat` and `.lin` files. In both, a line `*NAME,description` begins a definition, and `;` a comment. */
import type { Linetype, Pattern } from '../../document/tables';
import { cosSin } from '../../geometry/angle';
import { MAX_MAGNITUDE } from '../../limits';
import { FileError, quoted } from '../file-error';

interface Definition {
  readonly name: string;
  readonly description: string;
  readonly place: string;
  readonly rows: { readonly fields: string[]; readonly place: string; readonly hasSymbols: boolean }[];
}

function definitionsIn(text: string, kind: string): Definition[] {
  const definitions: Definition[] = [];
  text.split('\n').forEach((whole, index) => {
    const place = `line ${index + 1}`;
    const header = /^\s*\*\s*([^,;]*[^,;\s])\s*(?:,(.*))?/.exec(whole);
    const plain = whole.replace(/\[(?:"[^"]*"|[^\]])*\]/g, '');
    const fields = plain
      .replace(/;.*|\p{Cc}/gu, '')
      .split(',')
      .map((field) => field.trim())
      .filter(Boolean);
    if (header) definitions.push({ name: header[1], description: header[2]?.trim() ?? '', place, rows: [] });
    else if (fields.length > 0) definitions.at(-1)?.rows.push({ fields, place, hasSymbols: plain !== whole });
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

export function readLinetypes(text: string): { linetypes: Linetype[]; withSymbols: string[] } {
  const definitions = definitionsIn(text, 'linetype');
  const linetypes = definitions.map(({ name, description, rows: [{ fields, place }] }) => {
    if (fields[0].toUpperCase() !== 'A')
      throw new FileError(`expected A and then the dashes, found ${quoted(fields[0])}`, place);
    return { name, description, dashes: numbersIn(fields.slice(1), place) };
  });
  return { linetypes, withSymbols: definitions.filter(({ rows }) => rows[0].hasSymbols).map(({ name }) => name) };
}
