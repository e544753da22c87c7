import { describe, expect, test } from 'vitest';
import { runScript } from '../../app/commands/registry';
import { summarize } from '../../app/editing/summary';
import { writeCasement } from '../../app/formats/casement/write';
import { placesOf } from '../../app/formats/linked-paths';
import { openDrawing, referenceLoaderFor } from '../../app/formats/open';
import { Workspace } from '../../app/interaction/workspace';
import { newDrawing } from '../../app/model/document/drawing';
import { entitiesIn } from '../../app/model/document/entity-table';
import { shownText } from '../../app/model/entities/dimension/text';
import { extentsOf } from '../../app/render/scene/extents';
import { dxf, dxfOf } from '../support/dxf';
import { fonts } from '../support/engine';
import { scripted } from '../support/session';

const saved = (drawing) => Buffer.concat([...writeCasement(drawing)]);
const reference = (name, path, flags = 4) => `0=BLOCK|2=${name}|70=${flags}|10=0|20=0|1=${path}|0=ENDBLK`;
const insert = (name, x = 0) => `0=INSERT|8=0|2=${name}|10=${x}|20=0`;
const line = (x, layer = 'Walls') => `0=LINE|8=${layer}|10=0|20=0|11=${x}|21=10`;
const layers = (...list) =>
  `0=TABLE|2=LAYER|${list.map(([name, flags = 0]) => `0=LAYER|2=${name}|70=${flags}|62=3`).join('|')}|0=ENDTAB`;
/** The bar in a dependent name is also what parts the pairs of `dxf`. */
const barred = (text) => text.replaceAll('¦', '|');

function folder(files) {
  const asked = [];
  const beside = async (path) => {
    asked.push(path);
    return files[path] === undefined ? undefined : Buffer.from(files[path]);
  };
  const loader = () => referenceLoaderFor({ name: 'host.dxf', beside });
  const open = (name = 'host.dxf') => {
    const bytes = Buffer.from(files[name]);
    return openDrawing({ name, sizeBytes: bytes.length, chunks: [bytes], beside });
  };
  async function run(script, drawing = newDrawing()) {
    const workspace = new Workspace(drawing, fonts);
    const drawings = { choose: async (ask) => loader().open(await ask()), open: (path) => loader().open(path) };
    await runScript(script, workspace, () => {}, undefined, drawings);
    return workspace.drawing;
  }
  return { files, asked, open, run };
}

const summaryOf = (drawing) => summarize(drawing, extentsOf(new Workspace(drawing, fonts).list), []);
const rightOf = (drawing) => summaryOf(drawing).extents?.max[0];
const names = (records) => records.map(({ name }) => name);
const hostOf = (path, more = {}) => dxf(insert('site', 100), { blocks: reference('site', path), ...more });

