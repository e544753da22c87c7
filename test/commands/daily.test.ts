import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matchesWildcards } from '../../app/base/wildcards';
import { writeModel } from '../../app/formats/save';
import { centroidOfLoop, loopThrough } from '../../app/geometry/loops';
import { touchingCircle } from '../../app/geometry/touching-circle';
import { Snapper } from '../../app/interaction/snap/snapper';
import { kindOf } from '../../app/model/entities/registry';
import { open } from '../support/dxf';
import { interactive, NO_AIDS, scripted } from '../support/session';

const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, x) => (typeof x === 'number' ? Number(x.toFixed(7)) + 0 : x)));
const lastOf = async (script) => rounded((await scripted(script)).entities.at(-1));
const boxOf = async (script) => rounded((await scripted(script)).box.flatMap((corner) => corner.slice(0, 2)));
const cornersOf = ({ vertices }) => rounded(vertices.map(({ at: [x, y] }) => [x, y]));

describe('entering points', () => {
  test.each([
    ['from 10,10 @5,-2', [15, 8, 0]],
    ['m2p 0,0 10,20', [5, 10, 0]],
    ['from m2p 0,0 10,20 @1,1', [6, 11, 0]],
    ['m2p from 0,0 @2,2 from 10,10 @2,2', [7, 7, 0]],
    ['.x 40,99 7,10', [40, 10, 0]],
    ['.xy 1,2 9', [1, 2, 9]],
    ['.x 1,2 .y 3,4 5', [1, 4, 5]],
    ['.y mid 2,0 77,77', [77, 0, 0]],
    ['from 1,1 <90 4', [1, 5, 0]],
    ['tt 9,9 3,4', [3, 4, 0]],
    ['gce 20,5', [70 / 3, 10 / 3, 0]],
    ['app 5,0 30,0.5', [30, 0, 0]],
    ['ins 52,51', [50, 50, 0]],
  ])('%s', async (typed, at) => {
    const drawn = 'line 0,0 10,0;\npline 20,0 30,0 20,10 close\ntext 50,50 5 0 MMMM\n';
    const far = typed.startsWith('app') ? 'line 0,0 10,0;\nline 30,-5 30,1;\n' : drawn;
    expect((await lastOf(`${far}point ${typed}`)).at).toEqual(rounded(at));
  });

  test('a locked angle and a parallel take a typed distance', async () => {
    expect((await lastOf('line 0,0 <30 10;')).to).toEqual(rounded([5 * Math.sqrt(3), 5, 0]));
    expect((await lastOf('line 0,0 30,40;\nline 100,0 par 15,20 10;')).to).toEqual([106, 8, 0]);
  });

  test('Esc in a modifier keeps the lines that were drawn', async () => {
    const { type, runner, entities } = interactive();
    await type('line', '0,0', '5,0', 'from', '1,1');
    await runner.cancel();
    expect([runner.prompt, entities().length]).toEqual([undefined, 1]);
  });

  test('a distance that is typed while tracking counts from the tracked point', async () => {
    const { type, runner, workspace, entities } = interactive();
    await type('line', '0,0', '100,0', '', 'point', 'tt', '20,30');
    workspace.pointer = new Snapper(workspace).locate(
      workspace.clickAt([20.1, 70, 0]),
      undefined,
      NO_AIDS,
      undefined,
      runner.prompt.attraction,
    );
    await type('5');
    expect(rounded(entities().at(-1).at)).toEqual([20, 35, 0]);
  });

  test('ortho follows the isometric plane, and an isocircle is true along its axes', async () => {
    const { workspace, entities } = await scripted('isodraft right\nellipse i 0,0 10');
    const { at } = new Snapper(workspace).locate(workspace.clickAt([10, 3, 0]), [0, 0, 0], { ...NO_AIDS, ortho: true });
    expect(at[1] / at[0]).toBeCloseTo(Math.tan(Math.PI / 6));
    const [{ u, v }] = kindOf(entities[0]).curves(entities[0]);
    for (const [x, y] of [
      [0, 10],
      [5 * Math.sqrt(3), 5],
    ])
      expect(
        [u, v].reduce((sum, axis) => sum + ((x * axis[0] + y * axis[1]) / Math.hypot(...axis) ** 2) ** 2, 0),
      ).toBeCloseTo(1);
  });
});

