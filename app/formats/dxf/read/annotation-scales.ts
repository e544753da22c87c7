/**
 * Reads annotation scales. An annotative entity has a context object for each of its scales, three dictionaries below
 * it. A viewport names its scale in its extension dictionary, and its layout says whether the other scales show.
 */

import * as v from 'valibot';
import { distance, magnitude, ORIGIN, subtract, type Vec3 } from '../../../geometry/vector';
import type { Drawing } from '../../../model/document/drawing';
import { viewportsOn } from '../../../model/document/sheet';
import { mapEntities } from '../../../model/document/spaces';
import type { Entity } from '../../../model/entities/registry';
import { type Annotative, annotativeSchema } from '../../../model/records/annotation-scales';
import { type Handle, handleIn } from '../../../model/records/foreign';
import { type DxfRecord, positiveOr } from './record';

const CONTEXT_TYPE = /^ACDB_\w+(OBJECT|SCALE)CONTEXTDATA_CLASS$/;
const VIEWPORT_SCALE = 'ASDK_XREC_ANNOTATION_SCALE_INFO';
const ALL_VISIBLE = 'AcadAnnoAV';

const bodyOf = (context: DxfRecord): DxfRecord => context.after(100, 'AcDbAnnotScaleObjectContextData');

/**
 * Where an entity stands at another scale. Which of a context's two points is the entity's own varies with its kind and
 * alignment, so it is the one that the stored context has there.
 */
function shiftsOf(entity: Entity, stored: DxfRecord, other: DxfRecord): { shift?: Vec3; textShift?: Vec3 } {
  const moved = (code: number): Vec3 | undefined => {
    const shift = subtract(other.point(code), stored.point(code));
    return other.has(code) && stored.has(code) && magnitude(shift) > 0 ? shift : undefined;
  };
  if (entity.kind === 'dimension') {
    const hasLine = ['linear', 'aligned', 'angular', 'sector'].includes(entity.definition?.type ?? '');
    return { shift: moved(hasLine ? 11 : 10), textShift: moved(10) ?? ORIGIN };
  }
  if (!('at' in entity)) return {};
  const [x, y] = entity.at;
  const code = [10, 11].find((each) => {
    const point = stored.point(each);
    return stored.has(each) && distance(point, [x, y, point[2]]) <= 1e-6 * (1 + Math.hypot(x, y));
  });
  return code ? { shift: moved(code) } : {};
}

export class DxfAnnotationScales {
  private readonly owners = new Map<string, string>();
  private readonly scales = new Map<string, number>();
  private readonly contexts: DxfRecord[] = [];
  /** By the handle of the record that names a viewport's scale: the viewport, and that scale's handle. */
  private readonly viewports = new Map<string, Handle>();
  private readonly pointers = new Map<string, string>();
  private readonly strictLayouts = new Set<Handle | undefined>();

  note(record: DxfRecord): void {
    const { type } = record;
    if (type === 'DICTIONARY') {
      this.owners.set(record.handle(5), record.owner);
      const entry = record.values.includes(VIEWPORT_SCALE) ? record.after(3, VIEWPORT_SCALE).before(3) : undefined;
      if (entry) this.viewports.set(entry.handle(360) || entry.handle(350), handleIn(record.owner));
    } else if (type === 'SCALE')
      this.scales.set(record.handle(5), positiveOr(record.number(141, 1) / record.number(140, 1), 1));
    else if (type === 'XRECORD' && record.has(340)) this.pointers.set(record.handle(5), record.handle(340));
    else if (type === 'LAYOUT' && record.extendedData(ALL_VISIBLE)?.number(1070, 1) === 0)
      this.strictLayouts.add(handleIn(record.handle(5)));
    else if (CONTEXT_TYPE.test(type)) this.contexts.push(record);
  }

  private scaleOf(context: DxfRecord): number | undefined {
    return this.scales.get(bodyOf(context).handle(340));
  }

  private annotativeOf(entity: Entity, contexts: readonly DxfRecord[]): Annotative | undefined {
    const stored = contexts.find((context) => context.before(340).number(290) === 1) ?? contexts[0];
    const scale = this.scaleOf(stored);
    const byScale = new Map(contexts.map((context) => [this.scaleOf(context), context]));
    byScale.delete(scale);
    const others = [...byScale].map(([own, context]) => ({
      scale: own,
      ...shiftsOf(entity, bodyOf(stored), bodyOf(context)),
    }));
    const annotative = { scale, others };
    return v.is(annotativeSchema, annotative) ? annotative : undefined;
  }

  /** A drawing without annotative entities is returned as it is. */
  appliedTo(drawing: Drawing): Drawing {
    const byEntity = new Map<Handle | undefined, DxfRecord[]>();
    for (const context of this.contexts.filter((each) => this.scaleOf(each) !== undefined)) {
      const owner = handleIn([1, 2, 3].reduce((handle) => this.owners.get(handle) ?? '', context.owner));
      byEntity.set(owner, [...(byEntity.get(owner) ?? []), context]);
    }
    if (byEntity.size === 0) return drawing;
    const viewportScales = new Map<Handle | undefined, number | undefined>(
      [...this.viewports].map(([record, viewport]) => [viewport, this.scales.get(this.pointers.get(record) ?? '')]),
    );
    const strict = new Set<Entity>(
      drawing.sheets.flatMap((sheet) =>
        this.strictLayouts.has(sheet.handle) ? viewportsOn(sheet).map(([, each]) => each) : [],
      ),
    );
    return mapEntities(drawing, (entity) => {
      const [scale, contexts] = [viewportScales.get(entity.handle), byEntity.get(entity.handle)];
      if (entity.kind === 'viewport' && scale)
        return { ...entity, annotation: { scale, ...(strict.has(entity) && { hidesOtherScales: true as const }) } };
      const annotative = contexts && this.annotativeOf(entity, contexts);
      return annotative ? { ...entity, annotative } : entity;
    });
  }
}
