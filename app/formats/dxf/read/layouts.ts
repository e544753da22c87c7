/** Turns a DXF's paper layouts into sheets. A layout's block comes early in the file, and its name and paper at the end. */

import * as v from 'valibot';
import type { Report } from '../../../base/report';
import { between } from '../../../clip/window';
import { boxOfPoints } from '../../../geometry/box';
import { pointAt } from '../../../geometry/curve';
import { ORIGIN, Z_AXIS } from '../../../geometry/vector';
import { toPages } from '../../../model/document/entity-table';
import type { ForeignLayout } from '../../../model/document/foreign-file';
import type { Sheet, SheetSetup } from '../../../model/document/sheet';
import { sheetFields } from '../../../model/document/sheet';
import { type ForeignEntity, isUnshown } from '../../../model/entities/foreign';
import type { Entity } from '../../../model/entities/registry';
import { entitySchema, kindOf } from '../../../model/entities/registry';
import type { SheetViewport } from '../../../model/entities/viewport';
import { boundaryOf, rectangleBoundary } from '../../../model/entities/viewport';
import { recordOfCurve } from '../../../model/records/curve-record';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import { overridesSchema, sizesTimes } from '../../../model/records/dimension-style';
import { freshName, nameKey } from '../../../model/records/tables';
import type { Unit } from '../../../model/records/units';
import { UNIT_MM } from '../../../model/records/units';
import { digestOf } from '../foreign-rules';
import { identify, type ReadContext } from './context';
import { foreignEntityOf } from './entities';
import { EntityList } from './entity-list';
import type { DxfRecord } from './record';
import { positiveOr } from './record';
import type { DxfTables } from './tables';
import type { DxfView } from './views';
import { cameraOf, styleOf } from './views';

const MODEL_LAYOUT = '*model_space';
export const FIRST_LAYOUT = '*paper_space';
const [LOCKED, CLIPPED, SWITCHED_OFF] = [0x4000, 0x10000, 0x20000];

interface Paper {
  readonly entities: EntityList;
  readonly viewports: DxfRecord[];
}

export class DxfLayouts {
  private readonly papers = new Map<string, Paper>();
  private readonly layouts: DxfRecord[] = [];
  private readonly tables: DxfTables;
  private readonly report: Report;

  constructor(private readonly context: ReadContext) {
    this.tables = context.tables;
    this.report = context.report;
  }

  get isEmpty(): boolean {
    return this.papers.size === 0;
  }

  noteLayout(record: DxfRecord): void {
    this.layouts.push(record);
  }

  private paperOf(block: string): Paper {
    const paper = this.papers.get(block) ?? { entities: new EntityList(this.context), viewports: [] };
    this.papers.set(block, paper);
    return paper;
  }

  add(block: string, record: DxfRecord): void {
    const paper = this.paperOf(block);
    if (record.type === 'VIEWPORT') paper.viewports.push(record);
    else paper.entities.add(record);
  }

  /** A layout with nothing to show makes no sheet, and is only carried. Most files have two such, besides the model's. */
  finish(): { sheets: Sheet[]; unshown: ForeignLayout[] } {
    const parts = this.layouts.map((record) => {
      const split = record.values.findIndex(
        (value, i) => record.codes[i] === 100 && String(value).trim() === 'AcDbLayout',
      );
      const own = record.slice(Math.max(split, 0));
      return {
        plot: record.slice(0, Math.max(split, 0)),
        record,
        own,
        block: nameKey(this.context.objects.nameOf(own.handle(330))),
      };
    });
    const { identities } = this.context;
    const sheets: Sheet[] = [];
    const unshown: ForeignLayout[] = [];
    const model = parts.find(({ block }) => block === MODEL_LAYOUT);
    const ofModel = identities.ofLayout(model?.record, MODEL_LAYOUT, undefined);
    if (model || ofModel.parts?.BLOCK_RECORD) unshown.push({ name: 'Model', place: 0, foreign: ofModel, members: [] });
    for (const { block } of parts) if (block.startsWith(FIRST_LAYOUT)) this.paperOf(block);
    const found = [...this.papers].map(([block, paper]) => ({
      block,
      paper,
      layout: parts.find((part) => part.block === block),
    }));
    for (const { block, paper, layout } of found.sort(
      (a, b) => (a.layout?.own.number(71) ?? 0) - (b.layout?.own.number(71) ?? 0),
    )) {
      const overall =
        paper.viewports.find((record) => record.number(69) === 1) ??
        paper.viewports.find((record) => record.number(68) === 1 && !record.has(69)) ??
        paper.viewports.find(
          (record, i) => i === 0 && record.number(69) === 0 && record.number(45) === record.number(41),
        );
      const viewports = paper.viewports
        .filter((record) => record !== overall)
        .flatMap((record) => this.viewportOf(record, paper.entities));
      const entities = [...viewports, ...paper.entities.finish(block)];
      const name = freshName(sheets, layout?.own.name(1) || `Layout${sheets.length + 1}`);
      const foreign = identities.ofLayout(layout?.record, block, overall);
      if (entities.every((entity): entity is ForeignEntity => isUnshown(entity))) {
        const place = positiveOr(layout?.own.number(71) ?? 0, 1);
        if (layout || entities.length > 0) unshown.push({ name, place, foreign, members: entities });
        continue;
      }
      const setup = this.setupOf(layout?.plot, entities);
      sheets.push({
        name,
        ...setup,
        ...(foreign.handle && { handle: foreign.handle }),
        foreign: { ...foreign, digest: digestOf(setup) },
        entities: toPages(entities.map((entity) => this.sizedForPaper(entity, setup.units))),
      });
    }
    return { sheets, unshown };
  }

