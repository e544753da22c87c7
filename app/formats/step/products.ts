/**
 * The model as the products of a STEP file. Each solid or mesh is a part, and a block is one product that is placed as
 * often as it is inserted. STEP places a component only by moving and turning it, so a mirrored or scaled one is a product
 * of its own.
 */

import { UserError } from '../../base/errors';
import { Report } from '../../base/report';
import { columnOf, fromAxes, identity, type Matrix, multiply, transformAll, volumeFactor } from '../../geometry/matrix';
import { isSquarePair, translation } from '../../geometry/transforms';
import { cross, dot, normalize, ORIGIN, scale, subtract } from '../../geometry/vector';
import type { Block, Drawing } from '../../model/document/drawing';
import { type EntityTable, entitiesIn } from '../../model/document/entity-table';
import { cellMatricesOf, type Insert } from '../../model/entities/insert';
import { bodyOfMesh, type Mesh } from '../../model/entities/mesh';
import type { Solid } from '../../model/entities/solid';
import { AUTOMATIC, toRgba } from '../../model/records/colour';
import { BASE_LAYER, findNamed } from '../../model/records/tables';
import { ownBodyOf } from '../../model/solid/evaluate';
import { transformMesh } from '../../model/solid/mesh';
import { importedBaseOf, isFaceted, placementOf } from '../../model/solid/recipe';
import { toHex } from '../../raster/rgba';
import type { StyleTables } from '../../render/scene/display-list';
import { Style } from '../../render/scene/styles';
import type { SurfaceStyle } from './colours';
import type { OutgoingBody, OutgoingProduct } from './jobs';

type Component = OutgoingProduct['components'][number];

const MOST_COMPONENTS = 1_000_000;

/** Splits a map into one that only moves and turns, and the rest, which is applied first. */
function split(m: Matrix): [rigid: Matrix, rest: Matrix] {
  const columns = [0, 1, 2].map((k) => columnOf(m, k));
  const x = normalize(columns[0]);
  const y = normalize(subtract(columns[1], scale(x, dot(columns[1], x))));
  const z = cross(x, y);
  const tidy = (value: number): number => (Math.abs(value) < 1e-12 ? 0 : Number(value.toPrecision(13)));
  const [u, v, w] = columns.map(
    (column) => [tidy(dot(column, x)), tidy(dot(column, y)), tidy(dot(column, z))] as const,
  );
  return [fromAxes(x, y, z, columnOf(m, 3)), fromAxes(u, v, w, ORIGIN)];
}

const keepsAngles = (m: Matrix): boolean =>
  [1, 2].every(
    (k) => isSquarePair(columnOf(m, k), columnOf(m, (k + 1) % 3)) && isSquarePair(columnOf(m, 0), columnOf(m, k)),
  );

const surfaceStyleOf = ({ colour, transparency }: Style): SurfaceStyle | undefined =>
  colour === AUTOMATIC ? undefined : { colour: toHex(toRgba(colour, 0)) as `#${string}`, transparency };

class ProductGatherer {
  readonly report = new Report();
  private readonly ofBlocks = new Map<string, OutgoingProduct | undefined>();
  private placed = 0;

  constructor(private readonly drawing: Drawing) {}

  componentsOf(table: EntityTable, m: Matrix, owner: Style): Component[] {
    return entitiesIn(table).flatMap((entity) => {
      const style = owner.of(entity);
      if (entity.kind === 'insert' && !style.suppressed) return this.componentsOfInsert(entity, m, style);
      if ((entity.kind === 'solid' || entity.kind === 'mesh') && style.visible) return this.partOf(entity, m, style);
      this.report.note('Left out {n} objects that are not solids or meshes, or are not shown');
      return [];
    });
  }

  private bodyOf(entity: Solid | Mesh, map: Matrix): OutgoingBody {
    if (entity.kind === 'solid' && !isFaceted(entity.recipe)) {
      if (keepsAngles(map)) return { recipe: entity.recipe, map };
      this.report.note('Wrote {n} solids that are scaled unevenly as flat facets');
    } else this.report.note('Wrote {n} meshes, or solids made from them, as flat facets');
    const body = entity.kind === 'mesh' ? bodyOfMesh(entity) : ownBodyOf(entity);
    const { positions, triangles } = transformMesh(body, map);
    return { facets: { positions, triangles }, isClosed: body.closed };
  }

  private partOf(entity: Solid | Mesh, m: Matrix, style: Style): Component[] {
    const [placement, map] = split(entity.kind === 'solid' ? multiply(m, placementOf(entity)) : m);
    const body = { ...this.bodyOf(entity, map), style: surfaceStyleOf(style) };
    if ('facets' in body && body.facets.triangles.length === 0) return [];
    const { name: layer } = style.layer;
    const name =
      (entity.kind === 'solid' && importedBaseOf(entity.recipe)?.name) || (layer === BASE_LAYER ? '' : layer);
    return [{ product: { name, body, components: [] }, placement }];
  }

  private productOf(block: Block, map: Matrix, style: Style): OutgoingProduct | undefined {
    const key = JSON.stringify([block.name, [...map], style.layer.name, style.colour, style.transparency]);
    if (!this.ofBlocks.has(key)) {
      this.ofBlocks.set(key, undefined);
      const components = this.componentsOf(block.entities, multiply(map, translation(scale(block.base, -1))), style);
      if (components.length > 0) this.ofBlocks.set(key, productNamed(block.name, components));
    }
    return this.ofBlocks.get(key);
  }

  private componentsOfInsert(insert: Insert, m: Matrix, style: Style): Component[] {
    const block = findNamed(this.drawing.blocks, insert.block);
    const components: Component[] = [];
    for (const [, cell] of block ? cellMatricesOf(insert) : []) {
      const whole = multiply(m, cell);
      const [placement, map] = split(whole);
      const product = volumeFactor(whole) ? this.productOf(block as Block, map, style) : undefined;
      if (!product) break;
      if (++this.placed > MOST_COMPONENTS) throw new UserError('it holds more than the limit of a million solids');
      components.push({ product, placement });
    }
    if (components.length === 0) this.report.note('Left out {n} inserts that show no solid or mesh');
    else if (insert.clip) this.report.note('Wrote {n} clipped inserts whole');
    return components;
  }
}

/** An assembly of one part is that part. */
function productNamed(name: string, components: readonly Component[]): OutgoingProduct {
  const [{ product, placement }] = components;
  const { body } = product;
  if (components.length > 1 || !body) return { name, components };
  const moved =
    'recipe' in body
      ? { map: multiply(placement, body.map) }
      : { facets: { ...body.facets, positions: transformAll(placement, body.facets.positions) } };
  return { name, body: { ...body, ...moved }, components: [] };
}

export function productsOf(
  drawing: Drawing,
  tables: StyleTables,
  title: string,
): { root: OutgoingProduct; warnings: string[] } {
  const gatherer = new ProductGatherer(drawing);
  const components = gatherer.componentsOf(drawing.entities, identity(), Style.model(tables));
  if (components.length === 0)
    throw new UserError('the drawing shows no solid or mesh, and this format holds nothing else');
  const name = (components.length === 1 && components[0].product.body && components[0].product.name) || title;
  return { root: productNamed(name, components), warnings: gatherer.report.lines };
}
