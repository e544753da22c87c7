import { expect, test } from 'vitest';
import { entitiesIn } from '../../../app/model/document/entity-table';
import { UNIT_MM } from '../../../app/model/records/units';
import { dxf, dxfOf, open } from '../../support/dxf';

const hatchOf = (name) =>
  `0=HATCH|8=0|2=${name}|70=0|91=1|92=2|72=0|73=1|93=3|10=0|20=0|10=90|20=0|10=0|20=90|97=0|75=0|76=1|52=0|41=2|78=0`;

test.each([
  [1, 3.175],
  [0, 0.125],
])('with $MEASUREMENT %i, the lines of ANSI31 are %f apart', async (measurement, spacing) => {
  const { drawing } = await open(dxf(hatchOf('ANSI31'), { header: `9=$MEASUREMENT|70=${measurement}` }));
  const [{ pattern }] = entitiesIn(drawing.entities);
  expect(pattern.lines).toHaveLength(1);
  expect(Math.hypot(...pattern.lines[0].offset)).toBeCloseTo(2 * spacing);
});

test('an unknown pattern is shown as a tone, is reported, and goes back with its name alone', async () => {
  const { drawing, warnings } = await open(dxf(hatchOf('Terrazzo 7')));
  expect(warnings.join()).toMatch(/light tone.*Terrazzo 7/);
  const text = dxfOf(drawing).text.toString();
  expect(text).toContain('Terrazzo 7');
  expect(text).toMatch(/\n *78\r?\n *0\r?\n/);
});

test.each([
  [7, 1e6],
  [8, 25.4e-6],
  [13, 1e-3],
  [14, 100],
  [18, 149_597_870_700_000],
  [21, 1_200_000 / 3937],
])('$INSUNITS %i is %f mm, and goes back', async (code, mm) => {
  const { drawing } = await open(dxf('0=POINT|10=0|20=0', { header: `9=$INSUNITS|70=${code}` }));
  expect(UNIT_MM[drawing.settings.units] / mm).toBeCloseTo(1, 9);
  expect(dxfOf(drawing).text.toString()).toMatch(new RegExp(`INSUNITS\\s+70\\s+${code}\\s`));
});
