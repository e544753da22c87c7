import type { Report } from '../../../base/report';
import type { Vec2 } from '../../../geometry/vector';
import type { Drawing } from '../../../model/document/drawing';
import type { Resources } from '../../../model/entities/kind';
import type { Entity } from '../../../model/entities/registry';
import { nameKey, namesOf } from '../../../model/records/tables';
import type { Unit } from '../../../model/records/units';
import type { Fonts } from '../../../model/text/fonts';
import type { DisplayList } from '../../../render/scene/display-list';
import type { DxfVersion } from '../versions';
import { legalNames, type NamedTable } from './names';
import { TagWriter } from './tags';

type Table = Exclude<NamedTable, 'sheets'>;

/** What the parts of one DXF file share while it is written. */
export class WriteContext {
  readonly out: TagWriter;

  private readonly names = new Map<Table, Map<string, string>>();
  private readonly handles = new Map<string, string>();
  /** The block that holds each dimension's picture. */
  readonly pictures = new Map<Entity, string>();
  /** What entities need among the objects at the end of the file. */
  readonly objects: (() => void)[] = [];
  /** By its file's name, each image's size and the handles of the reactors that tie it to its entities. */
  readonly images = new Map<string, { readonly sizePx: Vec2; readonly reactors: string[] }>();
  /** Set while the entities of a layout are written. */
  paperUnits: Unit | undefined;
  viewportCount = 0;

  constructor(
    readonly drawing: Drawing,
    readonly list: DisplayList,
    readonly fonts: Fonts,
    readonly version: DxfVersion,
    readonly report: Report,
  ) {
    this.out = new TagWriter(version, report);
  }

  get resources(): Resources {
    return { tables: { ...this.drawing, paperUnits: this.paperUnits }, fonts: this.fonts };
  }

  /** The same for the same key, so that a record can be pointed to before it is written. */
  handleOf(key: string): string {
    const handle = this.handles.get(key) ?? this.out.newHandle();
    this.handles.set(key, handle);
    return handle;
  }

  /** A record's name as DXF allows it; undefined where the table has no such record. */
  nameIn(table: Table, name: string | undefined): string | undefined {
    const known = this.names.get(table) ?? legalNames(table, namesOf(this.drawing[table]), this.version, this.report);
    this.names.set(table, known);
    return known.get(nameKey(name ?? ''));
  }
}
