/** Turns a DXF's paper layouts into sheets. A layout's block comes early in the file, and its name and paper at the end. */

import * as v from 'valibot';
import type { Report } from '../../../base/report';
import { between } from '../../../clip/window';
import type { Box } from '../../../geometry/box';
import { normalField } from '../../../geometry/plane';
import { ORIGIN, Z_AXIS } from '../../../geometry/vector';
import type { Block } from '../../../model/document/drawing';
import { toPages } from '../../../model/document/entity-table';
import type { ForeignLayout } from '../../../model/document/foreign-file';
import type { Sheet } from '../../../model/document/sheet';
import { overflows, overflowWarning, type SheetUnit, sheetUnitMm } from '../../../model/document/sheet';
import { type ForeignEntity, isUnshown } from '../../../model/entities/foreign';
import type { Entity } from '../../../model/entities/registry';
import { entitySchema, kindOf } from '../../../model/entities/registry';
import type { SheetViewport } from '../../../model/entities/viewport';
import { rectangleBoundary } from '../../../model/entities/viewport';
import { recordOfCurve } from '../../../model/records/curve-record';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import { overridesSchema, sizesTimes } from '../../../model/records/dimension-style';
import { plotStyleNamed } from '../../../model/records/plot-style';
import { freshName, nameKey } from '../../../model/records/tables';
import { UNIT_MM } from '../../../model/records/units';
import { digestOf } from '../foreign-rules';
import { OWN_APPLICATION } from '../group-codes';
import { DASHES_ON_PAPER, OWN_DASHES, OWN_OUTLINE, PLOT_AREAS, PLOT_FLAGS, withDashesTimes } from '../page-setup-codes';
import { contentBoxOf } from './content-box';
import { identify, type ReadContext } from './context';
import { foreignEntityOf, readEntities } from './entities';
import { EntityList } from './entity-list';
import { type LayoutRecords, type PaperSetup, paperSetupOf } from './page-setup';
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
  /** By their handles, the polylines that Casement wrote only to clip viewports. */
  readonly outlines: Map<string, DxfRecord>;
}

interface LayoutParts extends Pick<LayoutRecords, 'plot' | 'own'> {
  readonly record: DxfRecord;
  readonly block: string;
}