const triangles = fc
  .array(fc.tuple(fc.integer({ min: -99, max: 99 }), fc.integer({ min: -99, max: 99 }), fc.constant(0)), {
    minLength: 3,
    maxLength: 3,
  })
  .filter(([a, b, c]) => Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) > 500);

describe('drawing', () => {
  test("a triangle's centroid is the mean of its corners, and the circle on its sides is its incircle", () => {
    fc.assert(
      fc.property(triangles, (corners) => {
        const sides = loopThrough(corners);
        for (const k of [0, 1])
          expect(centroidOfLoop(sides)[k]).toBeCloseTo(
            corners.reduce((sum, at) => sum + at[k] / 3, 0),
            7,
          );
        const lengths = sides.map(({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1]));
        const half = lengths.reduce((a, b) => a + b) / 2;
        // The incircle touches each side at the half perimeter less the next side from its start.
        const contacts = sides.map((curve, i) => {
          const t = 0.05 + (0.9 * (half - lengths[(i + 1) % 3])) / lengths[i];
          return { curve, near: curve.from.map((value, k) => value + t * (curve.to[k] - value)) };
        });
        expect(touchingCircle(contacts, [0, 0, 1]).radius).toBeCloseTo(
          Math.sqrt(lengths.reduce((all, side) => all * (half - side), 1) / half),
          7,
        );
      }),
    );
  });

  test('a circle touches three circles inside or outside, as they are picked', async () => {
    const three = 'circle 0,0 10\ncircle 20,0 10\ncircle 20<60 10\n';
    expect((await lastOf(`${three}circle 3t 10<30 11.34,5 10,7.32`)).radius).toBeCloseTo(20 / Math.sqrt(3) - 10, 6);
    expect((await lastOf(`${three}circle 3t 10<210 28.66,-5 10,27.32`)).radius).toBeCloseTo(20 / Math.sqrt(3) + 10, 6);
    expect((await lastOf('line -20,0 20,0;\ncircle 3p -4,2 4,2 tan 1,0')).radius).toBe(5);
  });

  test('a rectangle takes its options, and refuses corners that do not fit', async () => {
    expect((await scripted('rectang chamfer 3 4 0,0 40,20')).length).toBeCloseTo(120 - 4 * 2);
    expect(await boxOf('rectang 0,0 dimensions 30 10 -1,5')).toEqual([-30, 0, 0, 10]);
    expect(await boxOf('rectang 0,0 rotation 90 area 200 length 20')).toEqual([-10, 0, 0, 20]);
    expect((await scripted('rectang fillet 2 0,0 area 200 length 20\narea object 10,0')).notes[0]).toContain(
      'Area 200',
    );
    await expect(scripted('rectang fillet 11 0,0 40,20')).rejects.toThrow('too small for its fillets');
  });

  test('a donut has its two diameters, and a cloud bulges outwards either way round', async () => {
    expect((await boxOf('donut 4 10 0,0;')).map(Math.round)).toEqual([-5, -5, 5, 5]);
    for (const corner of ['40,20', '40,-20']) {
      const [left, , right] = await boxOf(`revcloud arc 10 0,0 ${corner}`);
      expect([left, right]).toEqual([-2.6, 42.6]);
    }
  });

  test('a path array spaces and turns its items', async () => {
    const { entities } = await scripted('arc 10,0 0,10 -10,0\nline 10,0 12,0;\narraypath last; 10<20 items 3;');
    expect(rounded(entities.slice(2).map(({ to }) => to))).toEqual([
      [0, 12, 0],
      [-12, 0, 0],
    ]);
    expect((await scripted('line 0,0 100,0;\ncircle 0,0 1\narraypath last; 20,0 spacing 30;')).counts.circle).toBe(4);
    const pickedAtFarEnd = await scripted('line 0,0 100,0;\ncircle 0,0 1\narraypath last; 90,0 items 3;');
    expect(pickedAtFarEnd.entities.slice(1).map(({ centre }) => centre[0])).toEqual([0, 50, 100]);
  });
});

