import { expect, test } from 'vitest';
import { multiply, transformPoint } from '../../app/geometry/matrix';
import { translation } from '../../app/geometry/transforms';
import { lerp } from '../../app/geometry/vector';
import { seeded } from '../support/random';
import { interactive, scripted } from '../support/session';
import { about } from '../support/shapes';
import { anyTurn } from '../support/solids';

test('three points and their images give back any rigid motion, however far along their axes they are taken', async () => {
  const random = seeded(1);
  const anyPoint = () => [random(-50, 50), random(-50, 50), random(-50, 50)];
  for (let run = 0; run < 20; run++) {
    const motion = multiply(translation(anyPoint()), anyTurn(random));
    const [a, b, c, end] = [anyPoint(), anyPoint(), anyPoint(), anyPoint()];
    const [p, q, r] = [a, lerp(a, b, random(0.2, 3)), lerp(b, c, random(0.2, 3))].map((at) =>
      transformPoint(motion, at),
    );
    for (const command of [`3dalign all; ${a} ${b} ${c} ${p} ${q} ${r}`, `align all; ${a} ${p} ${b} ${q} ${c} ${r}`]) {
      const { entities } = await scripted(`line 0,0,0 ${end};\n${command}`);
      expect(entities[0].to).toEqual(transformPoint(motion, end).map((part) => expect.closeTo(part, 7)));
    }
  }
});

test.each([
  ['one point moves', '0,0,0 c 5,5,5 x', [6, 7, 8]],
  ['two turn about the vertical', '0,0,0 1,0,0 c 0,0,0 0,9,0 x', [-2, 1, 3]],
  ["a source alone is laid on the work plane's axes", '0,0,0 1,0,0 0,0,1 0,0,0 x', [1, 3, -2]],
  ['an upright axis can be the destination', '0,0,0 c 0,0,0 0,0,1 x', [-3, 2, 1]],
])('in 3DALIGN, %s', async (_, points, end) => {
  expect((await scripted(`line 0,0,0 1,2,3;\n3dalign all; ${points}`)).entities[0].to).toEqual(about(end));
});

test('3DALIGN stands a copy of a solid on its side', async () => {
  const { volume, box } = await scripted('box 0,0,0 30,20,10\n3dalign all; c 0,0,0 30,0,0 0,20,0 50,0,0 50,1,0 50,0,1');
  expect([volume, box[1]]).toEqual([expect.closeTo(12000, 4), [60, 30, 20].map((part) => expect.closeTo(part, 4))]);
});

test.each([
  ['3dalign', ['0,0', '1,0', '5,0'], 'Third point'],
  ['3dalign', ['0,0', 'c', '1,1', '2,2', '3,3'], 'Third destination point'],
  ['align', ['0,0', '1,1', '1,0', '2,2', '5,0'], 'Third source point'],
])('%s refuses points in a row, and asks again', async (command, points, message) => {
  const { type, runner, errors } = interactive();
  await type('line', '0,0', '1,2', '', command, 'all', '', ...points);
  expect([errors, runner.prompt.message]).toEqual([['The three points lie in a row'], message]);
});

test('3DALIGN shows the objects where the pointer would put them', async () => {
  const { type, runner, workspace } = interactive();
  await type('line', '0,0', '1,2,3', '', '3dalign', 'all', '', '0,0', '', '10,0');
  expect(runner.prompt.preview(workspace.clickAt([10, 5, 0]))[0].to).toEqual(about([8, 1, 3]));
});
