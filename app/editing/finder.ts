/** Finds the curves that lie in part of a plane: the edges for trimming and extending, and the boundaries for hatching. */

import { carrierOf, nearestOn, spanOf, subCurve } from '../geometry/along';
import { boxMax, boxMin, isEmptyBox } from '../geometry/box';
import { type Curve, curveLength, pointAt } from '../geometry/curve';
import { fromAxes, type Matrix, multiply } from '../geometry/matrix';
import { coordinatesIn, type Plane, pointIn, WORLD_PLANE } from '../geometry/plane';
import { touchAt } from '../geometry/tolerance';
import { transformCurve } from '../geometry/transforms';
import { cross, magnitude, ORIGIN, type Vec3 } from '../geometry/vector';
import { shownMembersOf } from '../model/document/blocks';
import type { DrawingTables } from '../model/document/drawing';
import type { EntityTable } from '../model/document/entity-table';
import { type EntityId, entityAt } from '../model/document/entity-table';
import { type Entity, kindOf } from '../model/entities/registry';
import { findNamed, nameKey } from '../model/records/tables';
import { Picker, type PlacedMember, type Stroke } from '../render/picking/picking';
import { type DisplayList, ENDLESS_REACH } from '../render/scene/display-list';
import { extentsOf } from '../render/scene/extents';
import type { SpatialIndex } from '../render/scene/spatial-index';

/** The least and greatest x and y in a plane. */
export type Rectangle = readonly [number, number, number, number];

export const rectanglesMeet = (a: Rectangle, b: Rectangle): boolean =>
  a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

const WINDOW = { minX: 0, minY: 0, maxX: 1000, maxY: 1000 };

/** Returns the map from the world to a plane's x and y, which drops the height above the plane. */
function intoPlane(plane: Plane): Matrix {
  const column = (k: number): Vec3 => [plane.x[k], plane.y[k], 0];
  const [x, y] = coordinatesIn(plane, ORIGIN);
  return fromAxes(column(0), column(1), column(2), [x, y, 0]);
}

function flattenedOnto(plane: Plane, curve: Curve): Curve | undefined {
  const level = plane.x[2] === 0 && plane.y[2] === 0;
  const onto = level
    ? fromAxes(WORLD_PLANE.x, WORLD_PLANE.y, ORIGIN, [0, 0, plane.origin[2]])
    : multiply(fromAxes(plane.x, plane.y, ORIGIN, plane.origin), intoPlane(plane));
  const flat = transformCurve(curve, onto);
  const edgeOn =
    flat.type === 'conic' && magnitude(cross(flat.u, flat.v)) < 1e-9 * (magnitude(flat.u) + magnitude(flat.v)) ** 2;
  return edgeOn || (flat.type === 'segment' && curveLength(flat) <= touchAt(flat.from)) ? undefined : flat;
}

export class Finder {
  constructor(
    readonly tables: DrawingTables,
    readonly entities: EntityTable,
    private readonly list: DisplayList,
    private readonly index: SpatialIndex,
    /** Changes which edges bound a region. */
    private readonly sift: (edges: Stroke[]) => Stroke[] = (edges) => edges,
  ) {}

  sifting(sift: (edges: Stroke[]) => Stroke[]): Finder {
    return new Finder(this.tables, this.entities, this.list, this.index, sift);
  }

  /** Finds curves as if these layers were frozen, and all the others were on and thawed. */
  showingAllBut(hidden: readonly string[]): Finder {
    const keys = new Set(hidden.map(nameKey));
    const { tables } = this.list;
    const layers = tables.layers.map((layer) => ({ ...layer, on: true, frozen: keys.has(nameKey(layer.name)) }));
    return new Finder(
      this.tables,
      this.entities,
      { ...this.list, tables: { ...tables, layers } },
      this.index,
      this.sift,
    );
  }

  get hasEndless(): boolean {
    return this.list.chunks.some(({ box }) => box[3] >= ENDLESS_REACH);
  }

  /** The rectangle round everything, or round some entities. */
  extents(plane: Plane, only?: Iterable<EntityId>): Rectangle | undefined {
    const box = extentsOf(this.list, { toFrame: intoPlane(plane), only, includeHidden: only !== undefined });
    return isEmptyBox(box) ? undefined : [boxMin(box)[0], boxMin(box)[1], boxMax(box)[0], boxMax(box)[1]];
  }

  /** Returns every stroke that may reach the rectangle, without projecting it onto the plane. */
  strokes(plane: Plane, rectangle: Rectangle, only?: Iterable<EntityId>): Stroke[] {
    return this.pickerOver(plane, rectangle).strokes(WINDOW, only);
  }

  /** The entities that show in a rectangle. */
  idsIn(plane: Plane, rectangle: Rectangle): EntityId[] {
    return this.pickerOver(plane, rectangle).crossing([WINDOW.minX, WINDOW.minY], [WINDOW.maxX, WINDOW.maxY]);
  }

  private pickerOver(plane: Plane, [left, bottom, right, top]: Rectangle): Picker {
    const [x, y] = [right - left, top - bottom].map(
      (size) => 1000 / Math.max(size, 1e3 * touchAt(pointIn(plane, left, bottom))),
    );
    const toWindow = multiply(fromAxes([x, 0, 0], [0, y, 0], ORIGIN, [-left * x, -bottom * y, 0]), intoPlane(plane));
    return new Picker(this.list, this.index, { worldToClip: toWindow });
  }

  entityOf({ block, id }: PlacedMember): Entity | undefined {
    const members = findNamed(this.tables.blocks, block)?.entities;
    return members && entityAt(shownMembersOf(members), id);
  }

  /** Whether the entity that drew a stroke passes a test, and so does each member of a block on the way to it. */
  isDrawnBy({ id, members = [] }: Stroke, accepts: (entity: Entity) => boolean): boolean {
    const passes = (entity: Entity | undefined): boolean => !entity || accepts(entity);
    return passes(entityAt(this.entities, id)) && members.every((member) => passes(this.entityOf(member)));
  }

  bounding(strokes: readonly Stroke[]): Stroke[] {
    return strokes.filter((stroke) => this.isDrawnBy(stroke, (entity) => kindOf(entity).role === 'geometry'));
  }

  /**
   * Returns the strokes that can act as boundaries, projected onto the plane. An endless line is cut off beyond the
   * rectangle.
   */
  edges(plane: Plane, rectangle: Rectangle, only?: Iterable<EntityId>): Stroke[] {
    const corners = [0, 1, 2, 3].map((corner) =>
      pointIn(plane, rectangle[corner & 1 ? 2 : 0], rectangle[corner & 2 ? 3 : 1]),
    );
    const edges = this.bounding(this.strokes(plane, rectangle, only)).flatMap(({ span, ...source }) => {
      const curve = flattenedOnto(plane, span.curve);
      if (!curve || span.to === 1) return curve ? [{ ...source, span: spanOf(curve) }] : [];
      const ts = corners.map((corner) => nearestOn(carrierOf(curve), corner));
      const slack = (Math.max(...ts) - Math.min(...ts)) / 10 + 100 * touchAt(pointAt(curve, ts[0]));
      const [from, to] = [Math.max(Math.min(...ts) - slack, span.from), Math.max(...ts) + slack];
      return from < to ? [{ ...source, span: spanOf(subCurve(curve, from, to)) }] : [];
    });
    return this.sift(edges);
  }
}
