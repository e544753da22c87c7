import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeAtomically } from '../../../main/atomic-file';
import { startFirstWorking } from '../../../main/launcher/choice';
import { dxf, SAMPLER } from '../../support/dxf';
import { casement, readPng, scratchFolder } from '../../support/scratch';

const darkColumns = ({ data, width, channels }) => {
  const columns = Array.from({ length: data.length / channels }, (_, i) =>
    data[i * channels] < 128 ? i % width : -1,
  ).filter((x) => x >= 0);
  return [Math.min(...columns), Math.max(...columns)];
};

test('run makes a drawing that info describes', () => {
  const path = scratchFolder();
  expect(casement('run', path('a.scr', '\ufeffrectang 0,0 100,50\r\n'), '-o', path('a.casement')).status).toBe(0);
  casement(
    'run',
    path('b.scr', 'erase last;\nline 0,0 100,0 100,50 0,50 c'),
    '--open',
    path('a.casement'),
    '-o',
    path('b.casement'),
  );
  expect(JSON.parse(casement('info', path('b.casement'), '--json').stdout)).toEqual({
    units: 'mm',
    layers: ['0'],
    sheets: [],
    counts: { line: 4 },
    extents: { min: [0, 0, 0], max: [100, 50, 0] },
    length: 300,
    lostLinks: [],
    hatchArea: 0,
    volume: 0,
    totalVolume: 0,
    dimensions: [],
    warnings: [],
  });
});

test('render gives the same file from any number of threads, and after convert', () => {
  const path = scratchFolder();
  casement('convert', path('план.DXF', SAMPLER), path('a.casement'));
  const pictures = [
    ['план.DXF', '1'],
    ['план.DXF', '3'],
    ['a.casement', '2'],
  ].map(([name, threads], i) => {
    casement(
      'render',
      path(name),
      '-o',
      path(`${i}.png`),
      '--view',
      'three-point',
      '--size',
      '640x487',
      '--threads',
      threads,
    );
    return Buffer.from(readPng(path(`${i}.png`)).data);
  });
  expect(pictures[0].includes(0)).toBe(true);
  expect(pictures.map((picture) => picture.equals(pictures[0]))).toEqual([true, true, true]);
});

test.each([
  [
    ['--window=0,-10,160,10', '--scale', '1:1', '--dpi', '300'],
    [1890, 236],
    [0, 1180],
  ],
  [
    ['--paper', 'a4', '--landscape', '--scale', '1:2', '--dpi', '100'],
    [1169, 827],
    [486, 682],
  ],
  [
    ['--window=-100,-1,100,1', '--size', '400x300'],
    [400, 300],
    [200, 399],
  ],
  [
    ['--eye=0,-200,0', '--target=0,-100,0', '--window=-100,-100,100,100', '--size', '400x400'],
    [400, 400],
    [200, 299],
  ],
])('a line of 100 mm with %j', (flags, size, ends) => {
  const path = scratchFolder();
  casement(
    'render',
    path('a.dxf', dxf('0=LINE|10=0|20=0|11=100|21=0')),
    '-o',
    path('a.png'),
    '--no-antialias',
    '--no-lineweights',
    ...flags,
  );
  const picture = readPng(path('a.png'));
  expect([picture.width, picture.height]).toEqual(size);
  for (const [i, x] of darkColumns(picture).entries()) expect(Math.abs(x - ends[i])).toBeLessThanOrEqual(1);
});

test('a picture with no background is clear, and stores its resolution', () => {
  const path = scratchFolder();
  casement(
    'render',
    path('a.dxf', SAMPLER),
    '-o',
    path('a.png'),
    '--background',
    'none',
    '--dpi',
    '254',
    '--size',
    '200x200',
  );
  const { channels, data, resolution } = readPng(path('a.png'));
  expect([channels, data[3], resolution.x]).toEqual([4, 0, 10_000]);
});

