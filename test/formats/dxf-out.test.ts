import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { summarize } from '../../app/editing/summary';
import { DXF_VERSIONS } from '../../app/formats/dxf/versions';
import { distanceTo, spanOf } from '../../app/geometry/along';
import { pointAt } from '../../app/geometry/curve';
import { identity, multiply } from '../../app/geometry/matrix';
import { reflection } from '../../app/geometry/transforms';
import { ORIGIN, X_AXIS } from '../../app/geometry/vector';
import { worldToClip } from '../../app/model/camera/camera';
import { unlinked } from '../../app/model/document/handles';
import { viewportsOn } from '../../app/model/document/sheet';
import { kindOf } from '../../app/model/entities/registry';
import { namesOf, newLayer } from '../../app/model/records/tables';
import { layOutSheet } from '../../app/plot/picture-layout';
import { drawBand, withExactLines } from '../../app/render/frame/frame';
import { pageOfSheet } from '../../app/render/frame/page';
import { PAPER_SETTINGS } from '../../app/render/paint/render-settings';
import { Compiler } from '../../app/render/scene/compiler';
import { extentsOf } from '../../app/render/scene/extents';
import { SpatialIndex } from '../../app/render/scene/spatial-index';
import { dxf, dxfOf, FACTS, open, RARITIES, SAMPLER, withRarities } from '../support/dxf';
import { drawingOf, fonts, inkOf, listOf, rasterizer, render } from '../support/engine';
import { seeded } from '../support/random';
import { hasEzdxf, output, SYSTEM_PYTHON } from '../support/readers';
import { scratchFolder } from '../support/scratch';
import { entitiesOf, scripted } from '../support/session';
import { about } from '../support/shapes';
import { anyTurn, fittedView, flatOf } from '../support/solids';

const unlike = (before, after) =>
  before.values.reduce((sum, ink, at) => sum + Math.abs(ink - after.values[at]), 0) / before.total;

test.each(['flange', 'floor-plan'])('the %s example looks the same after a trip through DXF', async (name) => {
  const { drawing } = (await scripted(readFileSync(`examples/${name}.scr`, 'utf8'))).workspace;
  const { text, warnings } = dxfOf(drawing);
  const back = await open(text);
  expect([warnings, back.warnings]).toEqual([[], []]);
  const view = fittedView(listOf(drawing), 'top', {}, 900, 700);
  const [before, after] = [drawing, back.drawing].map((each) => render(each, view));
  expect(before.values.reduce((sum, ink, at) => sum + Math.abs(ink - after.values[at]), 0) / before.total).toBeLessThan(
    0.005,
  );
});

test('curves and hatches in any plane keep their place and size', async () => {
  const random = seeded(9);
  const flat = await scripted(
    'arc 0,0 5,3 9,1\nellipse 0,0 4,0 7\nellipse a 0,0 9,0 2 30 200\npline 0,0 9,0 a 9,9;\nspline 0,0 3,4 8,1;\ncircle 40,0 9\nellipse 40,0 60,0 4\nhatch 35,0 45,0;\ntext 1,2 3 30 A',
  );
  for (let i = 0; i < 20; i++) {
    const m = multiply(anyTurn(random), i % 2 ? reflection([1, 2, 3], X_AXIS) : identity());
    for (const entity of flat.entities) {
      const drawing = drawingOf([kindOf(entity).transform(unlinked(entity), m)]);
      const [before, after] = [drawing, (await open(dxfOf(drawing).text)).drawing].map((each) =>
        summarize(each, extentsOf(listOf(each)), []),
      );
      expect([after.extents.min, after.extents.max, after.length, after.hatchArea]).toEqual(
        about([before.extents.min, before.extents.max, before.length, before.hatchArea]),
      );
    }
  }
});

test("users' text stays text, and a name that DXF forbids is changed and told", async () => {
  const long = `${'größe 寸法 '.repeat(60)}end`;
  const texts = [
    { kind: 'text', text: 'a^b\n0\nEOF' },
    { kind: 'mtext', text: `${long}\nnext` },
  ].map((text) => ({ ...text, at: ORIGIN, height: 1, layer: 'a<b' }));
  const { text, warnings } = dxfOf(drawingOf(texts, { layers: ['0', 'a<b', 'a>b'].map(newLayer) }));
  const { drawing } = await open(text);
  expect(drawing.entities[0].map((entity) => entity.text)).toEqual(['a^b 0 EOF', `${long}\\Pnext`]);
  expect(drawing.layers.map(({ name }) => name)).toEqual(['0', 'a_b', 'a_b_2']);
  expect(warnings).toEqual([expect.stringMatching(/"a<b" as "a_b", "a>b" as "a_b_2"/)]);
});

test('in a flat view, text that faces the eye stays text, and other text becomes its shapes', async () => {
  const { drawing } = (await scripted('line 0,0 50,0;\ndimlinear 0,0 50,0 25,10\ntext 0,-9,4 3 0 Note')).workspace;
  const texts = (name) => flatOf(drawing, name, 'hidden').entities.flatMap((entity) => entity.text ?? []);
  expect([texts('top').sort(), texts('iso')]).toEqual([['50', 'Note'], []]);
  expect(flatOf(drawing, 'iso', 'hidden').kinds.filter((kind) => kind === 'hatch')).toHaveLength(2 + '50Note'.length);
});

