/** The streaming DXF reader. It holds one record at a time, and turns each into the drawing's own as it ends. */

import * as v from 'valibot';
import { type Block, newDrawing } from '../../../document/drawing';
import { toPages } from '../../../document/entity-table';
import { nameKey } from '../../../document/tables';
import { vec3 } from '../../../document/values';
import type { Entity } from '../../../entities/registry';
import { ORIGIN } from '../../../geometry/vector';
import { FileError } from '../../file-error';
import type { DrawingReader } from '../../reader';
import { Report } from '../../report';
import { BinaryTags, isBinaryDxf } from './binary-tags';
import { readEntity } from './entities';
import { DxfLayouts, FIRST_LAYOUT } from './layouts';
import { DxfRecord } from './record';
import { Strings } from './strings';
import { DxfTables } from './tables';
import type { TagSink, TagSource } from './tags';
import { TextTags } from './text-tags';

const EXTERNAL_BLOCK = 4;
const CHILD_TYPES = new Map([
  ['POLYLINE', 'VERTEX'],
  ['INSERT', 'ATTRIB'],
]);

export class DxfReader implements DrawingReader {
  private readonly report = new Report();
  private readonly tables = new DxfTables(this.report);
  private readonly strings: Strings;
  private source: TagSource | undefined;
  private record: DxfRecord | undefined;
  /** An entity whose vertices or attributes may still follow. */
  private parent: DxfRecord | undefined;
  private section: string | undefined;
  private complete = false;
  private readonly model: Entity[] = [];
  private readonly blocks = new Map<string, Block>();
  private readonly layouts = new DxfLayouts(this.tables, this.report);
  /** Where entities go now: a list, or the key of a paper layout's block. */
  private target: Entity[] | string = this.model;

  constructor(isUnicode: boolean) {
    this.strings = new Strings(isUnicode);
  }

  push(chunk: Uint8Array): void {
    const sink: TagSink = (code, value, position) => this.takeTag(code, value, position);
    this.source ??= new (isBinaryDxf(chunk) ? BinaryTags : TextTags)(this.strings, sink);
    this.source.push(chunk);
  }

  finish(): ReturnType<DrawingReader['finish']> {
    const source = this.source as TagSource;
    source.finish();
    const section = this.record?.type === 'SECTION' ? this.record.name(2).toUpperCase() : this.section;
    if (section !== undefined || !this.complete) {
      const where = section ? `in its ${section} section` : 'before its entities';
      throw new FileError(`the file is cut off ${where}`, `${source.unit} ${source.position}`);
    }
    const sheets = this.layouts.finish();
    const drawing = {
      ...newDrawing(),
      ...this.tables.finish(),
      blocks: [...this.blocks.values()],
      entities: toPages(this.model),
      sheets,
    };
    return { drawing, warnings: this.report.lines };
  }

  private takeTag(code: number, value: string | number, position: number): void {
    const source = this.source as TagSource;
    if (code !== 0) {
      this.record?.add(code, value, position);
      return;
    }
    if (this.record) this.takeRecord(this.record);
    const type = String(value).toUpperCase();
    this.record = new DxfRecord(type, source.unit, position);
    if (type === 'ENDSEC' || type === 'EOF' || type === 'SECTION') {
      this.endEntity();
      this.complete ||= this.section === 'ENTITIES' || type === 'EOF';
      this.section = undefined;
      this.target = this.model;
    }
    if (type === 'EOF') source.stop();
  }

  private takeRecord(record: DxfRecord): void {
    if (record.type === 'SECTION') {
      this.section = record.name(2).toUpperCase();
      if (this.section === 'HEADER') this.takeHeader(record);
    } else if (this.section === 'TABLES') {
      this.tables.readEntry(record);
      this.layouts.noteTableEntry(record);
    } else if (this.section === 'OBJECTS') {
      if (record.type === 'LAYOUT') this.layouts.noteLayout(record);
      if (record.type === 'SPATIAL_FILTER') this.report.note('Showed {n} clipped blocks whole');
      if (record.type === 'SORTENTSTABLE' && record.has(331))
        this.report.note("Drew entities in the file's order, not in its draw order");
    } else if (this.section === 'ENTITIES' || this.section === 'BLOCKS') {
      this.takeEntity(record);
    }
  }

  private takeHeader(header: DxfRecord): void {
    this.tables.readHeader(header);
    const variable = (name: string, code: number): string =>
      header
        .splitAt(9)
        .find((part) => part.name(9).toUpperCase() === name)
        ?.name(code) ?? '';
    const codePage = variable('$DWGCODEPAGE', 3);
    this.strings.setVersion(variable('$ACADVER', 1));
    if (codePage && !this.strings.setCodePage(codePage))
      this.report.note(`The code page ${codePage} is not known, so text is read as Western European`);
  }

  private takeEntity(record: DxfRecord): void {
    if (this.parent && CHILD_TYPES.get(this.parent.type) === record.type) {
      this.parent.children.push(record);
      return;
    }
    this.endEntity();
    if (record.type === 'BLOCK') this.beginBlock(record);
    else if (record.type !== 'SEQEND' && record.type !== 'ENDBLK') this.parent = record;
  }

  private endEntity(): void {
    const record = this.parent;
    this.parent = undefined;
    if (!record) return;
    if (typeof this.target === 'string' || (this.target === this.model && record.number(67) === 1)) {
      this.layouts.add(typeof this.target === 'string' ? this.target : FIRST_LAYOUT, record);
      return;
    }
    const entity = readEntity(record, { tables: this.tables, report: this.report });
    if (entity) this.target.push(entity);
  }

  private beginBlock(record: DxfRecord): void {
    const name = record.name(2) || record.name(3) || '*unnamed';
    const space = /^[*$](model|paper)_space/i.exec(name)?.[1].toLowerCase();
    this.target = space === 'paper' ? nameKey(name).replace('$', '*') : space ? this.model : [];
    if (space || typeof this.target === 'string') return;
    if (record.number(70) & EXTERNAL_BLOCK)
      this.report.note(`Block "${name}" refers to another file, which is not loaded`);
    if (this.blocks.has(nameKey(name))) this.report.note(`Block "${name}" is defined twice, and the last is used`);
    const base = record.point(10);
    if (!v.is(vec3, base)) this.report.note(`Block "${name}" has a base point out of range, so the origin is used`);
    this.blocks.set(nameKey(name), { name, base: v.is(vec3, base) ? base : ORIGIN, entities: this.target });
  }
}
