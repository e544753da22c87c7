/** Files that would take all the time or memory there is. Each is run under a cap on both. */

import { spawnSync } from 'node:child_process';
import { constants, crc32, deflateRawSync, deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { writeCasement } from '../../../app/formats/casement/write';
import { drawingOf } from '../../support/engine';
import { scratchFolder } from '../../support/scratch';

const MOST_KILOBYTES = 600_000;
const TELL_MEMORY = 'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';

const section = (name, body) => `0=SECTION|2=${name}|${body}|0=ENDSEC|`;
const dxf = (entities, before = '', after = '') =>
  `${before}${section('ENTITIES', entities)}${after}0=EOF|`.replace(/[=|]/g, '\n');
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('|');
const LINE = '0=LINE|10=0|20=0|11=10|21=5';
const insert = (level, more = '') => `0=INSERT|2=B${level}${more}`;
/** Block 0 holds `first`, and each of the others so many of the one before. */
const nested = (depth, each, more = () => '', first = LINE) =>
  dxf(
    insert(depth),
    section(
      'BLOCKS',
      times(
        depth + 1,
        (level) => `0=BLOCK|2=B${level}|${level ? times(each, (k) => insert(level - 1, more(k))) : first}|0=ENDBLK`,
      ),
    ),
  );
const hatch = (spacing, dashes) =>
  `0=HATCH|2=X|70=0|91=1|92=2|72=0|73=1|93=3|10=0|20=0|10=99|20=0|10=99|20=99|97=0|75=0|76=1|78=1|53=45|43=0|44=0|45=${-spacing}|46=${spacing}|${dashes}`;

const megabytes = deflateRawSync(Buffer.alloc(1 << 24), { finishFlush: constants.Z_FULL_FLUSH });
const GIGABYTES = Buffer.concat([Buffer.of(0x78, 0x9c), ...new Array(200).fill(megabytes)]);

function png(side, chunks) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const all = [
    ['IHDR', Buffer.concat([words(side, side), Buffer.of(8, 6, 0, 0, 0)])],
    ...chunks,
    ['IEND', Buffer.alloc(0)],
  ];
  const named = all.map(([type, data]) => Buffer.concat([Buffer.from(type), data]));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    ...named.flatMap((chunk) => [words(chunk.length - 4), chunk, words(crc32(chunk))]),
  ]);
}
const WITH_IMAGE = dxf(
  '0=IMAGE|10=0|20=0|11=1|21=0|12=0|22=1|13=10|23=10|340=A|70=1',
  '',
  section('OBJECTS', '0=IMAGEDEF|5=A|1=b.png|10=10|20=10'),
);
const oneLine = Buffer.concat([
  ...writeCasement(drawingOf([{ kind: 'line', from: [0, 0, 0], to: [7, 1, 0] }])),
]).toString();

const CASES = {
  'blocks that multiply': { content: nested(30, 9), status: 1, says: 'past the limit of 50 million' },
  'an array of blocks': {
    content: nested(1, 1, () => '|70=32000|71=32000|44=1|45=1'),
    status: 1,
    says: 'past the limit of 50 million',
  },
  'blocks that are too many for vectors': {
    content: nested(7, 10, (k) => `|10=${k}|20=${k * k}`),
    out: 'svg',
    status: 1,
    says: '10 million points',
  },
  'blocks nested without end': { content: nested(5000, 1), status: 1, says: 'past the limit of 64 deep' },
  'blocks that contain each other': {
    content: nested(2, 2, undefined, `${LINE}|${insert(2)}`),
    says: 'contains itself',
  },
  'scales that overflow': { content: nested(20, 1, () => '|41=1e40|42=1e40', `${LINE}|${hatch(1, '79=0')}`) },
  'a hatch with a vanishing spacing': {
    content: dxf(`${hatch(1e-12, '79=0')}|${hatch(0, '79=0')}|${hatch(1, '79=2|49=1e-12|49=-1e-12')}`),
  },
  'a MESH that lies about its size': {
    content: dxf(`${LINE}|0=MESH|92=2000000000|10=0|20=0|93=2000000000|90=2000000000`),
    says: 'Skipped 1 MESH',
  },
  'an STL that does': {
    name: 'a.stl',
    content: Buffer.alloc(184).fill(0xee, 80, 84),
    status: 1,
    says: 'room for 2 of its',
  },
  'an OBJ that does': { name: 'a.obj', content: 'v 0 0 0\nv 1 0 0\nf 1 2 4000000000\n', status: 1, says: 'line 3' },
  'a huge image': {
    content: WITH_IMAGE,
    image: png(28_000, [['IDAT', GIGABYTES]]),
    says: 'past the limit of 64 megapixels',
  },
  'a small image that unpacks to gigabytes': {
    content: WITH_IMAGE,
    image: png(10, [['IDAT', GIGABYTES]]),
    says: 'more than its 10 by 10 pixels',
  },
  'a colour profile that does': {
    content: WITH_IMAGE,
    image: png(10, [
      ['iCCP', Buffer.concat([Buffer.from('a\0\0'), GIGABYTES])],
      ['IDAT', deflateSync(Buffer.alloc(410))],
    ]),
  },
  'NaN and 1e308 in DXF': { content: dxf(`${LINE}|0=LINE|10=NaN|0=LINE|10=1e308|11=-1e308`), says: 'Skipped 2 LINE' },
  '1e308 in a drawing': { name: 'a.casement', content: oneLine.replace('[7,', '[1e308,'), status: 1, says: 'entity 0' },
  'the highest id': { name: 'a.casement', content: oneLine.replace('"id":0', '"id":49999999') },
};

test.each(Object.entries(CASES))('%s', (_, { name = 'a.dxf', content, image, out = 'png', status = 0, says }) => {
  const path = scratchFolder();
  path('b.png', image);
  const run = spawnSync(
    process.execPath,
    [
      '--max-old-space-size=400',
      '--import',
      TELL_MEMORY,
      'dist/casement.cjs',
      'render',
      path(name, content),
      '-o',
      path(`out.${out}`),
      '--threads',
      '1',
    ],
    { encoding: 'utf8', timeout: 30_000, killSignal: 'SIGKILL' },
  );
  const lines = [says || []].flat().map((part) => expect.stringContaining(part));
  expect([run.status, run.stderr.split('\n')]).toEqual([status, [...lines, '']]);
  expect(Number(run.stdout.trim().split('\n').pop())).toBeLessThan(MOST_KILOBYTES);
});
