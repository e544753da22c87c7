import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { hasReaders, inkByMagick, output } from '../../support/readers';
import { casement, readPng, scratchFolder } from '../../support/scratch';

const PART = 'box 0,0,0 100,60,20\ncylinder 50,30,0 10 20\nsubtract 0,0,0; last;\n';

function made(script) {
  const folder = scratchFolder();
  expect(casement('run', folder('a.scr', script), '-o', folder('a.casement')).stderr).toBe('');
  function render(name, ...options) {
    expect(casement('render', folder('a.casement'), '-o', folder(name), ...options).stderr).toBe('');
    return folder(name);
  }
  return { folder, render };
}

/** A vector file as a PNG, by another program. */
function rasterized(path, dpi) {
  if (path.endsWith('.svg')) output('rsvg-convert', '-d', `${dpi}`, '-p', `${dpi}`, path, '-o', `${path}.png`);
  else output('pdftoppm', '-r', `${dpi}`, '-png', '-singlefile', path, path);
  return `${path}.png`;
}

/** The share of either picture's ink that the other lacks, in blocks of eight pixels. */
function difference(a, b, [width, height]) {
  const [first, second] = [a, b].map((path) =>
    inkByMagick(path, '-crop', `${width}x${height}+0+0`, '+repage', '-scale', '12.5%'),
  );
  const total = first.reduce((sum, ink) => sum + ink, 0);
  return {
    share: first.reduce((sum, ink, i) => sum + Math.abs(ink - second[i]), 0) / total,
    worst: first.reduce((most, ink, i) => Math.max(most, Math.abs(ink - second[i])), 0),
  };
}

