/** Makes a drawing of DXF's tags. It holds one record at a time, and turns each into the drawing's own as it ends. */

import * as v from 'valibot';
import { FileError } from '../../../base/file-error';
import { Report } from '../../../base/report';
import { ORIGIN } from '../../../geometry/vector';
import type { StoredView } from '../../../model/camera/viewport';
import { type Block, newDrawing } from '../../../model/document/drawing';
import { toPages } from '../../../model/document/entity-table';
import { nameKey } from '../../../model/records/tables';
import { vec3 } from '../../../model/records/values';
import type { DrawingReader } from '../../reader';
import { BLOCK_FLAGS } from '../group-codes';
import { DxfAnnotationScales } from './annotation-scales';
import type { ReadContext } from './context';
import { EntityList } from './entity-list';
import { DxfIdentities } from './identities';
import { DxfLayouts, FIRST_LAYOUT } from './layouts';
import { DxfObjects } from './objects';
import { DxfRecord } from './record';
import { StoredPictures } from './stored-pictures';
import { DxfTables } from './tables';
import { savedViewsOf, storedViewOf } from './views';

const CHILD_TYPES = new Map([
  ['POLYLINE', 'VERTEX'],
  ['INSERT', 'ATTRIB'],
]);

export class DrawingBuilder {
  readonly report = new Report();
  private readonly objects = new DxfObjects();
  private readonly tables = new DxfTables(this.objects, this.report);
  readonly identities: DxfIdentities;
  private readonly context: ReadContext;
  private readonly model: EntityList;
  private readonly blocks = new Map<string, Omit<Block, 'entities'> & { readonly list: EntityList }>();
  private readonly layouts: DxfLayouts;
  private readonly annotationScales = new DxfAnnotationScales();
  private readonly views: DxfRecord[] = [];
  private storedView: StoredView | undefined;
  private record: DxfRecord | undefined;
  /** An entity whose vertices or attributes may still follow. */
  private parent: DxfRecord | undefined;
  private section: string | undefined;
  private complete = false;
  /** Where entities go now: a list, or the key of a paper layout's block. */
  private target: EntityList | string;

  /** `unit` is what a tag's position counts. With none, messages name no place. `isWhole` tells which types come with all their groups. */
  constructor(
    private readonly unit: string,
    private readonly onHeader: (variable: (name: string, code: number) => string) => void = () => {},
    isWhole: (type: string) => boolean = () => true,
  ) {
    this.identities = new DxfIdentities(isWhole);
    const shared = { tables: this.tables, objects: this.objects, report: this.report };
    const blockNamed: ReadContext['blockNamed'] = (name) => {
      const block = this.blocks.get(nameKey(name));
      return block && { base: block.base, members: block.list.entities };
    };
    this.context = { ...shared, blockNamed, identities: this.identities, pictures: new StoredPictures(shared) };
    this.model = new EntityList(this.context);
    this.layouts = new DxfLayouts(this.context);
    this.target = this.model;
  }

  /** Returns false once the file has ended. */
  take(code: number, value: string | number, position: number): boolean {
    if (code !== 0) {
      this.record?.add(code, value, position);
      return true;
    }
    if (this.record) this.takeRecord(this.record);
    const type = String(value).toUpperCase();
    this.record = new DxfRecord(type, this.unit, position);
    if (type === 'ENDSEC' || type === 'EOF' || type === 'SECTION') {
      this.endEntity();
      this.complete ||= this.section === 'ENTITIES' || type === 'EOF';
      this.section = undefined;
      this.target = this.model;
    }
    return type !== 'EOF';
  }