describe('opening', () => {
  test('a reference shows by its insertion base, on layers of its own', async () => {
    const site = dxf(line(40), { header: '9=$INSBASE|10=15|20=0|30=0' });
    const { drawing, warnings } = await folder({ 'host.dxf': hostOf('site.dxf'), 'site.dxf': site }).open();
    expect(rightOf(drawing)).toBe(100 + 40 - 15);
    expect(names(drawing.layers)).toContain('site|Walls');
    expect(names(drawing.layers)).not.toContain('Walls');
    expect(warnings.join()).not.toContain('external');
  });

  test("the host's settings for a reference's layer win", async () => {
    const host = barred(hostOf('site.dxf', { tables: layers(['site¦Far', 49]) }));
    const { drawing } = await folder({ 'host.dxf': host, 'site.dxf': dxf(`${line(40)}|${line(900, 'Far')}`) }).open();
    expect(drawing.layers.find(({ name }) => name === 'site|Far').frozen).toBe(true);
    expect(rightOf(drawing)).toBe(140);
  });

  test("a nested reference counts from its parent's folder, and an overlay goes no further", async () => {
    const { drawing } = await folder({
      'host.dxf': hostOf('C:\\Jobs\\12\\refs\\site.dxf'),
      'refs/site.dxf': dxf(`${insert('road', 10)}|${insert('grid')}`, {
        blocks: `${reference('road', '..\\civil\\road.dxf')}|${reference('grid', 'grid.dxf', 12)}`,
      }),
      'civil/road.dxf': dxf(line(5)),
      'refs/grid.dxf': dxf(line(5000)),
    }).open();
    expect(rightOf(drawing)).toBe(115);
    expect(names(drawing.layers)).toContain('road|Walls');
  });

  test.each([
    ['missing', {}, "is not shown, since it is not in the drawing's folder"],
    ['damaged', { 'site.dxf': 'words' }, 'is not shown, since site.dxf'],
    [
      'circular',
      { 'site.dxf': dxf(insert('back'), { blocks: reference('back', 'HOST.dxf') }) },
      'refers back to a drawing that refers to it',
    ],
  ])('a %s reference is reported, and the rest opens', async (_, files, message) => {
    const host = dxf(`${insert('site')}|${line(7)}`, { blocks: reference('site', 'site.dxf') });
    const { drawing, warnings } = await folder({ 'host.dxf': host, ...files }).open();
    expect(warnings.join('\n')).toContain(message);
    expect(rightOf(drawing)).toBe(7);
  });

  test('references that multiply stop at the limit', async () => {
    const files = { 'host.dxf': hostOf('f0.dxf') };
    for (let i = 0; i < 20; i++)
      files[`f${i}.dxf`] = dxf(`${insert(`a${i}`)}|${insert(`b${i}`)}`, {
        blocks: `${reference(`a${i}`, `f${i + 1}.dxf`)}|${reference(`b${i}`, `f${i + 1}.dxf`)}`,
      });
    expect((await folder(files).open()).warnings.join()).toContain('limit of 256 files');
  });

  test('no path that is tried leaves the folder', () => {
    for (const path of ['../a.dwg', '/etc/a.dwg', 'C:a.dwg', '\\\\host\\share\\a.dwg', 'x/../../a.dwg', 'x//a.dwg'])
      for (const place of placesOf(path, 'sub/b.dwg')) expect(place).toMatch(/^(\w+\/)*a\.dwg$/);
    expect(placesOf('../a.dwg', 'sub/b.dwg')[0]).toBe('a.dwg');
  });
});

describe('saving', () => {
  test.each(['r12', '2000', '2018'])(
    'DXF %s holds the path and the layers, and none of the content',
    async (version) => {
      const site = dxf(`${line(40)}|${insert('Door')}`, { blocks: `0=BLOCK|2=Door|10=0|20=0|${line(3)}|0=ENDBLK` });
      const { files, open } = folder({ 'host.dxf': hostOf('.\\site.dxf'), 'site.dxf': site });
      const { text } = dxfOf((await open()).drawing, version);
      expect(text.toString()).not.toMatch(/^LINE\r?$|door/im);
      expect(text.toString()).toMatch(/site\|Walls\s+70\s+48\s/i);
      files['host.dxf'] = text;
      const { drawing } = await open();
      expect(drawing.blocks[0].external.path).toBe('.\\site.dxf');
      expect(rightOf(drawing)).toBe(140);
    },
  );

  test('a .casement follows the file, and shows its own copy where that has gone', async () => {
    const { files, open } = folder({ 'host.dxf': hostOf('site.dxf'), 'site.dxf': dxf(line(40)) });
    const { drawing } = await open();
    files['host.casement'] = saved(drawing);
    expect(saved((await open('host.casement')).drawing)).toEqual(files['host.casement']);
    files['site.dxf'] = dxf(line(60));
    expect(rightOf((await open('host.casement')).drawing)).toBe(160);
    files['site.dxf'] = undefined;
    const alone = await open('host.casement');
    expect(rightOf(alone.drawing)).toBe(140);
    expect(alone.warnings.join()).toContain('as it was last saved here');
  });
});