describe('editing', () => {
  test('ALIGN moves, turns and scales by one, two or three pairs', async () => {
    expect((await lastOf('line 0,0 10,0;\nalign all; 0,0 5,5;')).to).toEqual([15, 5, 0]);
    expect((await lastOf('line 0,0 10,0;\nalign all; 0,0 5,5 10,0 -25,5; no')).to).toEqual([-5, 5, 0]);
    expect((await lastOf('line 0,0 1,2;\nalign all; 0,0 0,0 1,0 0,1 0,1 0,0,1')).to).toEqual([0, 1, 2]);
  });

  test.each([
    ['line 0,0 10,0;\nlengthen total 4 1,0;', 4],
    ['pline 0,0 10,0 10,10;\nlengthen delta -12 10,9;', 8],
    ['pline 0,0 10,0 10,10;\nlengthen percent 150 1,0;', 30],
    ['arc 10,0 0,10 -10,0\nlengthen total angle 270 10<10;', 15 * Math.PI],
    ['line 0,0 10,0;\nlengthen dynamic 1,0 -7,3;', 17],
  ])('%j', async (script, length) => expect((await scripted(script)).length).toBeCloseTo(length, 9));

  test('a shuffled outline with gaps and overshoots joins into the true polygon', async () => {
    const slip = fc.integer({ min: -40, max: 40 });
    await fc.assert(
      fc.asyncProperty(
        triangles,
        fc.array(fc.tuple(slip, slip, fc.boolean()), { minLength: 3, maxLength: 3 }),
        async (corners, slips) => {
          const lines = loopThrough(corners).map(({ from, to }, i) => {
            const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
            const ends = [0, 1].map((k) =>
              from
                .map((value, n) => value + (k + slips[i][k] / 1000 / length) * (to[n] - value))
                .map((x) => x.toFixed(12)),
            );
            return `line ${(slips[i][2] ? ends.reverse() : ends).join(' ')};`;
          });
          const { entities } = await scripted(`${lines.join('\n')}\npedit multiple all; yes join 0.1;`);
          expect([entities.length, entities[0].closed]).toEqual([1, true]);
          expect(cornersOf(entities[0]).sort()).toEqual(corners.map(([x, y]) => [x, y]).sort());
        },
      ),
      { numRuns: 40 },
    );
  });

  test('joining bridges parallel ends, keeps arcs, and marks what stays open', async () => {
    const { length, workspace, entities } = await scripted(
      'line 0,0 10,0;\nline 10,0.05 20,0.05;\nline 30,0 40,0;\npedit multiple all; yes join 0.1;',
    );
    expect([rounded(length), entities.length, workspace.flags.length]).toEqual([30.05, 2, 4]);
    expect(
      (await scripted('arc 10,0 0,10 -10,0\nline -9.95,0 10.03,0;\npedit multiple all; yes join 0.1;')).length,
    ).toBeCloseTo(20 + 10 * Math.PI, 9);
  });

  test('PEDIT fits a circle to a square, and reverses, splines and closes', async () => {
    expect((await scripted('rectang 0,0 10,10\npedit 5,0 fit;')).length).toBeCloseTo(Math.PI * Math.sqrt(200), 9);
    const before = await scripted('pline 0,0 10,0 arc 10,10;');
    const after = await scripted('pline 0,0 10,0 arc 10,10;\npedit 5,0 reverse;');
    expect([rounded(after.box), cornersOf(after.entities[0])[0]]).toEqual([rounded(before.box), [10, 10]]);
    // A uniform cubic B-spline passes the middle of a side at 1/24 of the way to the opposite one.
    expect(await boxOf('rectang 0,0 24,24\npedit 12,0 spline')).toEqual([1, 1, 23, 23]);
    expect((await scripted('pline 0,0 3,0 3,4;\npedit 1,0 close;')).length).toBe(12);
  });

  test('OVERKILL leaves exactly the union of what lies along a line', async () => {
    const spans = fc.array(fc.tuple(fc.nat(40), fc.integer({ min: 1, max: 9 }), fc.boolean()), {
      minLength: 1,
      maxLength: 12,
    });
    await fc.assert(
      fc.asyncProperty(spans, async (given) => {
        const lines = given.map(
          ([at, size, back]) =>
            `line ${(back ? [at + size, at] : [at, at + size]).map((s) => `${3 * s},${4 * s}`).join(' ')};`,
        );
        const covered = new Set(given.flatMap(([at, size]) => Array.from({ length: size }, (_, i) => at + i)));
        const { length, entities } = await scripted(`${lines.join('\n')}\noverkill all;;`);
        expect(length).toBeCloseTo(5 * covered.size, 8);
        expect(entities).toHaveLength([...covered].filter((s) => !covered.has(s - 1)).length);
      }),
      { numRuns: 60 },
    );
  });

  test.each([
    ['arc 10,0 0,10 -10,0\narc 0,10 0,-10 10<10', { circle: 1 }],
    ['rectang 0,0 9,9\nrectang 9,9 0,0\nline 2,0 5,0;', { polyline: 1 }],
    ['line 0,0 9,0;\nlayer make B;\nline 0,0 9,0;', { line: 2 }],
    ['line 0,0 9,0;\nline 0,0.001 9,0.001;\ncircle 0,0 5\ncircle 0,0 5.001', { line: 2, circle: 2 }],
    ['text 0,0 2 0 A\ntext 0,0 2 0 A\ntext 0,0 2 0 B', { text: 2 }],
  ])('OVERKILL on %j', async (script, counts) =>
    expect((await scripted(`${script}\noverkill all;;`)).counts).toEqual(counts),
  );

  test('the outlines of a text fill its box', async () => {
    const [text, outlines] = [await scripted('text 5,5 10 90 BO8'), await scripted('text 5,5 10 90 BO8\ntxtexp all;')];
    expect(outlines.entities).toHaveLength(8);
    for (const [i, value] of outlines.box.flat().entries()) expect(value).toBeCloseTo(text.box.flat()[i], 3);
  });

  test('OFFSET erases, changes the layer and repeats, and COPY makes a row', async () => {
    const { entities } = await scripted(
      'line 0,0 9,0;\nlayer make B;\noffset erase yes layer current 2 5,0 multiple 5,9 5,9 exit',
    );
    expect(entities.map(({ layer, from }) => [layer, from[1]])).toEqual([['B', 4]]);
    expect((await scripted('point 0,0\ncopy all; 0,0 array 4 fit 9,0;')).entities.map(({ at }) => at[0])).toEqual([
      0, 3, 6, 9,
    ]);
  });

  test.each([
    [
      ['', '5,5'],
      [
        [-5, 5],
        [5, 5],
        [5, 15],
      ],
    ],
    [
      ['ro', '90'],
      [
        [10, -10],
        [10, 0],
        [0, 0],
      ],
    ],
    [
      ['sc', '2'],
      [
        [-10, 0],
        [10, 0],
        [10, 20],
      ],
    ],
    [
      ['mi', '10,5'],
      [
        [20, 0],
        [10, 0],
        [10, 10],
      ],
    ],
    [
      ['add', '15,5'],
      [
        [0, 0],
        [10, 0],
        [15, 5],
        [10, 10],
      ],
    ],
    [
      ['remove'],
      [
        [0, 0],
        [10, 10],
      ],
    ],
  ])('a grip with %j', async (typed, corners) => {
    const { type, workspace, entities } = interactive();
    await type('pline', '0,0', '10,0', '10,10', '');
    workspace.select([0]);
    await type(workspace.clickAt([10, 0, 0]), ...typed);
    expect(cornersOf(entities()[0])).toEqual(corners);
  });
});

