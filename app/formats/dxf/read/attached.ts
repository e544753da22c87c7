/** Takes from a record what Casement does not interpret. What it does interpret is written afresh, and is left out here. */

import { type Attached, type Groups, handleIn, isPointerCode, mapGroups } from '../../../model/records/foreign';
import { SEPARATE_OVERRIDES } from '../dimension-codes';
import {
  applicationOf,
  applicationsIn,
  CARRIED_GROUPS,
  ENTITY_GROUPS,
  endOfCommonGroups,
  placeIn,
} from '../foreign-rules';
import { OWN_APPLICATION, valueTypeOf } from '../group-codes';
import type { DxfRecord } from './record';

export type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/** A number that cannot be read or saved becomes zero, since AutoCAD would refuse the file for it. */
export function carriedValue(code: number, value: string | number): string | number {
  const type = valueTypeOf(code);
  if (isPointerCode(code)) return String(value).toUpperCase();
  if (type === 'text' || type === 'bytes') return String(value);
  if (typeof value === 'string') return type === 'int64' && /^-?\d+$/.test(value) ? value : 0;
  return Number.isFinite(value) ? value + 0 : 0;
}

/** A record's groups in their four parts. Its handle and its owner are in none of them. */
export function attachedTo(record: DxfRecord): Mutable<Attached> {
  const { codes, values } = record;
  const attached: Mutable<Attached> = {};
  const add = (list: 'links' | 'groups' | 'extended', i: number): void => {
    attached[list] ??= [];
    (attached[list] as (string | number)[]).push(codes[i], carriedValue(codes[i], values[i]));
  };
  // An XRECORD may hold any group, so only a run at the end is extended data, and braces count only before the first subclass.
  let lastOwn = codes.length - 1;
  while (codes[lastOwn] >= 1000) lastOwn--;
  let [inHead, isExtended, braces] = [true, false, ''];
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    if (code < 1 || code > 1071) continue;
    isExtended ||= code === 1001 && (i > lastOwn || record.type !== 'XRECORD');
    inHead &&= code !== 100;
    if (isExtended && code >= 1000) add('extended', i);
    else if (inHead && (braces || code === 102)) {
      braces ||= String(values[i]);
      if (braces !== '{ACAD_XDICTIONARY') add('links', i);
      else if (code === 360 && Number.isSafeInteger(handleIn(values[i])) && handleIn(values[i]) > 0)
        attached.dictionary = handleIn(values[i]);
      if (code === 102 && values[i] === '}') braces = '';
    } else if (!inHead || (code !== 5 && code !== 105 && code !== 330)) add('groups', i);
  }
  return attached;
}

/** The list without the stretch from one string to another. */
function withoutStretch(list: Groups, first: string, lastCode: number, last: string): Groups {
  const from = placeIn(list, 1000, first);
  if (from < 0) return list;
  const to = placeIn(list, lastCode, last, from);
  return [...list.slice(0, from), ...(to < 0 ? [] : list.slice(to + 2))];
}

const CARRIED_VARIABLES = new Set(Object.values(CARRIED_GROUPS.get('DIMSTYLE') ?? {}).flat());
const INTERPRETED_APPLICATIONS = new Set([...SEPARATE_OVERRIDES.values()].map(({ application }) => application));

/** A dimension's overrides are pairs of groups: a variable's code, and its value. */
function withCarriedOverrides(list: Groups): Groups {
  const from = placeIn(list, 1000, 'DSTYLE') + 4;
  if (from < 4) return list;
  const kept = list.slice(0, from);
  let at = from;
  for (; list[at] === 1070 && at + 3 < list.length; at += 4)
    if (CARRIED_VARIABLES.has(list[at + 1])) kept.push(...list.slice(at, at + 4));
  return [...kept, ...list.slice(at)];
}

function uninterpreted(list: Groups, type: string): Groups {
  const application = applicationOf(list);
  if (application === OWN_APPLICATION || (application === 'ACCMTRANSPARENCY' && type === 'LAYER')) return [];
  if (type.endsWith('DIMENSION') && INTERPRETED_APPLICATIONS.has(application)) return [];
  if (application !== 'ACAD' || list.length === 2) return list;
  if (type === 'VIEWPORT' && list.includes('MVIEW')) return [];
  let rest = withCarriedOverrides(list);
  for (const name of type === 'MTEXT' ? ['ACAD_MTEXT_COLUMN_INFO', 'ACAD_MTEXT_COLUMNS'] : [])
    rest = withoutStretch(rest, `${name}_BEGIN`, 1000, `${name}_END`);
  return rest.length > 2 ? rest : [];
}

/** What is attached to a record that Casement reads and writes itself. */
export function attachedToKnown(record: DxfRecord, isEntity: boolean): Mutable<Attached> {
  const { links, dictionary, groups: all = [], extended: given } = attachedTo(record);
  const among = (list: Groups, { early, late }: typeof ENTITY_GROUPS): Groups =>
    mapGroups(list, (code, value) => (early.includes(code) || late.includes(code) ? value : undefined));
  const own = CARRIED_GROUPS.get(record.type);
  const groups = [
    ...(isEntity ? among(all.slice(0, endOfCommonGroups(all)), ENTITY_GROUPS) : []),
    ...(own ? among(all, own) : []),
  ];
  // Some programs give the height of the stored view under another code.
  if (record.type === 'VPORT' && !record.has(40) && record.has(45))
    groups.push(40, carriedValue(40, record.number(45)));
  const extended = applicationsIn(given).flatMap((list) => uninterpreted(list, record.type));
  return {
    // A block's list of its inserts would go stale, and AutoCAD makes it again.
    ...(links && record.type !== 'BLOCK_RECORD' && { links }),
    ...(dictionary && { dictionary }),
    ...(groups.length > 0 && { groups }),
    ...(extended.length > 0 && { extended }),
  };
}