  /** A file that is cut off gives all but its last record. */
  finish(endPlace?: string): ReturnType<DrawingReader['finish']> {
    const section = this.record?.type === 'SECTION' ? this.record.name(2).toUpperCase() : this.section;
    if (section !== undefined || !this.complete) {
      const where = section ? `in its ${section} section` : 'before its entities';
      this.endEntity();
      if (!this.complete && this.model.isEmpty && this.layouts.isEmpty)
        throw new FileError(`the file is cut off ${where}`, endPlace);
      this.report.note(`The file is cut off ${where}, and only what comes before that was read`, endPlace);
    }
    for (const [key, { list }] of this.blocks) if (!list.isEmpty) this.objects.filledBlocks.add(key);
    const blocks = [...this.blocks].map(([key, { list, ...block }]) => ({
      ...block,
      entities: toPages(list.finish(key)),
    }));
    const entities = this.model.finish('*model_space');
    const { sheets, unshown } = this.layouts.finish(blocks, this.views);
    const views = savedViewsOf(this.views, this.report);
    const tables = this.tables.finish(entities.filter((entity) => entity.kind === 'dimension'));
    const { blocks: pictures, images } = this.context.pictures;
    const drawing = {
      ...newDrawing(),
      ...tables,
      images,
      blocks: [...blocks, ...pictures],
      entities: toPages(entities),
      sheets,
      views,
    };
    return {
      drawing: this.annotationScales.appliedTo(
        this.identities.finish(drawing, unshown, this.tables.textVariable('$ACADVER', 1).toUpperCase()),
      ),
      warnings: this.report.lines,
      storedView: this.storedView,
    };
  }

  private takeRecord(record: DxfRecord): void {
    const { section } = this;
    if (record.type === 'SECTION') {
      this.section = record.name(2).toUpperCase();
      if (this.section === 'ACDSDATA') this.identities.note(record, this.section);
      if (this.section !== 'HEADER') return;
      this.identities.note(record, this.section);
      this.tables.readHeader(record);
      this.onHeader((name, code) => this.tables.textVariable(name, code));
    } else if (section === 'ENTITIES' || section === 'BLOCKS') {
      this.identities.claim(record);
      this.takeEntity(record);
    } else if (section === 'CLASSES' || section === 'ACDSDATA') {
      this.identities.note(record, section);
    } else if (section === 'TABLES' || section === 'OBJECTS') {
      this.identities.claim(record);
      this.identities.note(record, section);
      this.objects.note(record);
      this.annotationScales.note(record);
      if (section === 'TABLES') this.tables.readEntry(record);
      if (record.type === 'VPORT') this.storedView ??= storedViewOf(record);
      if (record.type === 'VIEW') this.views.push(record);
      if (record.type === 'LAYOUT') this.layouts.noteLayout(record);
    }
  }

  private takeEntity(record: DxfRecord): void {
    if (this.parent && CHILD_TYPES.get(this.parent.type) === record.type) return void this.parent.children.push(record);
    this.endEntity();
    if (record.type === 'ATTDEF') this.objects.note(record);
    if (record.type === 'BLOCK') this.beginBlock(record);
    else if (record.type !== 'SEQEND' && record.type !== 'ENDBLK') this.parent = record;
  }

  private endEntity(): void {
    const { parent: record, target } = this;
    this.parent = undefined;
    if (!record) return;
    if (typeof target === 'string') this.layouts.add(target, record);
    else if (target === this.model && record.number(67) === 1) this.layouts.add(FIRST_LAYOUT, record);
    else target.add(record);
  }

  private beginBlock(record: DxfRecord): void {
    const name = record.name(2) || record.name(3) || '*unnamed';
    this.identities.note(record, 'BLOCKS');
    const space = /^[*$](model|paper)_space/i.exec(name)?.[1].toLowerCase();
    this.target =
      space === 'paper' ? nameKey(name).replace('$', '*') : space ? this.model : new EntityList(this.context);
    if (space || typeof this.target === 'string') return;
    const flags = record.number(70);
    const external =
      flags & (BLOCK_FLAGS.external | BLOCK_FLAGS.overlay)
        ? { path: record.name(1), ...(flags & BLOCK_FLAGS.overlay && { isOverlay: true }) }
        : undefined;
    if (this.blocks.has(nameKey(name)))
      this.report.noteName('Block {names} is defined twice, and the last is used', `"${name}"`);
    const base = record.point(10);
    if (!v.is(vec3, base)) this.report.note(`Block "${name}" has a base point out of range, so the origin is used`);
    this.blocks.set(nameKey(name), {
      name,
      base: v.is(vec3, base) ? base : ORIGIN,
      ...(external && { external }),
      list: this.target,
    });
  }
}