/** The factor is the sheet's linetype scale over the drawing's. */
interface Dashes {
  readonly scalesDashes: boolean;
  readonly factor: number;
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
    const paper = this.papers.get(block) ?? {
      entities: new EntityList(this.context),
      viewports: [],
      outlines: new Map(),
    };
    this.papers.set(block, paper);
    return paper;
  }

  add(block: string, record: DxfRecord): void {
    const paper = this.paperOf(block);
    if (record.type === 'VIEWPORT') paper.viewports.push(record);
    else if (record.extendedData(OWN_APPLICATION)?.name(1000) === OWN_OUTLINE)
      paper.outlines.set(record.handle(5), record);
    else paper.entities.add(record);
  }

  /** A layout with nothing to show makes no sheet, and is only carried. Most files have two such, besides the model's. */
  finish(blocks: readonly Block[], views: readonly DxfRecord[]): { sheets: Sheet[]; unshown: ForeignLayout[] } {
    const plots = ({ kind, layer, invisible }: Entity): boolean =>
      !invisible && (kind === 'viewport' || this.tables.plots(layer));
    const parts = this.layouts.map((record): LayoutParts => {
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
        .flatMap((record) => this.viewportOf(record, paper));
      const entities = [...viewports, ...paper.entities.finish(block)];
      const name = freshName(sheets, layout?.own.name(1) || `Layout${sheets.length + 1}`);
      const foreign = identities.ofLayout(layout?.record, block, overall);
      if (entities.every((entity): entity is ForeignEntity => isUnshown(entity))) {
        const place = positiveOr(layout?.own.number(71) ?? 0, 1);
        if (layout || entities.length > 0) unshown.push({ name, place, foreign, members: entities });
        continue;
      }
      const view = views.find((each) => nameKey(each.name(2)) === nameKey(layout?.plot.name(6) ?? ''));
      const { scalesDashes, factor } = this.dashesOf(layout, parts);
      const table = layout && layout.plot.number(70) & PLOT_FLAGS.plotStyles ? layout.plot.name(7) : '';
      const setup = {
        ...this.setupOf(name, layout && { ...layout, overall, view }, contentBoxOf(entities, blocks, plots)),
        linetypeScale: positiveOr(this.tables.variable('$LTSCALE', 40, 1) * factor, 1),
        ...(scalesDashes && { scalesDashes }),
        ...(table && { plotStyle: plotStyleNamed(table) }),
        projection: 'first',
      } as const;
      sheets.push({
        name,
        ...setup,
        ...(foreign.handle && { handle: foreign.handle }),
        foreign: { ...foreign, digest: digestOf(setup) },
        entities: toPages(entities.map((entity) => withDashesTimes(this.sizedForPaper(entity, setup), 1 / factor))),
      });
    }
    return { sheets, unshown };
  }

  /** On a sheet a style's sizes are true millimetres. In DXF they are the paper's units, times the style's scale. */
  private sizedForPaper(entity: Entity, unit: SheetUnit): Entity {
    if (entity.kind !== 'dimension' || !entity.definition) return entity;
    const style = { ...this.tables.dimensionStyle(entity.style ?? ''), ...entity.overrides } as DimensionStyle;
    const factor = (style.scale * sheetUnitMm(unit)) / UNIT_MM[this.tables.units];
    const overrides = { ...entity.overrides, ...sizesTimes(style, factor) };
    return factor !== 1 && v.is(overridesSchema, overrides) ? { ...entity, overrides } : entity;
  }

  private setupOf(name: string, records: LayoutRecords | undefined, box: Box): PaperSetup {
    const content = { minX: box[0], minY: box[1], maxX: box[3], maxY: box[4] };
    const { setup, isMadeUp } = paperSetupOf(records, content, this.tables.variable('$MEASUREMENT', 70, 1) !== 0);
    if (isMadeUp) this.report.note('A paper was chosen for each layout that names none: {n} in all');
    if (records?.plot.number(74) === PLOT_AREAS.view && !records.view)
      this.report.note(`Sheet "${name}" plots a saved view that was not found, so its extents are plotted`);
    if (overflows(setup, content)) this.report.note(overflowWarning(name));
    return setup;
  }

  /**
   * Each layout has its own PSLTSCALE, and the header repeats one of them. Where the header's is 0 and no layout's is,
   * the program that wrote the file knew only the header.
   */
  private dashesOf(layout: LayoutParts | undefined, all: readonly LayoutParts[]): Dashes {
    const isOnPaper = ({ own }: LayoutParts): boolean => (own.number(70, 1) & DASHES_ON_PAPER) !== 0;
    const byHeader = this.tables.variable('$PSLTSCALE', 70, 1) === 0 && (!layout || all.every(isOnPaper));
    const scalesDashes = byHeader || (layout !== undefined && !isOnPaper(layout));
    const own = layout?.record.extendedData(OWN_APPLICATION);
    const [meant, written] = own?.name(1000) === OWN_DASHES ? own.numbers(1070) : [];
    return own && written === Number(scalesDashes)
      ? { scalesDashes: meant === 1, factor: positiveOr(own.number(1040), 1) }
      : { scalesDashes, factor: 1 };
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

  private viewportOf(record: DxfRecord, { entities, outlines }: Paper): Entity[] {
    const { frozen, ...view } = this.viewOf(record);
    const { flags } = view;
    const [at, [width, tall]] = [record.point(10), [record.number(40), record.number(41)]];
    const clip = flags & CLIPPED ? record.handle(340) : '';
    const own = outlines.get(clip);
    const outline = own ? readEntities(own, this.context)[0] : clip ? entities.entityOf(clip) : undefined;
    const curves = (outline && kindOf(outline).curves?.(outline)) ?? [];
    const boundary =
      outline?.kind === 'polyline' && curves.length > 1
        ? [
            {
              kind: 'polyline' as const,
              vertices: outline.vertices,
              closed: true,
              ...normalField(outline.normal ?? Z_AXIS),
            },
          ]
        : curves.length > 0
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
