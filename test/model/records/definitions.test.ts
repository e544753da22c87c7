import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { decodeText } from '../../../app/base/encoding';
import { unlessRefused } from '../../../app/base/errors';
import { readPreferences } from '../../../app/formats/preferences';
import { readLinetypes, readPatterns } from '../../../app/model/records/definitions';
import { linetypeSchema, patternSchema } from '../../../app/model/records/tables';
import { near } from '../../support/shapes';

const PATTERNS = '; tiles\n*Tile,Square tiles\n0, 0,0, 0,5\n90, 0,0, 1,5, 4,-1\n';

test('a pattern steps along and across its own lines', () => {
  const [{ name, lines }] = readPatterns(PATTERNS);
  expect([name, lines[1].dashes]).toEqual(['Tile', [4, -1]]);
  near(lines[1].offset, [-5, 1]);
});

test('however the file was saved, it reads the same', () => {
  const line = fc.constantFrom('\n', '\r\n', '\r', ' \n', '\n\n', ' ; note\n');
  fc.assert(
    fc.property(line, fc.constantFrom('utf8', 'utf16le'), fc.constantFrom('', '\x1a'), (end, encoding, tail) => {
      const bytes = Buffer.from(
        `\ufeff${PATTERNS.replace('*Tile,Square tiles\n', '*Tile,Square tiles§').replaceAll('\n', end).replace('§', '\n')}${tail}`,
        encoding,
      );
      expect(readPatterns(decodeText(bytes))).toEqual(readPatterns(PATTERNS));
    }),
  );
});

test('any text is read or refused in plain words', () => {
  const text = fc
    .array(fc.constantFrom('*A', ',', '\n', '0', '1e999', '-2', 'A', '[', ']', '"', ';', ' '), { maxLength: 40 })
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, (content) => {
      for (const pattern of unlessRefused(() => readPatterns(content)) ?? [])
        expect(v.is(patternSchema, pattern)).toBe(true);
      for (const linetype of unlessRefused(() => readLinetypes(content))?.linetypes ?? [])
        expect(v.is(linetypeSchema, linetype)).toBe(true);
    }),
  );
});

test('a linetype keeps its text and the supplied shapes, and is named where it lacks one', () => {
  expect(
    readLinetypes('*GAS,Gas\nA,5,-2,["GAS, 2]",STANDARD,S=1.5,x=-.5],-3,[Box,ltypeshp.shx,R=90d],[OWN,my.shx]'),
  ).toEqual({
    linetypes: [
      {
        name: 'GAS',
        description: 'Gas',
        dashes: [5, -2, -3],
        symbols: [
          { after: 1, text: 'GAS, 2]', size: 1.5, offset: [-0.5, 0], rotationDegrees: 0 },
          { after: 2, shape: 'box', size: 1, offset: [0, 0], rotationDegrees: 90 },
        ],
      },
    ],
    lacking: ['GAS'],
  });
});

test('the settings of version 1 open whole', () => {
  const text = readFileSync('test/fixtures/settings-1.json', 'utf8');
  expect(readPreferences(text)).toEqual({ preferences: { ...JSON.parse(text), drawOnFaces: true }, ignored: [] });
});

test('a bad setting is named and the rest stay, with those of a newer release', () => {
  const { preferences, ignored } = readPreferences('{"version":7,"theme":"light","polarDegrees":0,"later":[1]}');
  expect([preferences, ignored]).toMatchObject([
    { version: 7, theme: 'light', polarDegrees: 45, later: [1] },
    ['polarDegrees'],
  ]);
  expect(readPreferences('{"the').ignored).toEqual(['the whole file']);
});
