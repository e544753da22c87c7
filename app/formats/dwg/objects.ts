/** The groups that acad-ts's objects would have in a DXF. */

import * as acad from '@node-projects/acad-ts';
import { toDegrees } from '../../geometry/angle';
import { isPointerCode } from '../../model/records/foreign';
import { tableStylePairs } from './acad-tables';
import { contextPairs } from './annotation-scales';
import { layoutPairs, pageSetupPairs } from './layouts';
import { multileaderStylePairs } from './multileaders';
import type { DwgPairs } from './tags';
import { colourPairs, extendedPairs, hexOf, linkPairs, valuePairs } from './tags';

/** The types that are given with all their groups, and so can be carried. Of others only what Casement reads is given. */
export const WHOLE_TYPES = new Set([
  'DICTIONARY',
  'XRECORD',
  'GROUP',
  'DICTIONARYVAR',
  'MLEADERSTYLE',
  'MLINESTYLE',
  'SCALE',
  'UCS',
  'OLE2FRAME',
  'LAYOUT',
  'PLOTSETTINGS',
  'VIEWPORT',
]);

/** acad-ts gives the keys in lower case, and keeps their spelling as the names of the objects. */
const entriesOf = (dictionary: acad.CadDictionary): [string, acad.CadObject][] =>
  dictionary.entryNames.flatMap((key): [string, acad.CadObject][] => {
    const entry = dictionary.getEntry(key);
    return entry ? [[entry.name?.toLowerCase() === key ? entry.name : key.toUpperCase(), entry]] : [];
  });

/** acad-ts moves an XRECORD's pointers behind its other values, and its application would misread it in that order. */
const isReordered = ({ entries }: acad.XRecord): boolean =>
  new Set(entries.map(({ code }) => isPointerCode(code) || (code >= 320 && code <= 329))).size > 1;

/** An object that is given with an empty subclass is not carried. */
// biome-ignore format: an object a few lines
function ownPairs(object: acad.CadObject): DwgPairs {
  if (object instanceof acad.CadDictionary) return [
    100, 'AcDbDictionary', 280, object.hardOwnerFlag || undefined, 281, object.clonningFlags,
    ...entriesOf(object).flatMap(([name, entry]) => [3, name, object.hardOwnerFlag ? 360 : 350, hexOf(entry)]),
  ];
  if (object instanceof acad.XRecord && isReordered(object)) return [
    100, '', ...object.entries.flatMap(({ code, value }) => (code === 340 ? valuePairs(code, value) : [])),
  ];
  if (object instanceof acad.XRecord) return [
    100, 'AcDbXrecord', 280, object.cloningFlags, ...object.entries.flatMap(({ code, value }) => valuePairs(code, value)),
  ];
  if (object instanceof acad.Group) return [
    100, 'AcDbGroup', 300, object.description ?? '', 70, object.isUnnamed, 71, object.selectable,
    ...object.entities.flatMap((member) => [340, hexOf(member)]),
  ];
  if (object instanceof acad.DictionaryVariable) return [100, 'DictionaryVariables', 280, object.objectSchemaNumber, 1, object.value];
  if (object instanceof acad.Scale) return [
    100, 'AcDbScale', 70, 0, 300, object.name, 140, object.paperUnits, 141, object.drawingUnits, 290, object.isUnitScale,
  ];
  if (object instanceof acad.MLineStyle) return [
    100, 'AcDbMlineStyle', 2, object.name, 70, object.flags, 3, object.description ?? '', ...colourPairs(object.fillColor),
    51, toDegrees(object.startAngle), 52, toDegrees(object.endAngle), 71, object.elements.length,
    ...object.elements.flatMap(({ offset, color, lineType }) => [49, offset, ...colourPairs(color), 6, lineType?.name ?? 'BYLAYER']),
  ];
  if (object instanceof acad.MultiLeaderStyle) return multileaderStylePairs(object);
  if (object instanceof acad.TableStyle) return tableStylePairs(object);
  if (object instanceof acad.ImageDefinition) return [100, '', 1, object.fileName, 10, object.size];
  if (object instanceof acad.WipeoutVariables) return [100, '', 70, object.displayImageFrame];
  if (object instanceof acad.SortEntitiesTable) return [
    100, '', 330, hexOf(object.blockOwner),
    ...[...object].flatMap(({ entity, sortHandle }) => [331, hexOf(entity), 5, sortHandle.toString(16)]),
  ];
  if (object instanceof acad.SpatialFilter) return [
    100, '', ...object.boundaryPoints.flatMap((point) => [10, point]), 210, object.normal, 11, object.origin, 71, object.displayBoundary,
    ...[object.inverseInsertTransform, object.insertTransform].flatMap((m) =>
      Array.from({ length: 12 }, (_, i) => [40, m.get(i >> 2, i & 3)]).flat()),
  ];
  if (object instanceof acad.Layout) return layoutPairs(object);
  return object instanceof acad.PlotSettings ? pageSetupPairs(object) : (contextPairs(object) ?? [100, '']);
}

/** Each of some dictionaries, and all the objects that they hold at any depth. */
export function* objectPairs(dictionaries: Iterable<acad.CadObject>): Generator<DwgPairs> {
  const found = new Set(dictionaries);
  for (const object of found) {
    if (object instanceof acad.CadDictionary) for (const [, entry] of entriesOf(object)) found.add(entry);
    if (object.xDictionary) found.add(object.xDictionary);
    const head = [0, object.objectName, 5, hexOf(object), ...linkPairs(object), 330, hexOf(object.owner) ?? '0'];
    yield [...head, ...ownPairs(object), ...extendedPairs(object)];
  }
}
