/** The classes of a file after R12, and the objects that clip a block. */

import type { Box } from '../../../geometry/box';
import { outsideOf } from '../../../geometry/loops';
import { identity } from '../../../geometry/matrix';
import { ORIGIN, Z_AXIS } from '../../../geometry/vector';
import type { BlockClip } from '../../../model/entities/primitive-sink';
import { valueIn } from '../foreign-rules';
import { INVERTED_CLIP } from '../group-codes';
import { isAtLeast } from '../versions';
import type { WriteContext } from './context';
import type { Pairs, TagWriter } from './tags';

// biome-ignore format: a class a line
const CLASSES: readonly (readonly [name: string, inCode: string, application: string, proxyFlags: number, isEntity: number])[] = [
  ['ACDBDICTIONARYWDFLT', 'AcDbDictionaryWithDefault', 'ObjectDBX Classes', 0, 0],
  ['ACDBPLACEHOLDER', 'AcDbPlaceHolder', 'ObjectDBX Classes', 0, 0],
  ['LAYOUT', 'AcDbLayout', 'ObjectDBX Classes', 0, 0],
  ['SPATIAL_FILTER', 'AcDbSpatialFilter', 'ObjectDBX Classes', 0, 0],
  ['SORTENTSTABLE', 'AcDbSortentsTable', 'ObjectDBX Classes', 0, 0],
  ['DICTIONARYVAR', 'AcDbDictionaryVar', 'ObjectDBX Classes', 0, 0],
  ['SCALE', 'AcDbScale', 'ObjectDBX Classes', 1153, 0],
  ['RASTERVARIABLES', 'AcDbRasterVariables', 'ISM', 0, 0],
  ['IMAGE', 'AcDbRasterImage', 'ISM', 127, 1],
  ['IMAGEDEF', 'AcDbRasterImageDef', 'ISM', 0, 0],
  ['IMAGEDEF_REACTOR', 'AcDbRasterImageDefReactor', 'ISM', 1, 0],
  ['WIPEOUT', 'AcDbWipeout', 'WipeOut', 127, 1],
  ['WIPEOUTVARIABLES', 'AcDbWipeoutVariables', 'WipeOut', 0, 0],
  ['ARC_DIMENSION', 'AcDbArcDimension', 'ObjectDBX Classes', 1025, 1],
  ['LARGE_RADIAL_DIMENSION', 'AcDbRadialDimensionLarge', 'ObjectDBX Classes', 1025, 1],
  ['TABLESTYLE', 'AcDbTableStyle', 'ObjectDBX Classes', 4095, 0],
  ['ACAD_TABLE', 'AcDbTable', 'ObjectDBX Classes', 1025, 1],
  ['MLEADERSTYLE', 'AcDbMLeaderStyle', 'ACDB_MLEADERSTYLE_CLASS', 4095, 0],
  ['MULTILEADER', 'AcDbMLeader', 'ACDB_MLEADER_CLASS', 1025, 1],
  ['MESH', 'AcDbSubDMesh', 'SubD', 4095, 1],
];

export function writeClasses({ out, version, plan }: WriteContext): void {
  out.put(0, 'SECTION', 2, 'CLASSES');
  // A proxy names its class by its place in this section, so the foreign classes come first and in their order.
  const foreign = plan.file?.classes ?? [];
  for (const groups of foreign) {
    const [before, after] = [
      [1, 2, 3, 90],
      [280, 281],
    ].map((codes) => codes.flatMap((code) => [code, valueIn(groups, code) ?? (code < 10 ? '' : 0)]));
    out.put(0, 'CLASS', ...before, 91, isAtLeast(version, '2004') ? (valueIn(groups, 91) ?? 0) : undefined, ...after);
  }
  const defined = new Set(foreign.map((groups) => valueIn(groups, 1)));
  for (const [name, inCode, application, proxyFlags, isEntity] of CLASSES)
    if (!defined.has(name) && (isAtLeast(version, '2010') || name !== 'MESH'))
      out.put(
        0,
        'CLASS',
        1,
        name,
        2,
        inCode,
        3,
        application,
        90,
        proxyFlags,
        91,
        isAtLeast(version, '2004') ? 0 : undefined,
        280,
        0,
        281,
        isEntity,
      );
  out.put(0, 'ENDSEC');
}

/** The boundary is in the block's coordinates, so both of the filter's matrices change nothing. */
export function writeClip(clip: BlockClip, box: Box, dictionary: string, filters: string, out: TagWriter): void {
  const points = clip.inverted ? outsideOf(clip.points, box) : clip.points;
  const extension = clip.inverted ? out.newHandle() : undefined;
  const filter = out.newHandle();
  out.begin('DICTIONARY', dictionary, filters);
  out.put(100, 'AcDbDictionary', 280, 1, 281, 1, 3, 'SPATIAL', 360, filter);
  out.begin('SPATIAL_FILTER', filters, filter, extension);
  out.put(100, 'AcDbFilter', 100, 'AcDbSpatialFilter', 70, points.length);
  for (const point of points) out.put(10, point);
  out.put(210, Z_AXIS, 11, ORIGIN, 71, 1, 72, 0, 73, 0);
  for (const value of [0, 1].flatMap(() => [...identity().subarray(0, 12)])) out.put(40, value);
  if (!extension) return;
  const record = out.newHandle();
  out.begin('DICTIONARY', filter, extension);
  out.put(100, 'AcDbDictionary', 280, 1, 281, 1, 3, 'ACAD_XREC_ROUNDTRIP', 360, record);
  out.begin('XRECORD', extension, record);
  out.put(100, 'AcDbXrecord', 280, 1, 102, INVERTED_CLIP, ...clip.points.flatMap(([x, y]): Pairs => [10, [x, y, 0]]));
  out.put(102, `${INVERTED_CLIP}_COMPARE`, ...points.flatMap(([x, y]): Pairs => [10, [x, y, 0]]));
}
