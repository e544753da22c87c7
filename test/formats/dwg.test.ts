import * as acad from '@node-projects/acad-ts';
import { expect, test } from 'vitest';
import { open } from '../support/dxf';
import { casement, savedEntities, scratchFolder } from '../support/scratch';

function sampleDwg() {
  const document = new acad.CadDocument();
  const layer = new acad.Layer('Wände');
  document.layers.add(layer);
  const at = (x, y) => new acad.XYZ(x, y, 0);
  for (const entity of [
    Object.assign(new acad.Line(), { startPoint: at(1, 2), endPoint: at(31, 42), layer }),
    Object.assign(new acad.Arc(), { center: at(5, 5), radius: 10, startAngle: Math.PI / 2, endAngle: Math.PI }),
    Object.assign(new acad.TextEntity(), { insertPoint: at(0, 9), height: 2, rotation: Math.PI / 6, value: 'Küche' }),
  ])
    document.entities.add(entity);
  return Buffer.from(acad.DwgWriter.writeToBuffer(document));
}

test('a DWG opens with its layers, and its angles in degrees', () => {
  const folder = scratchFolder();
  expect(casement('convert', folder('план.DWG', sampleDwg()), folder('a.casement')).status).toBe(0);
  expect(savedEntities(folder('a.casement'))).toMatchObject([
    { kind: 'line', from: [1, 2, 0], to: [31, 42, 0], layer: 'Wände' },
    { kind: 'arc', startDegrees: 90, sweepDegrees: 90 },
    { kind: 'text', text: 'Küche', rotationDegrees: expect.closeTo(30, 9) },
  ]);
});

test('one that is cut off or too old is refused in plain words', async () => {
  await expect(open(sampleDwg().subarray(0, 900))).rejects.toThrow('this DWG is damaged or cut off');
  await expect(open('AC1009\0\0\0\0')).rejects.toThrow('older than R14');
});

test('true white is the automatic colour, and a caret is only a caret', async () => {
  const document = new acad.CadDocument();
  const white = () => acad.Color.fromTrueColor(0xffffff);
  const layer = Object.assign(new acad.Layer('White'), { color: white(), isOn: false });
  document.layers.add(layer);
  document.entities.add(Object.assign(new acad.TextEntity(), { height: 2, value: 'A^I x^ 2', color: white(), layer }));
  document.header.version = acad.ACadVersion.AC1018;
  const { drawing } = await open(Buffer.from(acad.DwgWriter.writeToBuffer(document)));
  expect(drawing.entities[0][0]).toMatchObject({ text: 'A^I x^ 2', colour: 7 });
  expect(drawing.layers.find(({ name }) => name === 'White')).toMatchObject({ colour: 7, on: false });
});