describe('selecting and looking', () => {
  const DRAWN = 'circle 0,0 2\ncircle 10,0 2\ncircle 10,10 3\nline 0,10 4,10;\n';
  test.each([
    ['fence -5,0 10,0 10,5;', [0, 1]],
    ['wp -6,-3 14,-3 14,16;', [1]],
    ['cp -6,-3 14,-3 14,16;', [0, 1, 2]],
  ])('%s', async (typed, ids) => {
    expect([...(await scripted(`${DRAWN}select ${typed};`)).workspace.selection].sort()).toEqual(ids);
  });

  test('QSELECT compares numbers and text', async () => {
    expect([...(await scripted(`${DRAWN}qselect circle radius > 2`)).workspace.selection]).toEqual([2]);
    expect([
      ...(await scripted(`${DRAWN}layer make Walls;\npoint 0,0\nqselect any layer = wa*`)).workspace.selection,
    ]).toEqual([4]);
  });

  test('wildcards match as the same regular expression does', () => {
    const word = (...signs) => fc.string({ unit: fc.constantFrom(...signs), maxLength: 7 });
    fc.assert(
      fc.property(word('a', 'B'), word('A', 'b', '*', '?'), (text, pattern) => {
        expect(matchesWildcards(text, pattern)).toBe(
          new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'i').test(text),
        );
      }),
      { numRuns: 500 },
    );
  });

  test('a copy of a group is a group of its own, and groups come back from DXF', async () => {
    const { workspace } = await scripted(
      'line 0,0 9,0;\ncircle 20,0 2\ngroup all;\ncopy 5,0; 0,0 0,30;\nlengthen delta 1 8,0;',
    );
    const { drawing } = await open(Buffer.concat([...writeModel(workspace.drawing, 'dxf', workspace.compiler).chunks]));
    for (const each of [workspace.drawing, drawing]) {
      expect((await scripted('erase 5,0;', each)).box[0][1]).toBe(28);
      expect((await scripted('ungroup 5,0;\nerase 5,0;', each)).entities).toHaveLength(3);
    }
  });

  test('a click that cycles goes through what lies on each other', async () => {
    const { type, workspace } = interactive((await scripted('line 0,0 9,0;\nline 0,0 9,0;')).workspace.drawing);
    const seen = [];
    for (let i = 0; i < 3; i++)
      seen.push(await type({ ...workspace.clickAt([2, 0, 0]), cycles: true }).then(() => [...workspace.selection]));
    expect(seen).toEqual([[1], [0], [1]]);
  });

  test('what is hidden is not selected, and is still saved as it was', async () => {
    const { entities } = await scripted(`${DRAWN}isolateobjects 2,0;\nerase all;\nunisolateobjects\nmove all; 0,0 1,0`);
    expect(entities.map(({ centre, invisible }) => [centre?.[0], invisible])).toEqual([
      [11, undefined],
      [11, undefined],
      [undefined, undefined],
    ]);
  });

  test('ZOOM goes by a factor, to an object and back', async () => {
    const cameraAfter = async (typed) =>
      (await scripted(`${DRAWN}zoom 0,0 30,30\n${typed}`)).workspace.viewports.active.camera;
    const start = await cameraAfter('regen');
    expect((await cameraAfter('zoom 2x')).height).toBeCloseTo(start.height / 2);
    expect(rounded((await cameraAfter('zoom object 13,10;')).target)).toEqual([10, 10, 0]);
    expect(await cameraAfter('zoom 2x\npan 0,0 5,5\nzoom previous\nzoom previous')).toEqual(start);
  });
});
