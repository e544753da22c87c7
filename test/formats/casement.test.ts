import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMAT_VERSION, writeCasement } from '../../app/formats/casement/write';
import { openDrawing } from '../../app/formats/open';
import { KIND_NAMES } from '../../app/model/entities/registry';
import { newLayer } from '../../app/model/records/tables';
import { sourceOf } from '../../main/files';
import { open } from '../support/dxf';
import { drawingOf } from '../support/engine';

const written = (drawing) => Buffer.concat([...writeCasement(drawing)]).toString();
const fixture = (version) => readFileSync(`test/fixtures/version-${version}.casement`, 'utf8');

test('a file has its header, and one entity a line', async () => {
  const lines = written((await open(fixture(FORMAT_VERSION))).drawing).split('\n');
  expect(lines[0]).toBe(`{"format":"casement","version":${FORMAT_VERSION},`);
  const kinds = lines
    .filter((line) => /^\{"id":\d+,"kind"/.test(line))
    .map((line) => JSON.parse(line.replace(/,$/, '')).kind);
  expect(new Set(kinds)).toEqual(new Set(KIND_NAMES));
});

test('numbers, names and text come back exactly', async () => {
  const number = fc.double({ min: -1e40, max: 1e40, noNaN: true }).map((value) => value + 0);
  const name = fc.oneof(
    fc.constantFrom('__proto__', 'constructor', '<img>'),
    fc.string({ unit: 'binary', minLength: 2 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.tuple(number, number, number), name, fc.string({ unit: 'binary' }), async (at, layer, text) => {
      const drawing = drawingOf([{ kind: 'text', layer, at, height: 1, text }], {
        layers: [newLayer('0'), newLayer(layer)],
      });
      expect((await open(written(drawing), 50)).drawing).toEqual(drawing);
    }),
  );
});

test('the journal of version 1 opens whole', async () => {
  const [journal, file] = await Promise.all(
    ['journal', 'casement'].map(async (kind) => openDrawing(await sourceOf(`test/fixtures/version-1.${kind}`))),
  );
  expect(journal).toEqual(file);
});

test('the fixture of version 1 opens whole', async () => {
  const { drawing, warnings } = await open(fixture(1));
  expect(warnings).toEqual([]);
  expect(written(drawing)).toBe(fixture(1));
});

test.each([
  [(text) => text.replace(/"version":\d+/, '"version":99'), 'it has format version 99'],
  [(text) => text.slice(0, 900), /line \d+: the file is cut off/],
  [(text) => text.replace('"radius":8', '"radius":-8'), /entity 2, radius: invalid value/],
  [(text) => text.replace('"radius":8', '"radius":8,"wobble":1'), /entity 2, wobble/],
  [(text) => text.replace('"id":2,"kind":"circle"', '"id":2,"kind":"toString"'), /entity 2, kind/],
  [(text) => text.replace('{"id":2,"kind"', '{"id":1,"kind"'), 'entity 1: two entities have this id'],
  [(text) => text.replace('{"name":"Axes"', '{"name":"Gone"'), 'there is no layer "Axes"'],
])('a damaged file is refused with the place and the cause (%#)', (damage, message) =>
  expect(open(damage(fixture(1)))).rejects.toThrow(message),
);
