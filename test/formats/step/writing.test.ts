import { expect, test } from 'vitest';
import { entitiesIn } from '../../../app/model/document/entity-table';
import { loadOpenCascade, oc } from '../../../app/model/solid/kernel/occt';
import { compoundOf, massOfShape, usesIn } from '../../../app/model/solid/kernel/topology';
import { open } from '../../support/dxf';
import { scripted } from '../../support/session';
import { about } from '../../support/shapes';
import { openStep, stepBox, stepOf } from '../../support/step';

const { PI } = Math;

/** Open CASCADE reads the whole file, with its own code for assemblies and units. It measures in millimetres. */
async function byOpenCascade(text) {
  await loadOpenCascade();
  oc.FS.writeFile('/whole.step', text);
  const reader = new oc.STEPControl_Reader();
  reader.ReadFile('/whole.step');
  reader.TransferRoots();
  const solids = usesIn(reader.OneShape(), 'SOLID');
  const { volume, centroid } = massOfShape(compoundOf(solids));
  return [solids.length, volume, centroid];
}

const drawingOf = async (script, start = undefined) => (await scripted(script, start)).workspace.drawing;

test.each([
  ['203', 'AP203_CONFIGURATION', 'mm', 1],
  [undefined, 'AUTOMOTIVE_DESIGN', 'in', 25.4],
  ['242', 'AP242_MANAGED', 'm', 1000],
])(
  'a drilled plate is written in protocol %s with its true faces and its unit',
  async (protocol, schema, unit, unitMm) => {
    const drawing = await drawingOf(
      `units ${unit} decimal 2\nbox 1,2,3 5,6,3 1\ncylinder 3,4,0 1 9\nsubtract 1,2,3;\nlast;`,
    );
    const { text, warnings } = await stepOf(drawing, protocol);
    expect([text.includes(`FILE_SCHEMA(('${schema}`), text.match(/CYLINDRICAL_SURFACE/g).length, warnings]).toEqual([
      true,
      1,
      [],
    ]);
    const [count, volumeMm3, centroidMm] = await byOpenCascade(text);
    expect([count, volumeMm3 / unitMm ** 3, centroidMm.map((each) => each / unitMm)]).toEqual(
      about([1, 16 - PI, [3, 4, 3.5]]),
    );
    const { units, volume, layers } = await openStep(text);
    expect([units, volume, layers]).toEqual([unit, about(16 - PI), ['0', 'Whole']]);
  },
);

test('a block is written once, and again where it is mirrored or scaled', async () => {
  const drawing = await drawingOf(
    'box 1,0,0 2,2,0 3\nblock Peg 1,0,0 last;\ninsert Peg 1,0,0 1 1 0\ninsert Peg 10,0,0 1 1 90\nmirror last;\n0,0 0,1 no\ninsert Peg 0,20,0 2 2 0',
  );
  const { text } = await stepOf(drawing);
  expect(text.match(/MANIFOLD_SOLID_BREP/g)).toHaveLength(3);
  // Three pegs of 6 have their middles at (1.5, 1), (9, 0.5) and (-9, 0.5), and one of 48 at (1, 22).
  expect(await byOpenCascade(text)).toEqual(about([4, 66, [57 / 66, (12 + 48 * 22) / 66, (27 + 144) / 66]]));
  const back = await openStep(text);
  expect([back.drawing.blocks.map(({ name }) => name), back.counts]).toEqual([['Peg'], { insert: 2, solid: 2 }]);
  expect([back.volume, back.box]).toEqual(
    about([
      66,
      [
        [-10, 0, 0],
        [10, 24, 6],
      ],
    ]),
  );
});

test('names in any script, colours and transparency go out and come back, after a cut too', async () => {
  const name = "軸受 d'Ø🔩";
  const { drawing: brick } = await openStep(stepBox().replace('Brick', "軸受 d''Ø🔩"));
  const drawing = await drawingOf(
    'box 0,0,0 5,5,0 5\nsubtract 10,20,30;\nlast;\nlayer make Вал;\nsphere 50,0,0 2',
    brick,
  );
  const painted = drawing.entities.map((page) =>
    page.map(
      (entity) =>
        entity && { ...entity, ...(entity.layer === name ? { colour: '#123456', transparency: 0.25 } : { colour: 1 }) },
    ),
  );
  const { text } = await stepOf({ ...drawing, entities: painted });
  expect(text).toMatch(/^[ -~\n]*$/);
  expect(
    (await openStep(text)).entities.map(({ recipe, colour, transparency }) => [recipe.name, colour, transparency]),
  ).toEqual([
    [name, '#123456', 0.25],
    ['Вал', '#ff0000', undefined],
  ]);
});

test('a hollow solid keeps its void, and one in two pieces keeps both', async () => {
  const drawing = await drawingOf(
    'box 0,0,0 4,4,0 4\nsphere 2,2,2 1\nsubtract 0,0,0;\nlast;\nbox 10,0,0 11,1,0 1\nunion all;',
  );
  expect((await openStep((await stepOf(drawing)).text)).volume).toEqual(about(65 - (4 * PI) / 3));
});

test('meshes are written as facets, and what is left out is reported', async () => {
  const corners = 'v 0 0 0\nv 6 0 0\nv 0 1 0\nv 0 0 1\n';
  const { drawing: meshes } = await open(`${corners}o Closed\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\no Open\nf 1 2 3\n`);
  const { text, warnings } = await stepOf(await drawingOf('line 0,0 1,1;', meshes));
  expect(warnings).toEqual([
    'Wrote 2 meshes, or solids made from them, as flat facets',
    'Left out 1 objects that are not solids or meshes, or are not shown',
    'The drawing has no unit, so it was written as millimetres',
  ]);
  const { drawing, volume } = await openStep(text);
  expect([entitiesIn(drawing.entities).map(({ layer }) => layer), volume]).toEqual([['Closed', 'Open'], about(1)]);
  expect((await byOpenCascade(text)).slice(0, 2)).toEqual(about([1, 1]));
  await expect(stepOf(await drawingOf('line 0,0 1,1;'))).rejects.toThrow('the drawing shows no solid or mesh');
});

test('a ball on the edge of a block comes back with the same side of its sphere', async () => {
  for (const place of ['30,30,20', '20,0,20', '0,15,20', '40,15,0', '40,30,10', '0,0,0']) {
    const drawing = await drawingOf(`box 0,0,0 40,30,20\nsphere ${place} 10\nunion all;`);
    const { text, warnings } = await stepOf(drawing);
    const volume = 24000 + ((place === '0,0,0' ? 7 / 8 : 3 / 4) * 4000 * PI) / 3;
    expect([place, (await openStep(text)).volume, warnings]).toEqual([place, expect.closeTo(volume, 1), []]);
  }
});

test('the parts of a block that is turned over in space are where loose ones would be', async () => {
  for (const turn of ['x 0,0,0 180', 'y 0,0,5 135', 'x 0,0,0 -100']) {
    const parts = 'box 1,2,3 5,6,3 1\ncone 9,0,0 2 7\n';
    const loose = await byOpenCascade((await stepOf(await drawingOf(`${parts}rotate3d all; ${turn}`))).text);
    for (const after of ['', '\nexplode all;']) {
      const drawing = await drawingOf(
        `${parts}block pair 0,0,0 all;\ninsert pair 0,0 1 1 0\nrotate3d all; ${turn}${after}`,
      );
      expect(await byOpenCascade((await stepOf(drawing)).text)).toEqual(about(loose));
    }
  }
});