  /** On a sheet a style's sizes are true millimetres. In DXF they are the paper's units, times the style's scale. */
  private sizedForPaper(entity: Entity, units: Unit): Entity {
    if (entity.kind !== 'dimension' || !entity.definition) return entity;
    const style = { ...this.tables.dimensionStyle(entity.style ?? ''), ...entity.overrides } as DimensionStyle;
    const factor = (style.scale * UNIT_MM[units]) / UNIT_MM[this.tables.units];
    const overrides = { ...entity.overrides, ...sizesTimes(style, factor) };
    return factor !== 1 && v.is(overridesSchema, overrides) ? { ...entity, overrides } : entity;
  }

  /** The paper's corner lies before the origin by the margins and the plot's own offset. */
  private setupOf(plot: DxfRecord | undefined, entities: readonly Entity[]): Omit<SheetSetup, 'name'> {
    const shared = {
      linetypeScale: positiveOr(this.tables.variable('$LTSCALE', 40, 1), 1),
      projection: 'first',
    } as const;
    const units = (plot?.number(72, 1) ?? this.tables.variable('$MEASUREMENT', 70, 1)) === 0 ? 'in' : 'mm';
    const turns = plot?.number(73) ?? 0;
    const [width = 0, height = 0] = [44, 45].map((code) => plot?.number(code));
    const [left = 0, bottom = 0, right = 0, top = 0, x = 0, y = 0] = [40, 41, 42, 43, 46, 47].map((code) =>
      plot?.number(code),
    );
    const margins = [
      [left, bottom],
      [top, left],
      [right, top],
      [bottom, right],
    ][turns] ?? [left, bottom];
    const given = {
      ...shared,
      units,
      sizeMm: [turns % 2 ? height : width, turns % 2 ? width : height],
      origin: [-(margins[0] + x) / UNIT_MM[units], -(margins[1] + y) / UNIT_MM[units]],
    } as const;
    const points = entities
      .flatMap((entity) => (entity.kind === 'viewport' ? boundaryOf(entity) : (kindOf(entity).curves?.(entity) ?? [])))
      .flatMap((curve) => [0, 0.25, 0.5, 0.75, 1].flatMap((t) => pointAt(curve, t)));
    const box = boxOfPoints(points);
    const sound = (setup: object): boolean => v.is(v.strictObject(sheetFields), { ...setup, name: '-' });
    if (sound(given)) return given;
    const sizeMm = [3, 4].map((k) => 1.05 * (box[k] - box[k - 3]) * UNIT_MM[units]);
    const round = {
      ...given,
      sizeMm: [sizeMm[0], sizeMm[1]],
      origin: [box[0] - 0.025 * (box[3] - box[0]), box[1] - 0.025 * (box[4] - box[1])],
    } as const;
    this.report.note('{n} layouts name no paper, and were given one');
    return sound(round) ? round : { ...given, sizeMm: [420, 297], origin: [0, 0] };
  }

  /** Before version 2000 a viewport's view is in its extended data: a target, a direction, and then numbers in a fixed order. */
  private viewOf(record: DxfRecord): DxfView & { frozen: string[] } {
    const old = record.has(45) ? undefined : record.extendedData('ACAD');
    const frozen = (from: DxfRecord, code: number): string[] => from.splitAt(code).map((part) => part.name(code));
    if (old) {
      const [target = ORIGIN, towards = Z_AXIS] = old.points(1010);
      const [twist = 0, height = 0, x = 0, y = 0, lens = 50] = old.numbers(1040);
      return {
        target,
        towards,
        twist,
        height,
        centre: [x, y, 0],
        lens,
        flags: old.numbers(1070)[1] ?? 0,
        frozen: frozen(old, 1003),
      };
    }
    return {
      target: record.point(17),
      towards: record.point(16, Z_AXIS),
      twist: record.number(51),
      height: record.number(45),
      centre: record.point(12),
      lens: record.number(42, 50),
      flags: record.number(90),
      frozen: [331, 341]
        .flatMap((code) => frozen(record, code))
        .flatMap((handle) => this.context.objects.nameOf(handle.toUpperCase()) || []),
    };
  }

  private viewportOf(record: DxfRecord, others: EntityList): Entity[] {
    const { frozen, ...view } = this.viewOf(record);
    const { flags } = view;
    const [at, [width, tall]] = [record.point(10), [record.number(40), record.number(41)]];
    const outline = flags & CLIPPED ? others.entityOf(record.handle(340)) : undefined;
    const curves = (outline && kindOf(outline).curves?.(outline)) ?? [];
    const boundary =
      curves.length > 0
        ? curves.map((curve) => recordOfCurve(curve))
        : rectangleBoundary(between([at[0] - width / 2, at[1] - tall / 2], [at[0] + width / 2, at[1] + tall / 2]));
    const camera = cameraOf(view, width, tall);
    const viewport: SheetViewport = {
      kind: 'viewport',
      ...this.tables.appearanceOf(record),
      boundary,
      at: [at[0], at[1], 0],
      scale: tall / camera.height,
      camera,
      scalesHatches: true,
      ...styleOf(record),
      ...(flags & LOCKED ? { locked: true } : {}),
      ...(frozen.length > 0 && { frozenLayers: frozen }),
    };
    const off = flags & SWITCHED_OFF;
    if (!off && v.is(entitySchema, viewport)) {
      identify(viewport, record, this.context);
      return [viewport];
    }
    const carried = off && record.has(100) ? foreignEntityOf(record, this.context) : undefined;
    if (carried) {
      this.report.note('Kept {n} viewports that are switched off without showing them', record.place);
      return [carried];
    }
    this.context.identities.noteLost(record.type);
    this.report.note(
      off ? 'Skipped {n} viewports that are switched off' : 'Skipped {n} viewports that have no size or no view',
      record.place,
    );
    return [];
  }
}