describe.skipIf(!hasReaders)('read by other programs', () => {
  test.each([
    ['png', 'colour', 8],
    ['png', 'grey', 8],
    ['png', '1-bit', 1],
    ['tiff', 'colour', 8],
    ['tif', 'grey', 8],
    ['tiff', '1-bit', 1],
    ['bmp', 'colour', 8],
    ['bmp', 'grey', 8],
    ['bmp', '1-bit', 1],
    ['jpg', 'colour', 8],
  ])('a %s in %s has its size and resolution, and 100 mm at 1:2 and 300 dpi is 591 pixels', (extension, mode, bits) => {
    const { render } = made('line 0,0 100,0;\nline 0,0 0,60;');
    const path = render(
      `a.${extension}`,
      '--window=-20,-10,300,90',
      '--scale',
      '1:2',
      '--dpi',
      '300',
      '--colours',
      mode,
      '--no-lineweights',
    );
    const [width, height, dpi] = output('identify', '-units', 'PixelsPerInch', '-format', '%w %h %x', path)
      .toString()
      .split(' ')
      .map(Number);
    expect([width, height, dpi]).toEqual([1890, 591, expect.closeTo(300, 1)]);
    const ink = inkByMagick(path);
    const inked = Array.from(
      { length: width },
      (_, x) => [530, 531, 532].reduce((sum, y) => sum + ink[y * width + x], 0) > 127,
    );
    expect(Math.abs(inked.filter(Boolean).length - 591)).toBeLessThanOrEqual(1);
    expect(Math.max(ink[300 * width + 117], ink[300 * width + 118])).toBeGreaterThan(100);
    if (bits === 1) expect(new Set(ink)).toEqual(new Set([0, 255]));
  });

  test('a TIFF keeps a clear background, and every format the same colours', () => {
    const { render } = made(`color red\n${PART}`);
    const options = ['--view', 'iso', '--style', 'shaded', '--size', '901x1300'];
    const rgba = (path) => output('convert', path, '-depth', '8', 'rgba:-');
    for (const name of ['a.tiff', 'a.bmp'])
      expect(rgba(render(name, ...options, '--threads', '3')).equals(rgba(render('a.png', ...options)))).toBe(true);
    const [png, tiff] = ['b.png', 'b.tiff'].map((name) => rgba(render(name, ...options, '--background', 'none')));
    expect([png[3], tiff.equals(png)]).toEqual([0, true]);
  });

  test.each([['--view=top'], ['--eye=50,30,300', '--target=50,30,0']])(
    'a depth image runs evenly from far to near, in 16 bits (%s)',
    (...camera) => {
      const { render } = made('box 0,0,0 100,60,10\nbox 40,20,0 60,40,40');
      for (const name of ['a.png', 'a.tiff']) {
        const levels = output(
          'convert',
          render(name, ...camera, '--size', '200x200', '--colours', 'depth'),
          '-depth',
          '16',
          '-endian',
          'MSB',
          'gray:-',
        );
        const at = (x, y) => levels.readUInt16BE(2 * (200 * y + x));
        expect([at(100, 100), at(30, 100), at(100, 3)]).toEqual([
          expect.closeTo(65535, -1),
          expect.closeTo(16384, -1),
          0,
        ]);
      }
    },
  );

  test.each(['pdf', 'svg'])("the bracket's sheet as %s is A3, and matches its PNG", (extension) => {
    const { render } = made(readFileSync('examples/bracket.scr', 'utf8'));
    const path = render(`a.${extension}`, '--sheet', 'Sheet 1');
    if (extension === 'pdf') expect(output('pdfinfo', path).toString()).toMatch(/1190.55 x 841.89 pts \(A3\)/);
    else expect(readFileSync(path, 'utf8')).toContain('width="420mm" height="297mm"');
    const { share, worst } = difference(
      render('b.png', '--sheet', 'Sheet 1', '--dpi', '304.8'),
      rasterized(path, 304.8),
      [5040, 3560],
    );
    expect([share < 0.12, worst < 70], `${share} ${worst}`).toEqual([true, true]);
  });

  test.each(['pdf', 'svg'])(
    'as %s, shaded views, images and hatches clip to round and concave viewports as in the PNG',
    (extension) => {
      const folder = scratchFolder();
      const image = folder(
        'dot.png',
        encode({
          width: 2,
          height: 2,
          data: Uint8Array.of(200, 0, 0, 255, 0, 150, 0, 255, 0, 0, 200, 255, 90, 90, 0, 255),
        }),
      );
      const { render } = made(
        `${PART}sphere 90,50,20 18\nimageattach "${image}" -70,-20 60 0\nrectang 0,-40 100,-10\nhatch 50,-20;\ntext 0,70 20 0 Wide\n\nview three-point\nvscurrent shaded\nlayout new;\nmview r 100,190 60\nmodel\nview iso\nvscurrent dashed\nlayout set "Sheet 1"\nmview p 200,100 380,100 380,250 290,160 200,250 c\nmview scale 2:1 all;`,
      );
      const { share, worst } = difference(
        render('b.png', '--sheet', 'Sheet 1', '--dpi', '203.2'),
        rasterized(render(`a.${extension}`, '--sheet', 'Sheet 1'), 203.2),
        [3360, 2376],
      );
      expect([share < 0.08, worst < 80], `${share} ${worst}`).toEqual([true, true]);
    },
  );

  test('all sheets make the pages of one PDF, whose text is the text that was typed', () => {
    const texts = ['<b>&amp;', ')(\\', 'Größe Ø5 Привет'];
    const { render, folder } = made(
      `layout new A\n${texts.map((text, i) => `text 50,${100 + 20 * i} 5 0 "${text}"\n`).join('\n')}\nlayout new B\npagesetup ansi-a portrait\ntitleblock title </svg>`,
    );
    const pdf = render('a.pdf', '--all-sheets');
    expect(output('pdfinfo', '-l', '2', pdf).toString()).toMatch(/Pages: +2[\s\S]*612 x 792/);
    const read = output('pdftotext', pdf, '-').toString();
    for (const text of [...texts, '</svg>', '1 of 2', '2 of 2']) expect(read).toContain(text);
    render('a.svg', '--all-sheets');
    for (const page of [1, 2]) rasterized(folder(`a-${page}.svg`), 10);
    expect(readFileSync(folder('a-1.svg'), 'utf8')).toContain('>&lt;b&gt;&amp;amp;</text>');
  });
});

