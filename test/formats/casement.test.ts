import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FORMAT_VERSION, writeCasement } from '../../app/formats/casement/write';
import { openDrawing } from '../../app/formats/open';
import { identified } from '../../app/model/document/handles';
import { KIND_NAMES } from '../../app/model/entities/registry';
import { newLayer } from '../../app/model/records/tables';
import { sourceOf } from '../../main/files';
import { open } from '../support/dxf';
import { drawingOf } from '../support/engine';
import { scripted } from '../support/session';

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
      expect((await open(written(drawing), 50)).drawing).toEqual(identified(drawing));
    }),
  );
});

test.each([1, 2])('the journal of version %i opens as its drawing does', async (version) => {
  const [journal, file] = await Promise.all(
    ['journal', 'casement'].map(async (kind) =>
      openDrawing(await sourceOf(`test/fixtures/version-${version}.${kind}`)),
    ),
  );
  expect(journal).toEqual(file);
});

test('the fixture of version 2 opens whole', async () => {
  const { drawing, warnings } = await open(fixture(2));
  expect(warnings).toEqual([]);
  expect(written(drawing)).toBe(fixture(2));
});

test.each(['version-1', 'released-1/shaft', 'released-1/housing'])(
  '%s opens whole, and its links hold the same entities',
  async (name) => {
    const text = readFileSync(`test/fixtures/${name}.casement`, 'utf8');
    const { drawing, warnings } = await open(text);
    const { nextHandle: _, ...now } = JSON.parse(written(drawing));
    const ids = new Map([now, ...now.sheets].flatMap(({ entities }) => entities.map(({ handle, id }) => [handle, id])));
    // The housing's top view was taken from one that is erased, and that had the id 0.
    const idOf = (handle) => ids.get(handle) ?? 0;
    for (const block of now.blocks) for (const member of block.entities) delete member.id;
    const [old, sameLinks] = [JSON.parse(text), []];
    const dimensionsOf = (file) =>
      [file, ...file.sheets].flatMap(({ entities }) => entities.filter((each) => each.definition));
    // Links gain names, and points that had no link gain one or a mark. `links.test.ts` checks where the names lead.
    dimensionsOf(now).forEach((entity, i) => {
      const was = dimensionsOf(old)[i];
      for (const [own, given] of [
        [entity, was],
        [entity.through, was.through],
      ]) {
        for (const { point, id } of given?.links ?? [])
          sameLinks.push(own.links.some((link) => link.point === point && idOf(link.handle) === id && !link.lost));
        if (given?.links) own.links = given.links;
      }
      // A diameter takes the centre of its own circle, which may lie deeper in the view than the one that was stored.
      if (entity.through && entity.definition.type === 'diameter') entity.through.points[0] = was.through.points[0];
      delete entity.detached;
    });
    expect(new Set(sameLinks)).toEqual(new Set([true]));
    // A history is the same operations in the same order. `links.test.ts` and `check-released` check which face is pulled.
    const steps = ({ parts, surface: _, ...own }) =>
      parts
        ? [...steps(parts[0].recipe), ...(parts.length > 1 ? parts.slice(1).map((tool) => ({ ...own, tool })) : [own])]
        : [own];
    for (const solid of old.entities.filter(({ recipe }) => recipe?.parts)) solid.recipe = steps(solid.recipe);
    const asVersion1 = (key, value) => {
      if (value?.type === 'history')
        return [value.base.recipe, ...value.features.map(({ id: _, face: __, ...own }) => own)];
      if (key === 'shape' && value.digest) return undefined;
      if (key === 'outer' || key === 'inner') return value.map(idOf);
      return key === 'handle' ? undefined : key === 'parent' || key === 'viewport' ? idOf(value) : value;
    };
    expect(warnings).toEqual([]);
    expect(JSON.parse(JSON.stringify({ ...now, version: 1 }, asVersion1))).toEqual(old);
  },
);

describe('a damaged file is mended, with a list of what was done', () => {
  const count = ({ entities }) => entities.flat().filter(Boolean).length;
  test.each([
    [(text) => text.replace('{"id":2,"kind"', '{"id":1,"kind"'), 'may be duplicates, are drawn last: 1'],
    [(text) => text.replace('{"name":"Axes"', '{"name":"Gone"'), 'Layer "Axes" is used but not defined'],
    [(text) => text.replace('{"name":"Centre"', '{"name":"Gone"'), 'Linetype "Centre" is not defined'],
    [(text) => text.replace('{"name":"Tag"', '{"name":"Gone"'), 'Block "Tag" is inserted but not defined'],
    [(text) => text.replace('{"name":"ANSI"', '{"name":"iso"'), 'Dimension style "ISO" is defined twice'],
    [(text) => text.replace(/"currentLayer":"\w*"/, '"currentLayer":"Lost"'), 'Layer "Lost"'],
    [(text) => text.replace(/("camera":\{"target":\[)[^,]*/, '$1null'), 'Left out 1 windows'],
  ])('%#', async (damage, message) => {
    for (const version of [1, 2]) {
      const [whole, mended] = [await open(fixture(version)), await open(damage(fixture(version)))];
      expect(mended.warnings).toEqual([expect.stringContaining(message)]);
      expect(count(mended.drawing)).toBe(count(whole.drawing));
      expect((await open(written(mended.drawing))).warnings).toEqual([]);
    }
  });

  test('handles that are used twice', async () => {
    const { warnings, drawing } = await open(fixture(2).replaceAll(/"handle":2\d\b/g, '"handle":20'));
    expect(warnings).toContainEqual(expect.stringContaining('Gave new handles'));
    const handles = drawing.entities.flat().flatMap((entity) => entity?.handle ?? []);
    expect(new Set(handles).size).toBe(handles.length);
  });

  test('a drawing that version 1 saved past the limit', async () => {
    const block = (name, step) =>
      `array all; rectangular 10 10 ${step} ${step}\nblock ${name} 0,0 all;\ninsert ${name} 0,0 1 1 0\n`;
    const start = `line 0,0 1,0;\n${block('A', 2)}${block('B', 30)}`;
    await expect(scripted(`${start}array all; rectangular 80 80 400 400`)).rejects.toThrow(
      'past the limit of 50 million',
    );
    const file = JSON.parse(written((await scripted(start)).workspace.drawing));
    const entities = Array.from({ length: 6400 }, (_, id) => ({ ...file.entities[0], id }));
    const { drawing, warnings } = await open(
      JSON.stringify({ ...file, version: 1, entities }, (key, value) => (/handle/i.test(key) ? undefined : value)),
    );
    expect([count(drawing), warnings]).toEqual([6400, [expect.stringContaining('Made 1,401 inserts invisible')]]);
  });
});

test.each([
  [(text) => text.replace(/"version":\d+/, '"version":99'), 'it has format version 99'],
  [(text) => text.slice(0, 900), /line \d+: the file is cut off/],
  [(text) => text.replace('"radius":8', '"radius":-8'), /entity 2, radius: invalid value/],
  [(text) => text.replace('"radius":8', '"radius":8,"wobble":1'), /entity 2, wobble/],
  [(text) => text.replace('"id":2,"kind":"circle"', '"id":2,"kind":"toString"'), /entity 2, kind/],
])('a damaged file is refused with the place and the cause (%#)', (damage, message) =>
  expect(open(damage(fixture(1)))).rejects.toThrow(message),
);