test.each(Object.keys(RARITIES))('the rarer kind "%s" looks the same after a trip through DXF', async (name) => {
  const { drawing } = await open(withRarities(...(name === 'wipeout' ? ['covered'] : []), name));
  const back = (await open(dxfOf(drawing).text)).drawing;
  const view = fittedView(listOf(drawing), 'iso', {}, 500, 400);
  expect(unlike(render(drawing, view), render(back, view))).toBeLessThan(0.002);
  const [before, after] = [drawing, back].map(({ views }) => [...worldToClip({ ...view, camera: views[0].camera })]);
  expect(after).toEqual(about(before));
});

test('R12 holds only what R12 has, within its tolerance, and says what it changed', async () => {
  const { workspace, length } = await scripted('ellipse 0,0 80,0 15\nspline 0,50 30,90 80,40 90,90;');
  const { text, warnings } = dxfOf(workspace.drawing, 'r12');
  const back = await scripted('', (await open(text)).drawing);
  expect([back.counts, back.length, warnings]).toEqual([
    { polyline: 2 },
    expect.closeTo(length, 2),
    [expect.stringMatching(/2 ellipses and splines/)],
  ]);
  entitiesOf(workspace).forEach((entity, i) => {
    const [[curve], pieces] = [entity, back.entities[i]].map((each) => kindOf(each).curves(each));
    for (let t = 0; t < 1; t += 0.003)
      expect(Math.min(...pieces.map((piece) => distanceTo(spanOf(piece), pointAt(curve, t))))).toBeLessThan(0.002);
  });
  const types =
    `${dxfOf((await open(withRarities())).drawing, 'r12').text}${dxfOf((await open(SAMPLER)).drawing, 'r12').text}`.match(
      /(?<=\n {2}0\r\n)\w+/g,
    );
  const R12 =
    'SECTION ENDSEC TABLE ENDTAB VPORT LTYPE LAYER STYLE VIEW APPID DIMSTYLE BLOCK ENDBLK EOF LINE POINT CIRCLE ARC POLYLINE VERTEX SEQEND TEXT ATTRIB INSERT SOLID 3DFACE DIMENSION';
  expect(new Set(types)).toEqual(new Set(R12.split(' ')));
});

test.each(['2000', 'r12'])('text in any script comes back from version %s', async (version) => {
  const drawing = drawingOf([{ kind: 'text', text: 'Größe Ωж 图面', at: ORIGIN, height: 1 }]);
  expect((await open(dxfOf(drawing, version).text)).drawing.entities[0][0].text).toBe('Größe Ωж 图面');
});

test('a leader with no vertices is skipped, and nothing degenerate is written', async () => {
  const { drawing, warnings } = await open(dxf('0=LEADER|76=0|0=LINE|11=5'));
  expect([warnings, /^LEADER/m.test(`${dxfOf(drawing).text}`)]).toEqual([
    [expect.stringMatching(/Skipped 1 LEADER/)],
    false,
  ]);
});

test.each([
  [
    'viewports',
    'units m decimal 2\nrectang 0,0 8,5\ncircle 2,2 1\nlayout new;\nmview 30,80 200,250\nmview r 300,170 60\nrotate last; 300,170 25\ndimlinear 40,60 140,60 90,50\nlayout new B\nline 9,9 99,99;',
    2,
  ],
  ['lines', readFileSync('examples/bracket.scr', 'utf8'), 0],
])('a sheet comes back from its layout, with its views as %s', async (_, script, viewports) => {
  const { drawing: document } = (await scripted(script)).workspace;
  const back = (await open(dxfOf(document).text)).drawing;
  const [before, after] = [document, back].map((drawing) => {
    const { list, scene } = pageOfSheet(drawing, drawing.sheets[0], new Compiler(fonts), FACTS);
    const view = layOutSheet({ dpi: 96, fixedEye: false }, drawing.sheets[0]);
    const frame = withExactLines(list, {
      view,
      sheet: scene,
      settings: { ...PAPER_SETTINGS, plotting: true, mono: true },
    });
    return inkOf(
      drawBand(list, new SpatialIndex(), frame, { topPx: 0, rows: view.heightPx }, rasterizer),
      view.widthPx,
    );
  });
  expect([namesOf(back.sheets), viewportsOn(back.sheets[0]).length]).toEqual([namesOf(document.sheets), viewports]);
  expect(unlike(before, after)).toBeLessThan(viewports ? 0.002 : 0.06);
});

/** Debian's ezdxf finds a SEQEND without an owner in its own R12 files too, since that version has no owners. */
const AUDIT = `
import sys, ezdxf
for path in sys.argv[1:]:
    audit = ezdxf.readfile(path).audit()
    for entry in audit.errors + audit.fixes:
        if not (path.endswith('r12.dxf') and entry.message.startswith('Deleted SEQEND')): print(path, entry.message)`;

test.skipIf(!hasEzdxf)("ezdxf's audit finds nothing in the examples or the rarer kinds, in any version", async () => {
  const folder = scratchFolder();
  const drawings = [(await open(withRarities())).drawing, (await open(SAMPLER)).drawing];
  for (const name of readdirSync('examples'))
    drawings.push((await scripted(readFileSync(`examples/${name}`, 'utf8'))).workspace.drawing);
  const paths = drawings.flatMap((drawing, i) =>
    DXF_VERSIONS.map((version) => folder(`${i}-${version}.dxf`, dxfOf(drawing, version).text)),
  );
  expect(output(SYSTEM_PYTHON, '-c', AUDIT, ...paths).toString()).toBe('');
});
