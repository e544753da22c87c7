/**
 * The groups of a known entity that Casement's model has no field for, and that its author would miss. They go into the
 * entity's foreign data. Most describe it only as it was read, so the writer uses those until it is edited.
 */

import type { Groups } from '../../../model/records/foreign';
import { HATCH_PATH, PATTERN_TYPES, TEXT_MIDDLE } from '../group-codes';
import { carriedValue } from './attached';
import type { DxfRecord } from './record';
import type { DxfTables } from './tables';

const groupsAmong = ({ codes, values }: DxfRecord, wanted: readonly number[]): Groups =>
  codes.flatMap((code, i) => (wanted.includes(code) ? [code, carriedValue(code, values[i])] : []));

/** Where a justified text begins depends on the author's font, and a DWG is shown by that point. */
function ofText(whole: DxfRecord): Groups {
  const record = whole.before(101);
  const across = record.number(72);
  const isJustified = across + record.number(record.type === 'TEXT' ? 73 : 74) > 0 && record.has(11);
  return isJustified && (across <= 2 || across === TEXT_MIDDLE) ? groupsAmong(record, [10, 20, 30, 72]) : [];
}

/** The kind of its pattern, and for each path in the reader's order its flags and the entities that it follows. */
function ofHatch(record: DxfRecord): Groups {
  const [head, rest] = [record.before(91), record.after(75)];
  const isCustom = record.number(76, PATTERN_TYPES.custom) === PATTERN_TYPES.custom;
  const pattern = record.number(70) === 1 || isCustom ? [] : [2, record.name(2), ...groupsAmong(rest, [76, 77])];
  const paths = head.number(71) === 1 ? record.before(75).splitAt(92) : [];
  if (!paths.some((path) => path.has(330))) return pattern;
  const isBox = (path: DxfRecord): number => path.number(92) & HATCH_PATH.textBox;
  return [
    ...pattern,
    ...groupsAmong(rest.before(98), [47]),
    ...groupsAmong(rest.after(98), [10, 20]),
    ...paths.sort((a, b) => isBox(a) - isBox(b)).flatMap((path) => groupsAmong(path, [92, 330])),
  ];
}

/** Its style, and how it hangs on its annotation. DIMGAP and DIMTAD, which place that, come under their own codes. */
function ofLeader(record: DxfRecord, tables: DxfTables): Groups {
  if (!record.handle(340)) return [3, record.name(3)];
  const variables = tables.dimensionVariables(record);
  const gap = carriedValue(147, variables.scaled('GAP') * Math.sign(variables.number('GAP')));
  const link = groupsAmong(record, [73, 74, 75, 40, 41, 211, 221, 231, 212, 222, 232, 213, 223, 233, 340]);
  return [3, record.name(3), 76, record.points(10).length, ...link, 147, gap, 77, variables.number('TAD')];
}

/** Its flags, and how many of its control points and fit points were given. */
function ofSpline(record: DxfRecord): Groups {
  const [flags, fitted] = [carriedValue(70, record.number(70) & 3), record.numbers(11).length];
  return flags || fitted ? [70, flags, 73, record.numbers(10).length, 74, fitted] : [];
}

const KEPT = new Map<string, (record: DxfRecord, tables: DxfTables) => Groups>([
  ['TEXT', ofText],
  ['ATTRIB', ofText],
  ['ATTDEF', ofText],
  ['HATCH', ofHatch],
  ['LEADER', ofLeader],
  ['TOLERANCE', (record) => [3, record.name(3)]],
  ['SPLINE', ofSpline],
]);

/** Undefined for most entities. */
export function keptGroupsOf(record: DxfRecord, tables: DxfTables): Groups | undefined {
  const groups = KEPT.get(record.type)?.(record, tables);
  return groups?.length ? groups : undefined;
}