test('a failure is one line and status 1, wrong usage is status 2, and an older file stays whole', () => {
  const path = scratchFolder();
  const [good, out] = [path('good.dxf', SAMPLER), path('out.png', 'old')];
  for (const [args, status, message] of [
    [['render', path('gone.dxf'), '-o', out], 1, 'gone.dxf: cannot be read: there is no such file'],
    [['render', path('cut.dxf', SAMPLER.slice(0, 300)), '-o', out], 1, 'cut off'],
    [['render', path(), '-o', out], 1, 'it is a folder'],
    [['render', good, '-o', out, '--size', '100001x10'], 1, 'limit of 100,000 pixels'],
    [['render', good, '-o', path('no/such.png')], 1, 'such.png: cannot be written'],
    [
      ['run', path('a.scr', 'line 0,0\n1,x'), '-o', path('out.casement')],
      1,
      'a.scr, line 2: LINE Next point: "x" is not a number',
    ],
    [['render', good, '-o', out, '--size', 'big'], 2, 'WxH'],
    [['render', good, '-o', out, '--eye=1,2,3'], 2, 'go together'],
    [['render', good, '-o', out, '--colour'], 2, 'unknown option'],
    [['convert', good, path('out.txt')], 2, '.casement'],
  ]) {
    const result = casement(...args);
    expect([result.status, result.stderr.trimEnd().split('\n')]).toEqual([status, [expect.stringContaining(message)]]);
  }
  expect([readFileSync(out, 'utf8'), existsSync(path('out.casement'))]).toEqual(['old', false]);
});

test('a write that fails midway leaves the old file and nothing else', async () => {
  const path = scratchFolder();
  function* failing() {
    yield Buffer.from('half');
    throw new Error('stopped');
  }
  await expect(writeAtomically(path('a', 'old'), failing())).rejects.toThrow('stopped');
  expect([readdirSync(path()), readFileSync(path('a'), 'utf8')]).toEqual([['a'], 'old']);
});

test.skipIf(process.platform === 'win32')('a write follows a link, and keeps the permissions', async () => {
  const path = scratchFolder();
  chmodSync(path('real', 'old'), 0o640);
  symlinkSync(path('real'), path('link'));
  await writeAtomically(path('link'), [Buffer.from('new')]);
  expect([
    lstatSync(path('link')).isSymbolicLink(),
    readFileSync(path('real'), 'utf8'),
    statSync(path('real')).mode & 0o777,
  ]).toEqual([true, 'new', 0o640]);
});

test('the launcher takes the first way that works, and tells it why', async () => {
  const notices = [];
  const failing = (name) => ({ name, start: () => Promise.reject(new Error('no luck\nstack')) });
  const working = { name: 'C', start: async (notice) => notices.push(notice) && { exited: Promise.resolve(7) } };
  expect(await startFirstWorking([failing('A'), working, working])).toBe(7);
  expect(notices).toEqual(['A did not start: no luck.']);
  await expect(startFirstWorking([failing('A'), failing('B')])).rejects.toThrow(
    'A did not start: no luck. B did not start: no luck.',
  );
});

test('render takes a saved view with its style, lays a view flat, and names the views that there are', () => {
  const folder = scratchFolder();
  const model = folder('cube.casement');
  casement(
    'run',
    folder('cube.scr', 'box 0,0,0 c 100\nview cabinet\nvscurrent hidden\nview save "My view"'),
    '-o',
    model,
  );
  const lengthFor = (...options) => {
    expect(casement('render', model, '-o', folder('flat.dxf'), ...options).stderr).toBe('');
    return JSON.parse(casement('info', folder('flat.dxf'), '--json').stdout).length;
  };
  expect(lengthFor('--view', 'my VIEW')).toBeCloseTo(750, 9);
  expect(lengthFor('--view', 'My view', '--style', 'wireframe')).toBeCloseTo(1000, 9);
  expect(lengthFor('--view', 'front', '--window=-10,-10,30,20')).toBeCloseTo(50, 9);
  expect(casement('render', model, '-o', folder('a.png'), '--view', 'nowhere')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/three-point, My view\n$/),
  });
});
