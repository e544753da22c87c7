import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { Report } from '../../app/base/report';
import { noteDifferences } from '../../app/formats/dwg/read-back';
import { writeAnyModel } from '../../app/formats/save';
import { Compiler } from '../../app/render/scene/compiler';
import { dxf, FACTS, LINKED, open, RARITIES, SAMPLER, withRarities } from '../support/dxf';
import { fonts } from '../support/engine';
import { hasLibreDwg, output } from '../support/readers';
import { casement, scratchFolder } from '../support/scratch';
import { scripted } from '../support/session';

async function dwgOf(drawing) {
  const { dwgOf: encodeDwg } = await import('../../app/formats/dwg/writer');
  const result = {};
  await writeAnyModel(drawing, 'dwg', new Compiler(fonts), { facts: FACTS }, async (text) =>
    Object.assign(result, { dxf: Buffer.from(text).toString('latin1') }, encodeDwg(text)),
  );
  return result;
}

const TRICKY = dxf(
  '0=INSERT|8=Door|2=Door|10=5|0=TEXT|7=Door|1= a^ b|40=2|73=2|11=3|21=3|60=1|0=DIMENSION|3=Door|70=0|10=4|20=9|13=0|14=4|53=30',
  {
    header: '9=$ACADVER|1=AC1015',
    tables:
      '0=LAYER|2=Door|62=-3|0=STYLE|2=Door|3=arialbd.ttf|1001=ACAD|1000=Arial|1071=33554466|0=DIMSTYLE|2=Door|289=1|288=1',
    blocks:
      '0=BLOCK|2=Door|10=2|20=3|0=POINT|62=0|10=7|20=8|48=2|0=ATTDEF|2=TAG|3=Which|1=A|40=1|74=2|11=1|21=1|0=ENDBLK',
  },
);

const FIDDLY = dxf(
  [
    '0=HATCH|2=SOLID|70=1|91=1|92=1|93=2|72=3|10=7|20=9|11=4|21=0|40=0.5|50=0|51=180|73=1|72=1|10=3|20=9|11=11|21=9|97=0|75=0',
    `0=MTEXT|40=1|73=2|1=Ø½" and Ä°^Itabbed`,
    '0=LWPOLYLINE|90=2|43=2|10=0|20=0|10=5|20=0',
    '0=SPLINE|71=3|11=0|21=0|11=4|21=3|11=9|21=0',
  ].join('|'),
);

const drawings = {
  'elliptical edges and awkward letters': (await open(FIDDLY)).drawing,
  linked: (await open(LINKED)).drawing,
  sampler: (await open(SAMPLER)).drawing,
  rarities: (await open(withRarities())).drawing,
  'names shared between tables': (await open(TRICKY)).drawing,
  notation: (
    await scripted(
      'mleader 0,0 20,10 "Weld 6"\n\nmline 0,30 50,30 50,60;\narc 0,0 9,4 20,0\ndimarc 9,4 9,9\ntable 2 1 60,0\ntabledit 61,-1 Doors;',
    )
  ).workspace.drawing,
};
for (const name of readdirSync('examples'))
  drawings[name] = (await scripted(readFileSync(`examples/${name}`, 'utf8'))).workspace.drawing;

/** By LibreDWG's name for a field, its group in DXF. */
const FIELDS = {
  LINE: { start: 10, end: 11 },
  CIRCLE: { center: 10, radius: 40 },
  ARC: { center: 10, radius: 40 },
  ELLIPSE: { center: 10, sm_axis: 11, axis_ratio: 40 },
  TEXT: { ins_pt: 10, height: 40 },
  MTEXT: { ins_pt: 10, text_height: 40 },
  INSERT: { ins_pt: 10 },
  SOLID: { corner1: 10, corner3: 12 },
  LWPOLYLINE: { points: 10 },
  VERTEX_PFACE: { point: 10 },
  VIEWPORT: { center: 10, width: 40, height: 41 },
  DIMENSION_LINEAR: { def_pt: 10, xline1_pt: 13, xline2_pt: 14 },
};

function entitiesIn(text) {
  const lines = text.split('\r\n');
  const records = [];
  for (let i = 0; i + 1 < lines.length; i += 2)
    if (Number(lines[i]) === 0) records.push({ type: lines[i + 1], groups: [] });
    else records.at(-1).groups.push([Number(lines[i]), lines[i + 1]]);
  return records.filter(
    ({ type, groups }) => groups.some(([, value]) => value === 'AcDbEntity') && !/^(BLOCK|ENDBLK|SEQEND)$/.test(type),
  );
}

