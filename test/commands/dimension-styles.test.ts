import { expect, test } from 'vitest';
import { dxf, dxfOf, open } from '../support/dxf';
import { scripted } from '../support/session';

const linear = (length) => `0=DIMENSION|3=S|70=0|10=0|20=9|13=0|23=0|14=${length}|24=0`;
const ANGLE = `0=DIMENSION|3=S|70=5|10=9|20=2|15=0|25=0|13=10|23=0|14=${10 * Math.cos(0.5)}|24=${10 * Math.sin(0.5)}`;

// Half a radian is 28.647889757°, or 28°38'52.4".
test.each([
  ['', linear(2140), '2140.0000'],
  ['78=8', linear(2140), '2140'],
  ['78=4|271=2', linear(0.5), '.50'],
  ['277=4', linear(372), "31'"],
  ['277=4|78=1', linear(6), `0'-6"`],
  ['277=4|276=2|271=2', linear(35.999), "3'"],
  ['277=3|271=1', linear(18.25), `1'-6.3"`],
  ['277=1|271=2', linear(1234), '1.23E+03'],
  ['45=5|271=0', linear(43), '45'],
  ['144=0.1|271=1|3=L=<> cm', linear(43), 'L=4.3 cm'],
  ['271=0|170=1|143=25.4|171=1|4= mm', linear(2), '2 [50.8 mm]'],
  ['271=1|272=1|71=1|47=0.1|48=0.1', linear(40), '40.0±0.1'],
  ['271=1|272=1|72=1|47=0.1|48=0.2', linear(40), /^40\.1.39\.8$/],
  ['179=2', ANGLE, '28.65°'],
  ['275=1|179=4', ANGLE, `28°38'52"`],
  ['275=2|179=2', ANGLE, '31.83g'],
  ['275=3|179=3|79=2', ANGLE, '0.5r'],
  ['271=2', '0=ARC_DIMENSION|3=S|70=8|10=9|20=9|13=10|23=0|14=0|24=10|15=0|25=0', /15\.71$/],
  ['271=0', '0=LARGE_RADIAL_DIMENSION|3=S|70=9|10=0|20=0|11=90|21=0|13=70|23=5|14=80|24=2|15=100|25=0', 'R100'],
])('the style %j reads as AutoCAD defines, before and after a save', async (style, entity, text) => {
  const { drawing } = await open(dxf(entity, { header: '9=$ACADVER|1=AC1032', tables: `0=DIMSTYLE|2=S|${style}` }));
  for (const each of [drawing, (await open(dxfOf(drawing).text)).drawing]) {
    const [shown] = (await scripted('rotate all; 0,0 0\nscale all; 0,0 2\nscale all; 0,0 0.5', each)).dimensions;
    if (typeof text === 'string') expect(shown).toBe(text);
    else expect(shown).toMatch(text);
  }
});

test('an arc length and a jogged radius follow their arc', async () => {
  const script = 'arc centre 0,0 100,0 0,100\ndimarc 60,80 90,90\ndimjogged 60,80 40,30 54,72 48,50\n';
  expect((await scripted(script)).dimensions).toEqual(['157.08', 'R100']);
  expect((await scripted(`${script}scale 96,28; 0,0 2`)).dimensions).toEqual(['314.16', 'R200']);
});

test("an arrow's block may hold a dimension with that arrow", async () => {
  const { entities } = await scripted(
    'dimlinear 0,0 9,0 5,5\nblock A 0,0 all;\ndimblk A\ndimstyle save ISO\ndimlinear 0,0 9,0 5,5\nexplode all;',
  );
  expect(entities.filter(({ kind }) => kind === 'insert')).toHaveLength(2);
});

test('a dimension whose stored text has no trailing zeros gets none when it is measured again', async () => {
  const blocks = '0=BLOCK|2=*D1|0=MTEXT|40=2|1=2140|0=ENDBLK';
  const { drawing } = await open(
    dxf(`${linear(2140)}|2=*D1`, { header: '9=$ACADVER|1=AC1021', tables: '0=DIMSTYLE|2=S|78=0|271=4', blocks }),
  );
  expect((await scripted('scale all; 0,0 2', drawing)).dimensions).toEqual(['4280']);
});
