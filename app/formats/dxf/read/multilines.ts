/** A multiline, which takes in the whole of its style. */

import { Unusable } from '../../../base/report';
import { normalField } from '../../../geometry/plane';
import { cross, dot, normalize, subtract } from '../../../geometry/vector';
import type { MultilineStyle, MultilineVertex } from '../../../model/entities/multiline/record';
import { JUSTIFICATIONS, STANDARD_MULTILINE } from '../../../model/entities/multiline/record';
import { BY_LAYER, type Stroke } from '../../../model/entities/pieces';
import { MULTILINE_FLAGS, MULTILINE_STYLE_FLAGS } from '../compound-codes';
import { type EntityReader, type ReadContext, unless } from './context';
import type { DxfRecord } from './record';

function styleOf(record: DxfRecord, { tables }: ReadContext): MultilineStyle {
  const flags = record.number(70);
  const strokeOf = (part: DxfRecord): Stroke => {
    const { colour = BY_LAYER, linetype = BY_LAYER } = tables.appearanceOf(part);
    return { colour, linetype };
  };
  const capOf = (bits: number, degrees: number): MultilineStyle['caps'][0] => ({
    ...unless(false, 'line', (bits & MULTILINE_STYLE_FLAGS.line) !== 0),
    ...unless(false, 'outerArc', (bits & MULTILINE_STYLE_FLAGS.outerArc) !== 0),
    ...unless(false, 'innerArcs', (bits & MULTILINE_STYLE_FLAGS.innerArcs) !== 0),
    degrees,
  });
  return {
    name: record.name(2) || STANDARD_MULTILINE.name,
    elements: record.splitAt(49).map((element) => ({ offset: element.number(49), ...strokeOf(element) })),
    ...((flags & MULTILINE_STYLE_FLAGS.filled) !== 0 && { fill: { colour: strokeOf(record.before(49)).colour } }),
    ...unless(false, 'showsJoints', (flags & MULTILINE_STYLE_FLAGS.showsJoints) !== 0),
    caps: [capOf(flags, record.number(51, 90)), capOf(flags >> 4, record.number(52, 90))],
  };
}

/** Where the style is missing, or has another number of lines, the first vertex tells where the lines run. */
function impliedStyle(record: DxfRecord, [first, second]: readonly MultilineVertex[]): MultilineStyle {
  const left = normalize(cross(record.normal, subtract(second.at, first.at)));
  const share = dot(first.mitre, left) / (record.number(40) || 1);
  const elements = first.stations.map(([along]) => ({ offset: along * share }));
  return { ...STANDARD_MULTILINE, name: record.name(2) || STANDARD_MULTILINE.name, elements };
}

function vertexOf(vertex: DxfRecord): MultilineVertex {
  const lines = vertex.splitAt(74);
  return {
    at: vertex.point(11),
    mitre: normalize(vertex.point(13)),
    stations: lines.map((line) => (line.has(41) ? line.numbers(41) : [0])),
    ...(vertex.has(42) && { fillStations: lines.map((line) => line.numbers(42)) }),
  };
}

export const readMultiline: EntityReader = (record, context) => {
  const vertices = record.splitAt(11).map(vertexOf);
  const count = vertices[0]?.stations.length;
  if (vertices.length < 2 || !count || vertices.some(({ stations }) => stations.length !== count))
    throw new Unusable('it has fewer than two vertices, or their lines do not match');
  const given = context.objects.recordOf(record.handle(340));
  const fits = given?.numbers(49).length === count;
  const flags = record.number(71);
  return {
    kind: 'multiline',
    vertices,
    style: given && fits ? styleOf(given, context) : impliedStyle(record, vertices),
    scale: record.number(40, 1) || (fits ? 0 : 1),
    justification: JUSTIFICATIONS[record.number(70, 1)] ?? 'zero',
    ...unless(false, 'closed', (flags & MULTILINE_FLAGS.closed) !== 0),
    ...unless(false, 'noStartCap', (flags & MULTILINE_FLAGS.noStartCap) !== 0),
    ...unless(false, 'noEndCap', (flags & MULTILINE_FLAGS.noEndCap) !== 0),
    ...normalField(record.normal),
  };
};
