import fc from 'fast-check';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { pictureOfOle } from '../../../app/formats/ole/picture';
import { entitiesIn } from '../../../app/model/document/entity-table';
import { dxf, dxfOf, open } from '../../support/dxf';
import { scripted } from '../../support/session';
import { binaryGroups, DIB, metafile, oleObject } from '../../support/stored-pictures';

const STRETCH_DIB = 0xf43;
const LINE_TO = 0x213;
const TOP_DOWN_RGBA = [0, 0, 255, 255, 255, 255, 255, 255, 255, 0, 0, 255, 0, 255, 0, 255];
const stretched = [STRETCH_DIB, Buffer.concat([Buffer.alloc(22), DIB])];

function frameOf(contents) {
  const hex = binaryGroups(oleObject(contents)).filter((_, i) => i % 2);
  const data = hex.map((line) => `310=${line}`).join('|');
  return dxf(
    `0=OLE2FRAME|5=A1|100=AcDbEntity|8=0|100=AcDbOle2Frame|70=2|10=10|20=40|30=0|11=50|21=20|31=0|90=${oleObject(contents).length}|${data}|1=OLE`,
    {
      header: '9=$ACADVER|1=AC1032',
    },
  );
}

test.each([
  ['a bitmap', DIB],
  ['a metafile of one bitmap', metafile(stretched)],
])('%s gives its pixels, top row first', (_, contents) => {
  expect([...decode(pictureOfOle(oleObject(contents))).data]).toEqual(TOP_DOWN_RGBA);
});

test('a metafile that also draws lines gives only its frame, and says so', async () => {
  const { drawing, warnings } = await open(frameOf(metafile(stretched, [LINE_TO, Buffer.alloc(4)])));
  expect(drawing.images).toEqual([]);
  expect(warnings.join()).toMatch(/frame/);
  expect((await scripted('', drawing)).box).toEqual([
    [10, 20, 0],
    [50, 40, 0],
  ]);
});

test('an object that is moved goes back as itself, in its new place', async () => {
  const { workspace } = await scripted('move all  0,0 5,7', (await open(frameOf(DIB))).drawing);
  const { drawing } = await open(dxfOf(workspace.drawing).text);
  expect(entitiesIn(drawing.entities)).toMatchObject([{ type: 'OLE2FRAME', handle: 0xa1 }]);
  expect(drawing.images).toHaveLength(1);
  expect((await scripted('', drawing)).box).toEqual([
    [15, 27, 0],
    [55, 47, 0],
  ]);
});

test('a bitmap with any byte changed gives a picture or none, and never an error', () => {
  let pictures = 0;
  fc.assert(
    fc.property(fc.nat(DIB.length - 1), fc.nat(255), (at, value) => {
      const damaged = Buffer.from(DIB);
      damaged[at] = value;
      if (pictureOfOle(oleObject(damaged))) pictures++;
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(pictures).toBeGreaterThan(50);
  expect(pictures).toBeLessThan(200);
});
