import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runScript } from '../../../app/commands/registry';
import { projectPoint } from '../../../app/geometry/projection';
import { entitiesIn } from '../../../app/model/document/entity-table';
import { viewportsOn } from '../../../app/model/document/sheet';
import { bodyOfPart } from '../../../app/model/solid/evaluate';
import { modelToPaper } from '../../../app/render/frame/through';
import { interactive, scripted, textsOnSheet } from '../../support/session';
import { about } from '../../support/shapes';
import { openStep, stepBox, stepFile } from '../../support/step';

const BRICK = [
  [0, 0, 0],
  [10, 20, 30],
];

describe('units', () => {
  test.each([
    ['.MILLI.', 'mm', 2],
    ['.CENTI.', 'cm', 3],
    ['$', 'm', 5],
    [2.54, 'in', 3],
    [30.48, 'ft', 5],
  ])('a part in %s keeps its numbers, in %s, and its dimensions get %i decimals', async (unit, name, decimals) => {
    const { units, volume, box, drawing, warnings } = await openStep(stepBox(unit));
    expect([units, volume, box, warnings]).toEqual([name, ...about([6000, BRICK]), []]);
    const style = drawing.dimensionStyles.find((each) => each.name === drawing.settings.currentDimensionStyle);
    expect(style.decimals).toBe(decimals);
  });

  test('an unknown unit becomes millimetres, and a missing one is reported', async () => {
    const odd = await openStep(stepBox(0.3));
    expect([odd.units, odd.box[1], odd.warnings]).toEqual([
      'mm',
      about([30, 60, 90]),
      ["Converted the file's unit of 3 mm to millimetres"],
    ]);
    const none = await openStep(stepBox().replace(/GLOBAL_UNIT_ASSIGNED_CONTEXT\(\(#\d+\)\)/, ''));
    expect([none.box, none.warnings]).toEqual([
      about(BRICK),
      ['Took 1 bodies that have no unit to be in millimetres: Brick'],
    ]);
  });

  test('a part in inches has its true size and place in an assembly in millimetres', async () => {
    const file = stepFile();
    const [to, from] = [file.axes([100, 0, 0]), file.axes([1, 0, 0])];
    file.place(file.product('Whole', [to]), file.product('Cube', [from, file.box([1, 1, 1])], 2.54), to, { from });
    const { units, box } = await openStep(file.text());
    expect([units, box]).toEqual([
      'mm',
      about([
        [74.6, 0, 0],
        [100, 25.4, 25.4],
      ]),
    ]);
  });
});

describe('assemblies', () => {
  /** Two pairs of pins on one base. The second pair is turned a quarter about Z, and each second pin lies along X. */
  function nested(reversed = false, copies = 1) {
    const file = stepFile();
    const pinBody = file.box([1, 2, 5]);
    file.paint(pinBody, "COLOUR_RGB('',1.,0.5,0.)");
    const pin = file.product('\\X2\\042804420438044404420020\\X0\\A', [pinBody]);
    const inPair = [file.axes(), file.axes([10, 0, 1], [1, 0, 0], [0, 0, -1])];
    const pair = file.product('Pair', inPair);
    for (const to of inPair) file.place(pair, pin, to, { reversed });
    const inWhole = [file.axes([20, 0, 0]), file.axes([0, 30, 0], [0, 0, 1], [0, 1, 0]), file.axes([0, 0, -1])];
    const whole = file.product('Whole', inWhole);
    const base = file.product('Base', [file.box([4, 4, 1])]);
    for (const [i, part] of [pair, pair, base].entries()) file.place(whole, part, inWhole[i], { reversed });
    const rack = copies > 1 && file.product('Rack', []);
    for (let i = 0; rack && i < copies; i++) file.place(rack, whole, file.axes([0, 0, 10 * i]));
    return file.text();
  }

  test.each([false, true])(
    'repeated parts and subassemblies become blocks (relationships reversed: %s)',
    async (reversed) => {
      const { drawing, counts, layers, volume, box, warnings } = await openStep(nested(reversed));
      expect(drawing.blocks.map(({ name }) => name)).toEqual(['Штифт A', 'Pair']);
      expect(entitiesIn(drawing.blocks[0].entities)).toMatchObject([
        { colour: '#ff8000', recipe: { name: 'Штифт A' } },
      ]);
      expect([counts, layers, warnings]).toEqual([{ insert: 2, solid: 1 }, ['0', 'Штифт A', 'Pair', 'Base'], []]);
      expect([volume, box]).toEqual(
        about([
          4 * 10 + 16,
          [
            [-2, 0, -1],
            [35, 45, 5],
          ],
        ]),
      );
    },
  );

  test("`volume` counts the parts of a STEP file but no user's block, and `totalVolume` counts both", async () => {
    const { drawing } = await openStep(nested());
    const { volume, totalVolume } = await scripted(
      'box 0,0,0 1,1,0 1\nblock Cube 0,0,0 last;\ninsert Cube 50,0,0 2 2 0',
      drawing,
    );
    expect([volume, totalVolume]).toEqual(about([56, 56 + 8]));
  });

  test('standard views show the parts at every depth, and plot them in black', async () => {
    const { workspace } = await scripted('viewbase first', (await openStep(nested(false, 2))).drawing);
    const [sheet] = workspace.drawing.sheets;
    const frozen = new Set(viewportsOn(sheet).flatMap(([, view]) => view.frozenLayers));
    expect([workspace.drawing.blocks.length, [...frozen], sheet.plotStyle.name]).toEqual([3, ['0'], 'monochrome']);
  });

  test('mapped items place parts too, and may scale and mirror them', async () => {
    const file = stepFile();
    const part = file.product('Brick', [file.box([1, 2, 3])]);
    const map = file.add(`REPRESENTATION_MAP(${part.origin},${part.shape})`);
    const [x, y, z] = ['1.,0.,0.', '0.,-1.,0.', '0.,0.,1.'].map((along) => file.add(`DIRECTION('',(${along}))`));
    const mirror = file.add(
      `CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',${x},${y},${file.point([0, -5, 0])},2.,${z})`,
    );
    const whole = file.product(
      'Whole',
      [file.axes([10, 0, 0]), mirror].map((to) => file.add(`MAPPED_ITEM('',${map},${to})`)),
    );
    file.place(whole, part);
    file.place(whole, part);
    const { volume, box, warnings } = await openStep(file.text());
    expect([volume, box, warnings]).toEqual([
      ...about([
        6 + 48,
        [
          [0, -9, 0],
          [11, 2, 6],
        ],
      ]),
      [],
    ]);
  });

  test("a part's bodies keep their own names, and each takes the colour of most of its faces", async () => {
    const file = stepFile();
    const faces = file.boxFaces([1, 1, 1]);
    for (const [i, face] of faces.entries()) file.paint(face, `DRAUGHTING_PRE_DEFINED_COLOUR('${i ? 'blue' : 'red'}')`);
    file.product('Hinge', [file.box([1, 1, 1], 'Leaf', faces), file.box([2, 2, 2], 'NONE')]);
    const { entities, warnings } = await openStep(file.text());
    expect(entities.map(({ recipe, layer, colour }) => [recipe.name, layer, colour])).toEqual([
      ['Leaf', 'Hinge', '#0000ff'],
      ['Hinge', 'Hinge', undefined],
    ]);
    expect(warnings).toEqual(['Gave one colour to each of 1 bodies whose faces have several: Leaf']);
  });

  test('IMPORT converts to the units of the drawing, and the part can be cut, drilled, sectioned and dimensioned', async () => {
    const session = interactive(undefined, { model: { name: 'a.stp', bytes: Buffer.from(stepBox('.CENTI.')) } });
    await session.type('import');
    const { workspace, volume } = await scripted(
      'box 90,190,-1 101,201,-1 400\nsubtract 100,0,300; last;\nhole 50,100,300 p 40 t 50,100;\nviewbase first',
      session.workspace.drawing,
    );
    expect([session.errors, volume / 300]).toEqual([[], about(100 * 200 - 10 * 10 - Math.PI * 20 ** 2)]);
    const at = (view, point) =>
      projectPoint(modelToPaper(viewportsOn(workspace.drawing.sheets[0])[view][1]), point)
        .slice(0, 2)
        .join();
    const go = (script) => runScript(script, workspace, () => {});
    await go(
      `dimdiameter ${at(1, [62, 116, 300])} 20,20\nviewsection ${at(1, [0, 100, 0])} ${at(1, [100, 100, 0])} 100,20`,
    );
    await go(`dimlinear ${at(4, [0, 100, 300])} ${at(4, [30, 100, 300])} h 20,280`);
    expect(textsOnSheet(workspace.drawing)).toEqual(['Ø40', '30']);
  });
});

describe('what is not a plain solid', () => {
  const surface = (file, faces) => file.add(`SHELL_BASED_SURFACE_MODEL('',(${file.add(`OPEN_SHELL('',(${faces}))`)}))`);

  test('each thing that is changed or skipped is reported', async () => {
    const file = stepFile();
    const curves = file.add(
      `GEOMETRIC_CURVE_SET('',(${file.add(`POLYLINE('',(${file.point([0, 0, 0])},${file.point([1, 0, 0])}))`)}))`,
    );
    const to = file.axes();
    const whole = file.product('Whole', [to, curves]);
    file.place(whole, file.product('Tray', [surface(file, file.boxFaces([1, 1, 1]).slice(1))]), to);
    file.place(whole, file.product('Skin', [surface(file, file.boxFaces([2, 2, 2]))]));
    file.place(whole, file.product('Broken', [file.box([], '', file.boxFaces([3, 3, 3]).slice(1))]), to);
    file.place(whole, file.product('Elsewhere', []), to);
    file.box([4, 4, 4]);
    file.add("DIMENSIONAL_SIZE($,'diameter')");
    const { entities, volume, warnings } = await openStep(file.text());
    expect([entities.map(({ kind }) => kind).sort(), volume]).toEqual([['mesh', 'mesh', 'solid'], about(8)]);
    expect(warnings.map((line) => line.replace(/ \(line \d+\)/, '')).sort()).toEqual([
      'Joined the faces of 1 closed surfaces into solids: Skin',
      "Put 1 components that have no position at their assembly's origin: Skin",
      'Read 1 faulty solids as meshes, which may lack faces and are not exact: Broken',
      'Read 1 open surfaces as meshes, which have no volume: Tray',
      'Skipped 1 bodies that belong to no part',
      'Skipped 1 components whose shape is not in this file: Elsewhere',
      'Skipped 1 dimensions, tolerances and datums',
      'Skipped 1 loose curves and points, in: Whole',
    ]);
  });

  test('a tessellated body of AP242 becomes a mesh of its true size', async () => {
    const file = stepFile('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF');
    const points = file.add("COORDINATES_LIST('',4,((0.,0.,0.),(1.,0.,0.),(0.,2.,0.),(0.,0.,3.)))");
    const face = file.add(`TRIANGULATED_FACE('',${points},4,(),$,(1,2,3,4),((1,3,2),(1,2,4),(2,3,4),(3,1,4)))`);
    const to = file.axes();
    file.place(
      file.product('Whole', [to]),
      file.product('Scan', [file.add(`TESSELLATED_SOLID('',(${face}),$)`)], '.CENTI.'),
      to,
    );
    const { counts, volume, warnings } = await openStep(file.text());
    expect([counts, volume]).toEqual([{ mesh: 1 }, about(1000)]);
    expect(warnings).toEqual(['Read 1 bodies as meshes, since the file holds only their facets: Scan']);
  });

  /** A rod 7 long that is all B-splines. Its section has the half-widths 5 and `across`. */
  function splineRod(across, isRoundInU) {
    const { add, point, product, text } = stepFile();
    const ring = [
      [1, 0],
      [1, 1],
      [0, 1],
      [-1, 1],
      [-1, 0],
      [-1, -1],
      [0, -1],
      [1, -1],
      [1, 0],
    ];
    const weights = ring.map((_, i) => (i % 2 ? Math.SQRT1_2 : '1.'));
    const rims = [0, 7].map((z) => ring.map(([x, y]) => point([5 * x, across * y, z])));
    const [repeats, knots] = ['(3,2,2,2,3)', '(0.,1.,2.,3.,4.)'];
    const vertices = rims.map(([first]) => add(`VERTEX_POINT('',${first})`));
    const edges = rims.map((rim, i) => {
      const curve = `(BOUNDED_CURVE()B_SPLINE_CURVE(2,(${rim}),.UNSPECIFIED.,.T.,.F.)B_SPLINE_CURVE_WITH_KNOTS(${repeats},${knots},.UNSPECIFIED.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE((${weights}))REPRESENTATION_ITEM(''))`;
      return add(`EDGE_CURVE('',${vertices[i]},${vertices[i]},${add(curve)},.T.)`);
    });
    const straight = add(`QUASI_UNIFORM_CURVE('',1,(${rims[0][0]},${rims[1][0]}),.UNSPECIFIED.,.F.,.F.)`);
    const seam = add(`EDGE_CURVE('',${vertices},${straight},.T.)`);
    const face = (uses, on, sense) => {
      const loop = add(`EDGE_LOOP('',(${uses.map(([edge, way]) => add(`ORIENTED_EDGE('',*,*,${edge},.${way}.)`))}))`);
      return add(`ADVANCED_FACE('',(${add(`FACE_OUTER_BOUND('',${loop},.T.)`)}),${add(on)},.${sense}.)`);
    };
    const net = (rows) =>
      `(${(isRoundInU ? rows[0].map((_, i) => rows.map((row) => row[i])) : rows).map((row) => `(${row})`)})`;
    const pair = (round, along) => (isRoundInU ? [round, along] : [along, round]);
    const wall = `(BOUNDED_SURFACE()B_SPLINE_SURFACE(${pair(2, 1)},${net(rims)},.UNSPECIFIED.,${pair('.T.', '.F.')},.F.)B_SPLINE_SURFACE_WITH_KNOTS(${pair(repeats, '(2,2)')},${pair(knots, '(0.,1.)')},.UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_SURFACE(${net([weights, weights])})REPRESENTATION_ITEM('')SURFACE())`;
    const cap = (z) =>
      `QUASI_UNIFORM_SURFACE('',1,1,(${[-9, 9].map((x) => `(${[-9, 9].map((y) => point([x, y, z]))})`)}),.UNSPECIFIED.,.F.,.F.,.F.)`;
    const faces = [
      face(
        [
          [edges[0], 'T'],
          [seam, 'T'],
          [edges[1], 'F'],
          [seam, 'F'],
        ],
        wall,
        isRoundInU ? 'T' : 'F',
      ),
      face([[edges[0], 'F']], cap(0), 'F'),
      face([[edges[1], 'T']], cap(7), 'T'),
    ];
    product('Rod', [add(`MANIFOLD_SOLID_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`)]);
    return text();
  }

  test.each([
    [5, true, true],
    [5, false, true],
    [5.002, true, false],
  ])(
    'splines become circles and cylinders only where they are round (half-width %f, round in u: %s)',
    async (across, inU, isRound) => {
      const { entities, volume, warnings } = await openStep(splineRod(across, inU));
      const kinds = bodyOfPart(entities[0]).surfaces.map(({ type }) => type);
      expect(kinds.filter((type) => type === 'plane')).toHaveLength(2);
      expect(kinds.filter((type) => type !== 'plane')).toEqual([isRound ? 'swept' : 'free-form']);
      expect([volume, warnings]).toEqual([expect.closeTo(Math.PI * 5 * across * 7, 5), []]);
    },
  );
});

describe('a file, however it was saved', () => {
  const text = stepBox();
  test.each([
    ['AP203', stepBox('.MILLI.', 'CONFIG_CONTROL_DESIGN')],
    ['with a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}\x1a`],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['on one line', text.replaceAll('\n', '')],
    ['with comments', `/* it's; */\n${text.replaceAll(' = ', " /* #1=a; 'b */ = ").replaceAll(',#', ',/**/\n\t#')}`],
    ['in lower case', text.toLowerCase().replace('brick', 'Brick')],
    ['with whole numbers', text.replace(/\.0+\b/g, '')],
    ['without its last line', text.replace('END-ISO-10303-21;', '')],
  ])('reads the same %s', async (_, content) => {
    const { layers, volume, box, warnings } = await openStep(content);
    expect([layers, volume, box, warnings]).toEqual([['0', 'Brick'], ...about([6000, BRICK]), []]);
  });

  test('keeps a name that is in UTF-8 or in the Western code page', async () => {
    for (const encoding of ['utf8', 'latin1'])
      expect((await openStep(Buffer.from(text.replace('Brick', 'Gehäuse'), encoding))).layers).toContain('Gehäuse');
  });

  const selfContaining = stepFile();
  const loop = selfContaining.product('Loop', []);
  selfContaining.place(loop, loop, loop.origin);

  test.each([
    ['', 'part.step: the file is empty'],
    ['PK\x03\x04 an archive', 'part.step: this is not a STEP file'],
    [stepFile().text(), 'part.step: the file holds no solid or surface that can be read'],
    [stepBox('.MILLI.', 'IFC4'), 'it is a building model in "IFC4"'],
    [text.slice(0, text.indexOf('#9 =') + 9), 'part.step, line 14: the file ends too soon'],
    [text.replace(/#3 = .*\n/, ''), 'refers to #3, which the file does not hold'],
    [text.replace('#3 =', '#2 ='), 'line 8: #2 is defined twice, first on line 7'],
    [text.replace(/(#3 = .*)\)\);/, '$1);'), 'line 8: #3 is damaged: expected "," or ")", found its end'],
    [text.replace('10.000', '10,000'), 'line 8: #3 has 4 coordinates'],
    [text.replace('10.000', '1.0.000'), 'line 8: #3 is damaged'],
    [text.replace('.METRE.', '.METER.'), 'is a unit of length whose size is not given'],
    [selfContaining.text(), 'is an assembly that contains itself'],
  ])('is refused with its fault (%#)', (content, message) => expect(openStep(content)).rejects.toThrow(message));

  test('is refused or is whole, whichever record is lost', async () => {
    const lines = text.split('\n');
    let refusals = 0;
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 5, max: lines.length - 4 }), async (lost) => {
        const opened = await openStep(lines.toSpliced(lost, 1).join('\n')).catch((error) => {
          expect(error.message).toMatch(/^part\.step(, line \d+)?: (#\d+ refers to|the file holds no solid)/);
          refusals++;
        });
        if (opened) expect(opened.volume).toEqual(about(6000));
      }),
      { seed: 1, numRuns: 30 },
    );
    expect(refusals).toBeGreaterThan(20);
  });
});
