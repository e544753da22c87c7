import { describe, expect, test } from 'vitest';
import { dxf, open } from '../../support/dxf';
import { casement, readPng, scratchFolder } from '../../support/scratch';

const WHITE = '420=16777215';
const line = (more) => `0=LINE|${more}|10=0|20=0|11=100|21=50`;
const slab = (more) => `0=SOLID|${more}|10=0|20=0|11=9|21=0|12=0|22=9|13=9|23=9`;

function rendered(content, ...options) {
  const folder = scratchFolder();
  const { stderr, status } = casement(
    'render',
    folder('a.dxf', content),
    '-o',
    folder('a.png'),
    '--size',
    '200x100',
    ...options,
  );
  expect(status).toBe(0);
  const { data } = readPng(folder('a.png'));
  return { said: stderr.replace(/^.*warning: /gm, '').trim(), inked: data.some((value) => value < 230) };
}

test('true white over colour 7 is the automatic colour, in entities and layers', async () => {
  const { drawing } = await open(
    dxf([line(`62=7|${WHITE}`), line(`62=255|${WHITE}`), line('62=7|420=255')].join('|'), {
      tables: `0=LAYER|2=Dark|62=-7|${WHITE}`,
    }),
  );
  expect(drawing.entities[0].map(({ colour }) => colour)).toEqual([7, '#ffffff', '#0000ff']);
  expect(drawing.layers.at(-1)).toMatchObject({ name: 'Dark', colour: 7, on: false });
  expect(rendered(dxf(line(`62=7|${WHITE}`)))).toEqual({ said: '', inked: true });
});

test("lines in the palette's white show in a picture, and stay white in a plot", () => {
  expect(rendered(dxf(line('62=255')))).toEqual({ said: '', inked: true });
  expect(rendered(dxf(line('62=255')), '--plot')).toEqual({ said: expect.stringMatching(/--legible/), inked: false });
});

describe("ink of the background's colour", () => {
  test('is told, with a remedy that works', () => {
    const drawing = dxf(line('8=Pale|420=16448250'));
    expect(rendered(drawing)).toEqual({
      said: `Lines or text on layer "Pale" have the background's colour, or nearly. Add --legible or choose another --background`,
      inked: false,
    });
    expect(rendered(drawing, '--legible')).toEqual({ said: '', inked: true });
    expect(rendered(drawing, '--background', 'black').said).toBe('');
  });

  test('is found in fills and within blocks, and only where the picture has it', () => {
    const drawing = dxf(`${line('8=0')}|0=INSERT|8=Pads|62=255|2=Pad|10=200|20=0`, {
      blocks: `0=BLOCK|2=Pad|${slab('8=0|62=0')}|0=ENDBLK`,
    });
    expect(rendered(drawing, '--legible').said).toMatch(/^Fills on layer "Pads" .* Choose another --background$/);
    expect(rendered(drawing, '--window', '0,0,100,50').said).toBe('');
  });

  test('includes black ink on black, but not a wipeout', () => {
    expect(rendered(dxf(line('62=1')), '--mono', '--background', 'black').said).toMatch(/lighter --background/);
    const wipeout = '0=WIPEOUT|10=5|20=5|11=10|21=0|12=0|22=10|13=1|23=1|14=-0.5|24=-0.5|14=0.5|24=0.5';
    expect(rendered(dxf(`${line('8=0')}|${wipeout}`, { tables: '0=LAYER|2=Unused|62=255' })).said).toBe('');
  });
});

const LAYERS = { tables: '0=LAYER|2=A|62=-1|0=LAYER|2=B|62=1|70=1|0=LAYER|2=C|62=1|290=0|0=LAYER|2=Unused|62=-1' };

test.each([
  ['', [], /nothing to draw$/],
  [line('8=A'), [], /layer "A" is off. Use LAYER On$/],
  [line('8=B'), [], /layer "B" is frozen. Use LAYER Thaw$/],
  [line('8=C'), ['--plot'], /layer "C" does not plot. Leave out --plot$/],
  [line('60=1'), [], /invisible/],
  [line('8=0'), ['--window', '500,0,600,50'], /outside this area. Change --window/],
  ['0=CIRCLE|10=0|20=0|40=100', ['--window', '0,0,2,1'], /outside this area/],
  [`${line('8=A')}|0=CIRCLE|10=900|20=0|40=1`, ['--window', '0,0,100,50'], /layer "A" is off/],
])('a blank picture of %j %j says why', (entities, options, why) => {
  expect(rendered(dxf(entities, LAYERS), ...options)).toEqual({ said: expect.stringMatching(why), inked: false });
});

test('a shaded face that fills the window is not called blank', () => {
  const face = '0=3DFACE|10=0|20=0|11=90|21=0|12=90|22=90|13=0|23=90';
  expect(rendered(dxf(face), '--style', 'shaded', '--window', '40,40,42,41')).toEqual({ said: '', inked: true });
});

describe('a drawing whose model is empty', () => {
  function made() {
    const folder = scratchFolder();
    const script = 'layout new Bare\nlayout new Plan\ncircle 100,100 50\n';
    expect(casement('run', folder('a.scr', script), '-o', folder('a.casement')).stderr).toBe('');
    return (name, ...options) => ({
      said: casement('render', folder('a.casement'), '-o', folder(name), '--dpi', '30', ...options).stderr,
      picture: readPng(folder(name)),
    });
  }

  test('is drawn on its first sheet that has content', () => {
    const render = made();
    const [plain, named] = [render('a.png'), render('b.png', '--sheet', 'Plan')];
    expect([plain.said, named.said]).toEqual([expect.stringContaining('so sheet "Plan" is drawn'), '']);
    expect(Buffer.from(plain.picture.data).equals(Buffer.from(named.picture.data))).toBe(true);
  });

  test('names that sheet where a part of the model is asked for', () => {
    expect(made()('a.png', '--window', '0,0,9,9').said).toContain('add --sheet "Plan"');
  });
});
