/** The records that others point to by handle. Most come at the end of the file, after the entities that need them. */

import type { Vec3 } from '../../../geometry/vector';
import { nameKey } from '../../../model/records/tables';
import { INVERTED_CLIP } from '../group-codes';
import type { DxfRecord } from './record';

const KEPT = new Set(['LAYER', 'LTYPE', 'STYLE', 'BLOCK_RECORD', 'ATTDEF', 'MLINESTYLE', 'TABLESTYLE', 'IMAGEDEF']);

export class DxfObjects {
  private readonly records = new Map<string, DxfRecord>();
  private readonly dictionaryOwners = new Map<string, string>();
  private readonly entryNames = new Map<string, string>();
  private readonly filters: DxfRecord[] = [];
  private filtersByInsert: Map<string, DxfRecord> | undefined;
  private readonly inversions: DxfRecord[] = [];
  private readonly drawOrders: DxfRecord[] = [];
  /** The keys of the blocks that hold something. */
  readonly filledBlocks = new Set<string>();
  wipeoutFrames = true;

  note(record: DxfRecord): void {
    const { type } = record;
    if (KEPT.has(type)) this.records.set(record.handle(5), record);
    else if (type === 'DICTIONARY') this.noteDictionary(record);
    else if (type === 'SPATIAL_FILTER') this.filters.push(record);
    else if (type === 'XRECORD' && record.values.includes(INVERTED_CLIP)) this.inversions.push(record);
    else if (type === 'SORTENTSTABLE') this.drawOrders.push(record);
    else if (type === 'WIPEOUTVARIABLES') this.wipeoutFrames = record.number(70) !== 0;
  }

  private noteDictionary(record: DxfRecord): void {
    this.dictionaryOwners.set(record.handle(5), record.owner);
    for (const entry of record.splitAt(3)) this.entryNames.set(entry.handle(350) || entry.handle(360), entry.name(3));
  }

  /** The name under which a dictionary holds an object. */
  entryNameOf(handle: string): string | undefined {
    return (handle && this.entryNames.get(handle)) || undefined;
  }

  recordOf(handle: string): DxfRecord | undefined {
    return handle ? this.records.get(handle) : undefined;
  }

  /** In the file's order. */
  recordsOf(type: string): DxfRecord[] {
    return [...this.records.values()].filter((record) => record.type === type);
  }

  /** Empty where there is no such record. */
  nameOf(handle: string): string {
    return this.recordOf(handle)?.name(2) ?? '';
  }

  /** A filter lies in a dictionary, which lies in the insert's own. */
  filterOf(insert: DxfRecord): DxfRecord | undefined {
    const ownerOf = (handle: string): string => this.dictionaryOwners.get(handle) ?? '';
    this.filtersByInsert ??= new Map(this.filters.map((filter) => [ownerOf(ownerOf(filter.owner)), filter]));
    return insert.has(5) ? this.filtersByInsert.get(insert.handle(5)) : undefined;
  }

  /** A filter that is inside out has its true boundary in a record of its own. */
  invertedBoundaryOf(filter: DxfRecord): Vec3[] | undefined {
    const record = this.inversions.find(({ owner }) => this.dictionaryOwners.get(owner) === filter.handle(5));
    return record?.after(102, INVERTED_CLIP).before(102).points(10);
  }

  /** From an entity's handle to the one by which it is sorted, in the block of this key. */
  drawOrderOf(block: string): Map<number, number> {
    const tables = this.drawOrders.filter((table) => nameKey(this.nameOf(table.after(100).handle(330))) === block);
    return new Map(
      tables.flatMap((table) =>
        table
          .splitAt(331)
          .map((pair): [number, number] => [
            Number.parseInt(pair.handle(331), 16),
            Number.parseInt(pair.handle(5), 16),
          ]),
      ),
    );
  }
}