test('what lies outside a chosen area is not in a vector file', () => {
  const { render } = made(
    'line -500,5 500,5;\ncircle 0,0 25\ntext 100,0 5 0 Secret\n\npline -9,-9 40,-9 40,9 30,9 30,-5 10,-5 10,9 -9,9 c\nhatch p solid 35,0;',
  );
  const svg = readFileSync(render('a.svg', '--window=0,0,40,10', '--scale', '1:1'), 'utf8');
  const [width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg).slice(1).map(Number);
  const numbers = [...svg.matchAll(/ d="([^"]*)"/g)].flatMap(([, path]) => path.match(/-?[\d.]+/g).map(Number));
  expect([numbers.length > 20, svg.includes('Secret')]).toEqual([true, false]);
  expect(numbers.filter((value, i) => value < -0.1 || value > (i % 2 ? height : width) + 0.1)).toEqual([]);
});

test('lines of weight zero are a quarter of a millimetre wide at 1200 dpi, and contrast with any background', () => {
  const { render } = made('line 0,0 10,0;');
  for (const [background, ink] of [
    ['white', 0],
    ['navy', 255],
    ['yellow', 0],
    ['black', 255],
  ]) {
    const { data, width, height } = readPng(
      render('a.png', '--window=0,-1,10,1', '--scale', '1:1', '--dpi', '1200', '--background', background),
    );
    const reds = Array.from({ length: height }, (_, y) => data[3 * (y * width + 200)]);
    expect(reds.reduce((sum, red) => sum + 1 - Math.abs(red - ink) / 255, 0)).toBeCloseTo((0.25 * 1200) / 25.4, 0);
  }
});

test.each([
  ['a.png', ['--size', '100001x5'], /limit of 100,000/],
  ['a.bmp', ['--size', '60000x60000'], /4 GB/],
  ['a.jpg', ['--size', '70000x10'], /JPEG's limit/],
  ['a.jpg', ['--background', 'none'], /clear background/],
  ['a.bmp', ['--colours', 'depth'], /cannot be written as depth/],
  ['a.png', ['--colours', 'depth'], /solids/],
  ['a.pdf', ['--scale', '1000:1'], /side of a PDF page/],
  ['a.pdf', ['--sheet', 'Nowhere'], /no sheet "Nowhere"/],
])('%s with %j is refused, and the older file stays whole', (name, options, reason) => {
  const { folder } = made('line 0,0 10,0;');
  const { status, stderr } = casement('render', folder('a.casement'), '-o', folder(name, 'older'), ...options);
  expect([status, stderr, readFileSync(folder(name), 'utf8'), readdirSync(folder()).length]).toEqual([
    1,
    expect.stringMatching(reason),
    'older',
    3,
  ]);
});

test.skipIf(process.platform !== 'linux').each(['png', 'tiff', 'pdf'])(
  'a %s that the disk has no room for leaves the older file, and no part of itself',
  (extension) => {
    const { folder } = made(`${PART}viewbase;`);
    const command = `trap '' XFSZ; ulimit -f 8; exec "$0" dist/casement.cjs render "$1" --sheet 'Sheet 1' -o "$2"`;
    const { status, stderr } = spawnSync(
      'sh',
      ['-c', command, process.execPath, folder('a.casement'), folder(`a.${extension}`, 'older')],
      { encoding: 'utf8' },
    );
    expect([status, stderr, readFileSync(folder(`a.${extension}`), 'utf8'), readdirSync(folder()).length]).toEqual([
      1,
      expect.stringMatching(/cannot be written: .*too large/),
      'older',
      3,
    ]);
  },
);
