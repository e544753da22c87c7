/** Small STEP files, spelled here and not by the program's writer. */

import { summarize } from '../../app/editing/summary';
import { openDrawing } from '../../app/formats/open';
import { writeAnyModel } from '../../app/formats/save';
import { entitiesIn } from '../../app/model/document/entity-table';
import { Compiler } from '../../app/render/scene/compiler';
import { extentsOf } from '../../app/render/scene/extents';
import { fonts } from './engine';

const reals = (values) => values.map((value) => value.toFixed(15)).join();

/** The corners of each side of a box, anticlockwise from outside, and its normal. A corner's bits are its x, y and z. */
// biome-ignore format: a table
const SIDES = [
  [[0, 2, 3, 1], [0, 0, -1]], [[4, 5, 7, 6], [0, 0, 1]], [[0, 1, 5, 4], [0, -1, 0]],
  [[2, 6, 7, 3], [0, 1, 0]], [[0, 4, 6, 2], [-1, 0, 0]], [[1, 3, 7, 5], [1, 0, 0]],
];

export function stepFile(schema = 'AUTOMOTIVE_DESIGN') {
  const records = [];
  const add = (record) => `#${records.push(record)}`;
  const point = (at) => add(`CARTESIAN_POINT('',(${reals(at)}))`);
  const direction = (along) => (along ? add(`DIRECTION('',(${reals(along)}))`) : '$');
  const axes = (at = [0, 0, 0], z = undefined, x = undefined) =>
    add(`AXIS2_PLACEMENT_3D('',${point(at)},${direction(z)},${direction(x)})`);
  const metre = (prefix) => add(`(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(${prefix},.METRE.))`);

  /** A unit is an SI prefix, or a length in centimetres. */
  function context(unit) {
    const measure =
      typeof unit === 'number' && add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${unit}),${metre('.CENTI.')})`);
    const length = measure
      ? add(
          `(CONVERSION_BASED_UNIT('a unit',${measure}) LENGTH_UNIT() NAMED_UNIT(${add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)')}))`,
        )
      : metre(unit);
    return add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((${length})) REPRESENTATION_CONTEXT('',''))`,
    );
  }

  function boxFaces(size) {
    const places = [...Array(8).keys()].map((bits) => size.map((side, k) => side * ((bits >> k) & 1)));
    const corners = places.map(point);
    return SIDES.map(([ring, normal]) => {
      const bound = add(`FACE_OUTER_BOUND('',${add(`POLY_LOOP('',(${ring.map((i) => corners[i])}))`)},.T.)`);
      return add(`FACE_SURFACE('',(${bound}),${add(`PLANE('',${axes(places[ring[0]], normal)})`)},.T.)`);
    });
  }

  const application = add("APPLICATION_CONTEXT('')");
  return {
    add,
    point,
    axes,
    boxFaces,
    box: (size, name = '', faces = boxFaces(size)) =>
      add(`FACETED_BREP('${name}',${add(`CLOSED_SHELL('',(${faces}))`)})`),
    product(name, items, unit = '.MILLI.') {
      const origin = axes();
      const product = add(`PRODUCT('id','${name}','',(${add(`PRODUCT_CONTEXT('',${application},'')`)}))`);
      const version = add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
      const definition = add(
        `PRODUCT_DEFINITION('','',${version},${add(`PRODUCT_DEFINITION_CONTEXT('',${application},'')`)})`,
      );
      const shape = add(`SHAPE_REPRESENTATION('',(${[origin, ...items]}),${context(unit)})`);
      add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
      return { definition, shape, origin };
    },
    /** Without `to`, the usage has no relationship that places it. */
    place(assembly, part, to = undefined, { from = part.origin, reversed = false } = {}) {
      const usage = add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',${assembly.definition},${part.definition},$)`);
      if (!to) return;
      const inOrder = (pair) => (reversed ? pair.reverse() : pair);
      const move = add(`ITEM_DEFINED_TRANSFORMATION('','',${inOrder([from, to])})`);
      const relation = add(
        `(REPRESENTATION_RELATIONSHIP('','',${inOrder([part.shape, assembly.shape])}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move}) SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`)})`);
    },
    paint(item, colour) {
      const fill = add(
        `SURFACE_STYLE_FILL_AREA(${add(`FILL_AREA_STYLE('',(${add(`FILL_AREA_STYLE_COLOUR('',${add(colour)})`)}))`)})`,
      );
      const usage = add(`SURFACE_STYLE_USAGE(.BOTH.,${add(`SURFACE_SIDE_STYLE('',(${fill}))`)})`);
      add(`STYLED_ITEM('',(${add(`PRESENTATION_STYLE_ASSIGNMENT((${usage}))`)}),${item})`);
    },
    text: () =>
      [
        ...['ISO-10303-21;', 'HEADER;', `FILE_SCHEMA(('${schema}'));`, 'ENDSEC;', 'DATA;'],
        ...records.map((record, i) => `#${i + 1} = ${record};`),
        ...['ENDSEC;', 'END-ISO-10303-21;', ''],
      ].join('\n'),
  };
}

/** A part that is one box of 10 by 20 by 30. */
export function stepBox(unit = '.MILLI.', schema = undefined) {
  const file = stepFile(schema);
  file.product('Brick', [file.box([10, 20, 30])], unit);
  return file.text();
}

export async function openStep(content) {
  const bytes = Buffer.from(content);
  const { drawing, warnings } = await openDrawing({ name: 'part.step', sizeBytes: bytes.length, chunks: [bytes] });
  const summary = summarize(drawing, extentsOf(new Compiler(fonts).listOf(drawing)), warnings);
  return {
    ...summary,
    drawing,
    entities: entitiesIn(drawing.entities),
    box: [summary.extents.min, summary.extents.max],
  };
}

export async function stepOf(drawing, stepProtocol = undefined) {
  const written = await writeAnyModel(drawing, 'step', new Compiler(fonts), {
    stepProtocol,
    facts: { title: 'Whole', date: '' },
  });
  return { text: Buffer.concat([...written.chunks]).toString('latin1'), warnings: written.warnings() };
}