describe.each(Object.keys(drawings))('%s as DWG', (name) => {
  test('comes back as its DXF does', async () => {
    expect((await dwgOf(drawings[name])).warnings).toEqual([]);
  });

  test.skipIf(!hasLibreDwg)('has, for LibreDWG, the entities and the geometry of its DXF', async () => {
    const { dxf: text, bytes } = await dwgOf(drawings[name]);
    const at = scratchFolder();
    output('dwgread', '-v0', '-O', 'JSON', '-o', at('a.json'), at('a.dwg', bytes));
    // Its JSON is not always well formed, so each entity is cut out by itself.
    const parts = readFileSync(at('a.json'), 'latin1')
      .split('"entity": ')
      .slice(1)
      .map((part) => part.split('"object": ')[0]);
    const read = new Map(parts.map((part) => [Number(/"handle": \[.*?(\d+)\]/.exec(part)[1]), part]));
    let compared = 0;
    for (const { type, groups } of entitiesIn(text)) {
      const part = read.get(Number.parseInt(groups.find(([code]) => code === 5)[1], 16));
      expect(part, type).toBeDefined();
      for (const [field, code] of Object.entries(FIELDS[/^"(\w+)"/.exec(part)[1]] ?? {})) {
        const [, value] = new RegExp(`"${field}": (\\[\\s*\\[[^"]*\\]|\\[[^\\]]*\\]|[^,\\s]*)`).exec(part);
        const theirs = [JSON.parse(value)].flat(2);
        const ours = groups
          .filter(([each]) => each === code || (code < 40 && each === code + 10))
          .map(([, each]) => Number(each));
        expect(theirs.slice(0, ours.length), `${type} ${field}`).toEqual(ours.map((each) => expect.closeTo(each, 5)));
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(0);
  });
});

test.skipIf(!hasLibreDwg)(
  "LibreDWG finds a hatch's and a leader's links, and reads a multileader's style to its end",
  async () => {
    async function partsOf(drawing) {
      const at = scratchFolder();
      output('dwgread', '-v0', '-O', 'JSON', '-o', at('a.json'), at('a.dwg', (await dwgOf(drawing)).bytes));
      const parts = readFileSync(at('a.json'), 'latin1')
        .replace(/\s/g, '')
        .split(/"(?:entity|object)":/);
      return (type) => parts.find((part) => part.startsWith(`"${type}"`));
    }
    const linked = await partsOf(drawings.linked);
    expect(linked('HATCH')).toMatch(/"is_associative":1.*"boundary_handles":\[\[[\d,]*,160\]/);
    expect(linked('LWPOLYLINE')).toMatch(/"reactors":\[\[[\d,]*,161\]/);
    expect(linked('LEADER')).toMatch(/"associated_annotation":\[[\d,]*,162\]/);
    expect((await partsOf(drawings.notation))('MLEADERSTYLE')).toMatch(/"block_scale":\[1.0,1.0,1.0\].*"scale":1.0/);
  },
);

test.skipIf(!hasLibreDwg)("LibreDWG finds a multileader's words, the view and the header's settings", async () => {
  async function fieldsIn(drawing) {
    const at = scratchFolder();
    output('dwgread', '-v0', '-O', 'JSON', '-o', at('a.json'), at('a.dwg', (await dwgOf(drawing)).bytes));
    const json = readFileSync(at('a.json'), 'latin1');
    return (...names) => names.map((name) => JSON.parse(new RegExp(`"${name}": ("[^"]*"|[^,\\s]*)`).exec(json)[1]));
  }
  const own = await fieldsIn(drawings.notation);
  expect(own('ctx.content.txt.default_text', 'ANGDIR', 'DIMDSEP', 'VISRETAIN')).toEqual(['Weld 6', 0, 46, 1]);

  const header =
    '9=$ACADVER|1=AC1015|9=$ANGDIR|70=1|9=$ANGBASE|50=90|9=$DIMLFAC|40=50|9=$DIMDSEP|70=44|9=$MIRRTEXT|70=1';
  const { drawing } = await open(dxf('0=LINE|21=1000', { header }));
  const again = await fieldsIn((await open(Buffer.from((await dwgOf(drawing)).bytes))).drawing);
  expect(again('ANGDIR', 'ANGBASE', 'DIMLFAC', 'DIMDSEP', 'MIRRTEXT', 'VIEWSIZE')).toEqual([
    1,
    expect.closeTo(Math.PI / 2),
    50,
    44,
    1,
    1100,
  ]);
});

test('what a DWG has lost or changed is reported', async () => {
  const [before, after] = await Promise.all(
    ['0=CIRCLE|5=A|40=5|0=POINT|5=B', '0=CIRCLE|5=A|40=6'].map(async (entities) => (await open(dxf(entities))).drawing),
  );
  const report = new Report();
  noteDifferences(before, after, report);
  expect(report.lines).toEqual([
    expect.stringMatching(/changed 1 .*circle \(radius\)/),
    expect.stringMatching(/Left out 1 .*point/),
  ]);
});

test.each(['dxf', 'dwg'])('an image goes beside a written %s, and never over another file', (extension) => {
  const [from, to] = [scratchFolder(), scratchFolder()];
  const picture = Buffer.from(encode({ width: 1, height: 1, data: Uint8Array.of(9, 99, 199, 255) }));
  from('Photo.PNG', picture);
  const convert = () =>
    casement(
      'convert',
      from('a.dxf', dxf(RARITIES.image, { objects: '0=IMAGEDEF|5=E1|1=C:\\Scans\\Photo.PNG' })),
      to(`b.${extension}`),
    );
  expect(convert().stderr).toBe('');
  expect(readFileSync(to('Photo.PNG'))).toEqual(picture);
  expect(JSON.parse(casement('info', to(`b.${extension}`), '--json').stdout).warnings).toEqual([]);
  to('Photo.PNG', 'mine');
  expect(convert().stderr).toContain('another file has its name');
  expect([readFileSync(to('Photo.PNG'), 'utf8'), existsSync(to(`b.${extension}.bak`))]).toEqual(['mine', true]);
});
