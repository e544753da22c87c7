/** The entities of the model, a layout or a block. Those that need what comes later in the file wait in their places. */

import type { Entity } from '../../../model/entities/registry';
import type { ReadContext } from './context';
import { readEntities } from './entities';
import { DxfRecord } from './record';
import { linkedColumnsOf } from './texts';

const WAITING = new Set([
  'DIMENSION',
  'ARC_DIMENSION',
  'LARGE_RADIAL_DIMENSION',
  'LEADER',
  'MULTILEADER',
  'MLEADER',
  'MLINE',
  'ACAD_TABLE',
  'IMAGE',
  'WIPEOUT',
]);

export class EntityList {
  private readonly items: (Entity | DxfRecord)[] = [];
  private readonly handles: number[] = [];
  /** Before version 2018 each further column of a text is an entity of its own, which the first names. */
  private readonly firstColumns = new Map<string, DxfRecord>();
  private waiting = false;

  constructor(private readonly context: ReadContext) {}

  get isEmpty(): boolean {
    return this.items.length === 0;
  }

  add(record: DxfRecord): void {
    const { type } = record;
    const first = type === 'MTEXT' ? this.firstColumns.get(record.handle(5)) : undefined;
    if (first) return void first.children.push(record);
    const columns = type === 'MTEXT' ? linkedColumnsOf(record) : undefined;
    for (const handle of columns ?? []) this.firstColumns.set(handle, record);
    const waits = WAITING.has(type) || (type === 'INSERT' && record.has(360)) || Boolean(columns?.length);
    const handle = Number.parseInt(record.rawText(5), 16);
    this.waiting ||= waits;
    for (const item of waits ? [record] : readEntities(record, this.context)) {
      this.items.push(item);
      this.handles.push(handle);
    }
  }

  /** Undefined while any of them waits. */
  get entities(): readonly Entity[] | undefined {
    return this.waiting ? undefined : (this.items as Entity[]);
  }

  /** Finds an entity by its handle, among those that did not have to wait. */
  entityOf(handle: string): Entity | undefined {
    const item = this.items[this.handles.indexOf(Number.parseInt(handle, 16))];
    return item instanceof DxfRecord ? undefined : item;
  }

  /** In the order in which the block of this key draws them. */
  finish(block: string): Entity[] {
    const order = this.context.objects.drawOrderOf(block);
    const rank = (place: number): number => order.get(this.handles[place]) ?? this.handles[place];
    const items =
      order.size === 0
        ? this.items
        : [...this.items.keys()].sort((a, b) => rank(a) - rank(b) || 0).map((place) => this.items[place]);
    return this.waiting
      ? items.flatMap((item) => (item instanceof DxfRecord ? readEntities(item, this.context) : item))
      : (items as Entity[]);
  }
}
