/** Makes blocks of the pictures that foreign entities store: proxy graphics, and the pictures of OLE objects. */

import * as v from 'valibot';
import { toBase64 } from '../../../base/base64';
import { samePoint } from '../../../geometry/tolerance';
import { ORIGIN, subtract, type Vec3 } from '../../../geometry/vector';
import type { Block } from '../../../model/document/drawing';
import { toPages } from '../../../model/document/entity-table';
import { FOREIGN_PICTURE_PREFIX } from '../../../model/entities/foreign';
import type { Placement } from '../../../model/entities/insert';
import { type Entity, entitySchema } from '../../../model/entities/registry';
import { BY_BLOCK } from '../../../model/records/appearance';
import { BASE_LAYER, type ImageFile, nameKey } from '../../../model/records/tables';
import { cornersOfOle, pictureOfOle } from '../../ole/picture';
import { type ProxyTables, readProxyGraphics } from '../../proxy/graphics';
import { bytesOfHex } from '../group-codes';
import type { ReadContext } from './context';
import type { DxfRecord } from './record';

type Context = Pick<ReadContext, 'tables' | 'objects' | 'report'>;

/** The run of binary groups that follows the first of these codes. */
function bytesAfter({ codes, values }: DxfRecord, lengthCodes: readonly number[]): Uint8Array {
  const from = codes.findIndex((code, i) => lengthCodes.includes(code) && codes[i + 1] === 310) + 1;
  let to = from;
  while (from > 0 && codes[to] === 310) to++;
  return bytesOfHex(values.slice(from, to).join('').replace(/\s/g, ''));
}

function proxyTablesOf({ tables, objects }: Context): ProxyTables {
  const [layers, styles] = [objects.recordsOf('LAYER'), objects.recordsOf('STYLE')];
  const linetypes = objects.recordsOf('LTYPE').filter((record) => !/^by(layer|block)$/i.test(record.name(2)));
  return {
    nameAt: (table, place) => (table === 'LAYER' ? layers : linetypes)[place]?.name(2) || undefined,
    styleOfFont: (font) =>
      tables.textStyleName(styles.find((style) => font && nameKey(style.name(3)) === nameKey(font))?.name(2) ?? ''),
  };
}

export class StoredPictures {
  readonly blocks: Block[] = [];
  readonly images: ImageFile[] = [];
  private proxyTables: ProxyTables | undefined;

  constructor(private readonly context: Context) {}

  /** Undefined where the record stores nothing to show. */
  pictureOf(record: DxfRecord): Placement | undefined {
    const members = record.type === 'OLE2FRAME' ? this.membersOfOle(record) : this.membersOfProxy(record);
    if (members.length === 0) return undefined;
    const name = `${FOREIGN_PICTURE_PREFIX}${this.blocks.length + 1}`;
    this.blocks.push({ name, base: ORIGIN, entities: toPages(members) });
    return { block: name, at: ORIGIN };
  }

  private membersOfProxy(record: DxfRecord): Entity[] {
    const bytes = bytesAfter(record, [92, 160]);
    if (bytes.length === 0) return [];
    this.proxyTables ??= proxyTablesOf(this.context);
    const { members, isWhole, isPlaceholder } = readProxyGraphics(bytes, this.proxyTables);
    // An object that has no extents is stored as a unit box at the origin, which marks nothing.
    if (isPlaceholder && members.some((each) => each.kind === 'text' && samePoint(each.at, [0.1, 0.1, 0]))) return [];
    const shown = isPlaceholder
      ? 'Showed boxes for {n} objects of another program, which saved them without PROXYGRAPHICS: {names}'
      : 'Showed the stored pictures of {n} objects, which cannot be reshaped: {names}';
    if (members.length > 0) this.context.report.noteName(shown, record.type, record.place);
    if (!isWhole)
      this.context.report.note(
        'The stored pictures of {n} objects are damaged or clipped, and may look wrong',
        record.place,
      );
    return members;
  }

  private membersOfOle(record: DxfRecord): Entity[] {
    const bytes = bytesAfter(record, [90]);
    const [[left, top, z], [right, bottom]] = [record.point(10), record.point(11)];
    const given: Vec3[] = [
      [left, top, z],
      [right, top, z],
      [right, bottom, z],
      [left, bottom, z],
    ];
    const corners = cornersOfOle(bytes) ?? given;
    const [upperLeft, , lowerRight, origin] = corners;
    const appearance = { layer: BASE_LAYER, colour: BY_BLOCK } as const;
    const [png, file] = [pictureOfOle(bytes), `OLE picture ${this.images.length + 1}.png`];
    const member: Entity = png
      ? { kind: 'image', file, origin, x: subtract(lowerRight, origin), y: subtract(upperLeft, origin), ...appearance }
      : { kind: 'polyline', vertices: corners.map((at) => ({ at })), closed: true, ...appearance };
    if (!v.is(entitySchema, member)) return [];
    if (png) this.images.push({ name: file, base64: toBase64(png) });
    else this.context.report.note('Showed only the frames of {n} OLE objects, which store no bitmap', record.place);
    return [member];
  }
}
