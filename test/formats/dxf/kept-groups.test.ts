import { describe, expect, test } from 'vitest';
import { writeAnyModel } from '../../../app/formats/save';
import { toPages } from '../../../app/model/document/entity-table';
import { layOutMText } from '../../../app/model/entities/mtext';
import { Compiler } from '../../../app/render/scene/compiler';
import { dxf, dxfOf, LINKED, open } from '../../support/dxf';
import { fonts } from '../../support/engine';

const { drawing: linked } = await open(LINKED);

/** Gives the values of a group in the record that has a handle or a name. */
function written(drawing) {
  const { text, warnings } = dxfOf(drawing, '2000');
  const records = text.toString('latin1').split('\r\n  0\r\n');
  function valuesOf(key, code) {
    const lines = records.find((each) => new RegExp(`\n  [25]\r\n${key}\r`).test(each)).split('\r\n');
    const values = lines.filter((_, i) => i % 2 === 0 && Number(lines[i - 1]) === code);
    return values.map((value) => (Number.isNaN(Number(value)) ? value : Number(value)));
  }
  return { valuesOf, warnings };
}

const changed = (handle, change) => ({
  ...linked,
  entities: toPages(linked.entities[0].flatMap((each) => (each.handle === handle ? change(each) : each))),
});

async function throughDwg(drawing) {
  const { chunks } = await writeAnyModel(drawing, 'dwg', new Compiler(fonts));
  return (await open(Buffer.concat([...chunks]))).drawing;
}

describe.each([
  ['DXF', async () => linked],
  ['DWG', () => throughDwg(linked)],
])('by way of %s', async (_, drawingOf) => {
  const { valuesOf } = written(await drawingOf());

  test('a hatch follows its boundary, and keeps its kind of pattern and its seed', () => {
    const groups = [71, 92, 76, 47, 98].map((code) => valuesOf('A1', code));
    expect(groups).toEqual([[1], [7], [1], [0.5], [1]]);
    expect(valuesOf('A1', 20).at(-1)).toBe(3);
    expect(valuesOf('A1', 330).at(-1)).toBe('A0');
    expect(valuesOf('A0', 330)[0]).toBe('A1');
  });

  test('a leader keeps its style, its points and its text', () => {
    expect([3, 73, 340, 10].map((code) => valuesOf('A3', code))).toEqual([['Notes'], [0], ['A2'], [20, 28, 30]]);
    expect(valuesOf('A2', 330)[0]).toBe('A3');
  });

  test("a justified text begins where its author's font put it, and its style keeps its fixed height", () => {
    expect([10, 72].map((code) => valuesOf('A4', code))).toEqual([[43.25], [4]]);
    expect(valuesOf('Fixed', 40)).toEqual([2]);
  });

  test('a hairline, a closed spline and a layer that new viewports freeze stay so', () => {
    expect([valuesOf('A0', 370), valuesOf('Later', 370), valuesOf('Later', 70)]).toEqual([[0], [0], [2]]);
    expect(valuesOf('A5', 70)).toEqual([1]);
  });
});

test('a leader runs on beneath its text by the width of that and the gap', () => {
  expect(linked.entities[0][3].points.at(-1)).toEqual([37, 10, 0]);
});

test('an edited leader goes out as it is seen, without its link', () => {
  const { valuesOf, warnings } = written(changed(0xa3, (leader) => ({ ...leader, arrowSize: 1 })));
  expect([3, 73, 340, 10].map((code) => valuesOf('A3', code))).toEqual([['Notes'], [3], [], [20, 28, 30, 37]]);
  expect(valuesOf('A2', 330)).not.toContain('A3');
  expect(warnings).toEqual([expect.stringMatching(/1 links of leaders/)]);
});

test('a hatch whose boundary is erased is no longer associative, and that is told', () => {
  const { valuesOf, warnings } = written(changed(0xa0, () => []));
  expect([71, 97, 76].map((code) => valuesOf('A1', code))).toEqual([[0], [0], [1]]);
  expect(warnings).toEqual([expect.stringMatching(/1 links of hatches/)]);
});

test('a moved text begins at its new place', () => {
  const [x] = written(changed(0xa4, (text) => ({ ...text, at: [150, 20, 0] }))).valuesOf('A4', 10);
  expect(x).toBeGreaterThan(140);
  expect(x).toBeLessThan(150);
});

test("a fixed height gives way to a dimension style's new one, and that is told", () => {
  const dimensionStyles = linked.dimensionStyles.map((style) => ({ ...style, textHeightMm: 5 }));
  const { valuesOf, warnings } = written({ ...linked, dimensionStyles });
  expect(valuesOf('Fixed', 40)).toEqual([0]);
  expect(warnings).toContainEqual(expect.stringMatching(/fixed heights.*Fixed/));
});

test.each([
  [1, 3 + 15],
  [2, 3 + 5],
])('with spacing style %i, a line and a tall one after it are %d high', async (style, height) => {
  const { drawing } = await open(dxf(`0=MTEXT|5=A0|40=3|73=${style}|1=a\\P{\\H9;b}`));
  expect(layOutMText(drawing.entities[0][0], { tables: drawing, fonts }).height).toBeCloseTo(height);
  expect(written(drawing).valuesOf('A0', 73)).toEqual([style]);
});
