import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unlinked } from '../../app/document/blocks';
import { summarize } from '../../app/document/summary';
import { newLayer } from '../../app/document/tables';
import { kindOf } from '../../app/entities/registry';
import { writeModel } from '../../app/formats/save';
import { identity, multiply } from '../../app/geometry/matrix';
import { reflection } from '../../app/geometry/transforms';
import { ORIGIN, X_AXIS } from '../../app/geometry/vector';
import { Compiler } from '../../app/scene/compiler';
import { extentsOf } from '../../app/scene/extents';
import { open } from '../support/dxf';
import { drawingOf, fonts, listOf, render } from '../support/engine';
import { seeded } from '../support/random';
import { scripted } from '../support/session';
import { about } from '../support/shapes';
import { anyTurn, fittedView, flatOf } from '../support/solids';

const dxfOf = (drawing) => {
  const { chunks, warnings } = writeModel(drawing, 'dxf', new Compiler(fonts));
  return { text: Buffer.concat([...chunks]).toString(), warnings: warnings() };
};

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
  expect(warnings).toHaveLength(2);
});

test('in a flat view, text that faces the eye stays text, and other text becomes its shapes', async () => {
  const { drawing } = (await scripted('line 0,0 50,0;\ndimlinear 0,0 50,0 25,10\ntext 0,-9,4 3 0 Note')).workspace;
  const texts = (name) => flatOf(drawing, name, 'hidden').entities.flatMap((entity) => entity.text ?? []);
  expect([texts('top').sort(), texts('iso')]).toEqual([['50', 'Note'], []]);
  expect(flatOf(drawing, 'iso', 'hidden').kinds.filter((kind) => kind === 'hatch')).toHaveLength(2 + '50Note'.length);
});
