import { expect, test } from 'vitest';
import { summarize } from '../../app/editing/summary';
import { openDrawing } from '../../app/formats/open';
import { writeModel } from '../../app/formats/save';
import { emptyBox } from '../../app/geometry/box';
import { bodyOfMesh } from '../../app/model/entities/mesh';
import { bodyOfPart } from '../../app/model/solid/evaluate';
import { massOf } from '../../app/model/solid/mesh';
import { refinedForExport } from '../../app/model/solid/refinement';
import { Compiler } from '../../app/render/scene/compiler';
import { fonts, listOf } from '../support/engine';
import { seeded } from '../support/random';
import { scripted } from '../support/session';
import { fittedView, renderExactly } from '../support/solids';

const openAs = (name, content) => {
  const bytes = Buffer.from(content);
  return openDrawing({ name, sizeBytes: bytes.length, chunks: [bytes.subarray(0, 70), bytes.subarray(70)] });
};
const volumeIn = async (name, content) => summarize((await openAs(name, content)).drawing, emptyBox(), []).volume;
const bytesOf = (drawing, format) => Buffer.concat([...writeModel(drawing, format, new Compiler(fonts)).chunks]);

const TETRAHEDRON = 'v 0 0 0\nv 6 0 0\nv 0 2.5 0\nv 0 0 4\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n';

test.each(['stl', 'textStl', 'obj', 'dxf'])(
  'a drilled plate comes back from %s closed, with its edges and no others',
  async (format) => {
    const { workspace, entities } = await scripted(
      'box 0,0,0 100,60,20\ncylinder 50,30,0 10 20\nsubtract 0,0,0; last;\nmirror3d all; yz 0,0,0 y',
    );
    const { drawing, warnings } = await openAs('part', bytesOf(workspace.drawing, format));
    const body = bodyOfMesh(drawing.entities[0][0]);
    expect([warnings, body.closed, body.bodyEdges.length]).toEqual([[], true, 14]);
    const written = format === 'dxf' ? bodyOfPart(entities[0]) : refinedForExport(bodyOfPart(entities[0]));
    expect(massOf(body).volume).toBeCloseTo(massOf(written).volume, 1);
  },
);

test.each([
  ['negative indices', TETRAHEDRON.replace(/^f .*/gm, (line) => line.replace(/\d/g, (index) => index - 5))],
  ['texture and normal indices', TETRAHEDRON.replace(/^f .*/gm, (line) => line.replace(/\d/g, '$&/1/1'))],
  ['old Mac line ends', TETRAHEDRON.replaceAll('\n', '\r')],
  ['decimal commas', TETRAHEDRON.replace('.', ',')],
  ['comments and carried lines', `# a\n${TETRAHEDRON.replace('f 1 2 4', 'f 1 2 \\\n 4 # b')}`],
  ['flipped faces', TETRAHEDRON.replace('1 3 2', '1 2 3').replace('2 3 4', '4 3 2').replace('3 1 4', '1 3 4')],
  ['UTF-16', Buffer.from(`\ufeff${TETRAHEDRON}`, 'utf16le')],
])('an OBJ with %s reads like a clean one', async (_, content) =>
  expect(await volumeIn('a.OBJ', content)).toBeCloseTo(10, 9),
);

test('a concave polygon keeps its area, and colours go out as they came in', async () => {
  const corners = [
    [0, 0],
    [4, 0],
    [4, 4],
    [2, 1],
    [0, 4],
  ].map(([x, y], i) => `v ${x} ${y} 0 ${i % 2} 0.2 0`);
  const { drawing } = await openAs('a.obj', `o <b>&\n${corners.join('\n')}\nf 1 2 3 4 5`);
  const [mesh] = (await openAs('b.obj', bytesOf(drawing, 'obj'))).drawing.entities[0];
  expect([massOf(bodyOfMesh(mesh)).area, mesh.layer, new Set(mesh.colours)]).toEqual([
    10,
    '<b>&',
    new Set([0x003300, 0xff3300]),
  ]);
});

test('a binary STL is one even where it begins with "solid", and text may be in capitals or on one line', async () => {
  const { drawing } = await openAs('a.obj', TETRAHEDRON);
  const binary = bytesOf(drawing, 'stl');
  binary.write('solid part'.padEnd(80));
  const text = bytesOf(drawing, 'textStl').toString();
  for (const content of [binary, text.toUpperCase(), text.replaceAll('\n', ' ')])
    expect(await volumeIn('a', content)).toBeCloseTo(10, 9);
  await expect(openAs('a.stl', binary.subarray(0, 200))).rejects.toThrow(
    'a.stl: the file is cut off, or is no STL: it has room for 2 of its 4 triangles',
  );
  await expect(openAs('a.stl', text.replace('vertex 6', 'vertex 6.0.1'))).rejects.toThrow(
    /a.stl, line \d+: expected a number, found "6.0.1"/,
  );
  await expect(openAs('a.obj', `${TETRAHEDRON}f 1 2 9`)).rejects.toThrow(/a.obj, line 9: it refers to a point/);
});

test('a damaged mesh gives a drawing that can be drawn and saved, or a clear error', async () => {
  const { drawing } = await openAs('a.obj', TETRAHEDRON);
  const random = seeded(6);
  for (let i = 0; i < 600; i++) {
    const format = ['stl', 'textStl', 'obj'][i % 3];
    const bytes = bytesOf(drawing, format);
    for (let k = 0; k < 3; k++)
      bytes[Math.floor(random(0, bytes.length))] =
        random() < 0.7 ? ' \n-019e'.charCodeAt(random(0, 7)) : random(0, 256);
    const opened = await openAs(
      format === 'obj' ? 'a.obj' : 'a.stl',
      bytes.subarray(0, i % 5 ? undefined : random(0, bytes.length)),
    ).catch((error) => expect(error.name).toBe('UserError') && undefined);
    if (!opened) continue;
    const list = listOf((await openAs('a', bytesOf(opened.drawing, 'casement'))).drawing);
    renderExactly(list, fittedView(list, 'iso', { style: i % 2 ? 'hidden' : 'see-through' }, 40, 30));
  }
});