describe('commands', () => {
  const part = async (script) => saved((await scripted(script)).workspace.drawing);
  const ATTACH = 'xattach wall.casement 0,0 1 1 0\n';

  test('a drawing in other units is scaled, and its dimensions read as they do there', async () => {
    const { workspace, dimensions } = await scripted(
      'units ft architectural 4\nline 0,0 10,0 \ndimlinear 0,0 10,0 5,2',
    );
    const drawing = await folder({ 'wall.casement': saved(workspace.drawing) }).run(ATTACH);
    expect(entitiesIn(drawing.entities)[0].scale[0]).toBeCloseTo(304.8);
    const dimension = entitiesIn(drawing.blocks[0].entities).find(({ kind }) => kind === 'dimension');
    expect(shownText(dimension, dimension.definition, drawing)).toBe(dimensions[0]);
  });

  test('a dimension on a reference waits for a reload, and then follows', async () => {
    const { files, open, run } = folder({ 'wall.casement': await part('line 0,0 100,0 ') });
    files['host.casement'] = saved(await run(`${ATTACH}dimlinear end 0,0 end 100,0 50,20`));
    files['wall.casement'] = await part('line 0,0 130,0 \ncircle 0,50 5');
    const { drawing, warnings } = await open('host.casement');
    expect(warnings.join()).toContain('XREF Reload');
    expect(summaryOf(drawing).dimensions).toEqual(['100']);
    expect(summaryOf(await run('xref reload wall', drawing))).toMatchObject({ dimensions: ['130'], lostLinks: [] });
  });

  test.each([
    ['dimlunit 4', `10'-0"`, `11'-0"`],
    ['dimlunit 2', '120', '132'],
  ])(
    'a dimension in another unit reads the same once bound and exploded, and still measures: %s',
    async (format, ...figures) => {
      const wall = await part(`units in decimal 0\n${format}\ndimscale 48\nline 0,0 120,0;\ndimlinear 0,0 120,0 0,20`);
      const { run } = folder({ 'wall.casement': wall });
      const attached = await run(ATTACH);
      const loose = await run('xref bind wall\nexplode all ', attached);
      expect(summaryOf(loose).dimensions).toEqual([figures[0]]);
      expect(summaryOf(loose).extents.max[1]).toBeCloseTo(summaryOf(attached).extents.max[1]);
      const stretched = await run('stretch crossing 2900,-900 3200,900; 0,0 304.8,0', loose);
      expect(summaryOf(stretched).dimensions).toEqual([figures[1]]);
    },
  );

  test('unload, bind and detach', async () => {
    const wall = await part('layer make Brick \ncircle 0,0 5\nblock Post 0,0 all \ninsert Post 50,0 1 1 0');
    const { files, open, run } = folder({ 'wall.casement': wall });
    const attached = await run(ATTACH);
    expect(rightOf(attached)).toBeCloseTo(55);

    files['host.casement'] = saved(await run('xref unload *', attached));
    expect(names((await open('host.casement')).drawing.blocks)).toEqual(['wall']);

    const bound = await run('xref bind wall\nexplode all ', attached);
    expect(names(bound.blocks)).toEqual(['wall', 'wall$0$Post']);
    expect(names(bound.layers)).toEqual(['0', 'wall$0$Brick']);
    expect(rightOf(bound)).toBeCloseTo(55);

    const detached = await run('xref detach wall', attached);
    for (const table of ['blocks', 'layers', 'textStyles', 'dimensionStyles'])
      expect(names(detached[table])).toEqual(names(newDrawing()[table]));
    expect(entitiesIn(detached.entities)).toEqual([]);

    for (const script of ['explode all ', 'bedit wall', 'block wall'])
      await expect(run(script, attached)).rejects.toThrow('belongs to another drawing');
    await expect(run('layer set wall|Brick ', attached)).rejects.toThrow('belongs to an external reference');
  });

  test("a clip is kept in the block's own coordinates, and goes through DXF", async () => {
    const { files, open, run } = folder({ 'wall.casement': await part('line 0,0 100,0 ') });
    const drawing = await run('xattach wall.casement 10,0 2 2 0\nxclip all  new rectangular 30,-8 50,8');
    const points = [
      [10, -4],
      [20, -4],
      [20, 4],
      [10, 4],
    ];
    expect(entitiesIn(drawing.entities)[0].clip.points).toEqual(points);
    files['host.dxf'] = dxfOf(drawing).text;
    expect(entitiesIn((await open()).drawing.entities)[0].clip.points).toEqual(points);
    expect(entitiesIn((await run('xclip all  delete', drawing)).entities)[0].clip).toBeUndefined();
  });
});
