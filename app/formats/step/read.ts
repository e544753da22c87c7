/**
 * Turns a STEP file's products into a drawing. A product that is placed more than once becomes a block. The bodies of any
 * other stand in its assembly's space, where they can be cut at once. Each body lies on a layer named for its part.
 */

import { decodeText } from '../../base/encoding';
import { FileError, quoted } from '../../base/file-error';
import { Report } from '../../base/report';
import { columnOf, fromAxes, identity, type Matrix, multiply, volumeFactor } from '../../geometry/matrix';
import { degreesOf, normalOrNone } from '../../geometry/plane';
import { magnitude, normalize, ORIGIN, scale } from '../../geometry/vector';
import { type Block, type Drawing, newDrawing } from '../../model/document/drawing';
import { toPages } from '../../model/document/entity-table';
import type { Insert } from '../../model/entities/insert';
import { type Entity, kindOf } from '../../model/entities/registry';
import { BASE_LAYER, freshName, type Layer, nameKey, newLayer } from '../../model/records/tables';
import { UNIT_MM, type Unit } from '../../model/records/units';
import { reportProgress } from '../../model/solid/kernel/occt';
import { BodyReader } from './bodies';
import { ExchangeFile } from './exchange-file';
import type { StepContent } from './jobs';
import { type Product, ProductStructure } from './structure';
import { unitOfSize } from './units';

const NOT_READ: readonly (readonly [types: RegExp, message: string])[] = [
  [
    /^DIMENSIONAL_(SIZE|LOCATION)|^ANGULAR_(SIZE|LOCATION)$|^(?!PLUS_MINUS)\w+_TOLERANCE$|^DATUM$/,
    'Skipped {n} dimensions, tolerances and datums',
  ],
  [/ANNOTATION_\w*OCCURRENCE$/, 'Skipped {n} texts, leaders and symbols of annotations'],
  [/^CONSTRUCTIVE_GEOMETRY_REPRESENTATION$/, 'Skipped {n} sets of construction planes and axes'],
  [/^CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM$/, 'Skipped {n} colours that single placements of a part have'],
  [/^PRESENTATION_LAYER_ASSIGNMENT$/, "Put each part on a layer of its own name, in place of the file's layers"],
  [/^INVISIBILITY$/, 'The file marks some items as hidden, and every body is shown'],
];

/** A name that begins with `*` would pass for one of the program's own. */
const recordName = (name: string): string =>
  name
    .replace(/\p{Cc}/gu, ' ')
    .replace(/^\*/, '_')
    .trim();

/** A drawing whose lengths read to a hundredth of a millimetre, or to a thousandth of an inch. */
function drawingIn(units: Unit): Drawing {
  const empty = newDrawing();
  const isImperial = units === 'in' || units === 'ft';
  const step = isImperial ? UNIT_MM.mil : 0.01;
  const decimals = Math.min(8, Math.max(0, Math.ceil(Math.log10(UNIT_MM[units] / step) - 1e-9)));
  const style = isImperial ? 'ANSI' : empty.settings.currentDimensionStyle;
  return {
    ...empty,
    settings: { ...empty.settings, units, decimals, currentDimensionStyle: style },
    dimensionStyles: empty.dimensionStyles.map((each) => (each.format === 'decimal' ? { ...each, decimals } : each)),
  };
}

function insertOf(block: string, layer: string, m: Matrix): Insert {
  const size = Number(magnitude(columnOf(m, 0)).toPrecision(13));
  const hand = Math.sign(volumeFactor(m));
  const normal = normalOrNone(normalize(columnOf(m, 2)));
  return {
    kind: 'insert',
    block,
    layer,
    at: columnOf(m, 3),
    scale: hand * size === 1 ? undefined : [hand * size, size, size],
    rotationDegrees: degreesOf(scale(columnOf(m, 0), hand), normal) || undefined,
    normal,
  };
}

/** How often each product is placed, counting each assembly once. */
function usesOf(roots: readonly Product[]): Map<Product, number> {
  const uses = new Map(roots.map((root) => [root, 1]));
  for (const { components } of uses.keys())
    for (const { product } of components) uses.set(product, (uses.get(product) ?? 0) + 1);
  return uses;
}

class DrawingBuilder {
  readonly blocks: Block[] = [];
  readonly layers = new Map<string, Layer>([[BASE_LAYER, newLayer(BASE_LAYER)]]);
  private readonly blockNames = new Map<Product, string | undefined>();
  private productsDone = 0;

  constructor(
    private readonly uses: ReadonlyMap<Product, number>,
    private readonly bodies: BodyReader,
    private readonly unitMm: number,
    private readonly report: Report,
  ) {}

  async entitiesOf(product: Product, m: Matrix): Promise<Entity[]> {
    const entities: Entity[] = [];
    for (const body of product.bodies)
      for (const shape of await this.bodies.read(body, product)) {
        const entity = { ...shape, layer: this.layerOf(product) } as Entity;
        entities.push(kindOf(entity).transform(entity, m));
      }
    reportProgress(++this.productsDone / this.uses.size);
    for (const { product: inner, placement } of product.components) {
      const [x, y, z, origin] = [0, 1, 2, 3].map((k) => columnOf(placement, k));
      const placed = multiply(
        m,
        fromAxes(x, y, z, [origin[0] / this.unitMm, origin[1] / this.unitMm, origin[2] / this.unitMm]),
      );
      if (this.uses.get(inner) === 1) {
        if (inner.bodies.length === 0 && inner.name)
          this.report.noteName(
            'Placed the parts of {n} subassemblies one by one, as each is used only once: {names}',
            inner.name,
          );
        for (const entity of await this.entitiesOf(inner, placed)) entities.push(entity);
      } else {
        const block = await this.blockOf(inner);
        if (block) entities.push(insertOf(block, this.layerOf(inner), placed));
      }
    }
    return entities;
  }

  private layerOf({ name }: Product): string {
    const wanted = recordName(name) || BASE_LAYER;
    const layer = this.layers.get(nameKey(wanted)) ?? newLayer(wanted);
    this.layers.set(nameKey(wanted), layer);
    return layer.name;
  }

  private async blockOf(product: Product): Promise<string | undefined> {
    if (!this.blockNames.has(product)) {
      const members = await this.entitiesOf(product, identity());
      const name = members.length > 0 ? freshName(this.blocks, recordName(product.name) || 'Part') : undefined;
      if (name) this.blocks.push({ name, base: ORIGIN, isPart: true, entities: toPages(members) });
      this.blockNames.set(product, name);
    }
    return this.blockNames.get(product);
  }
}

async function read(text: string): Promise<StepContent> {
  const file = new ExchangeFile(text);
  if (/^IFC/i.test(file.schemas))
    throw new FileError(`it is a building model in ${quoted(file.schemas)}, not a STEP part`);
  const report = new Report();
  const { roots } = new ProductStructure(file, report);
  const uses = usesOf(roots);
  const fileUnitMm =
    [...uses.keys()].find(({ bodies, components, unitMm }) => unitMm && bodies.length + components.length > 0)
      ?.unitMm ?? 1;
  const units = unitOfSize(fileUnitMm) ?? 'mm';
  if (!unitOfSize(fileUnitMm)) report.note(`Converted the file's unit of ${fileUnitMm} mm to millimetres`);
  const builder = new DrawingBuilder(uses, new BodyReader(file, UNIT_MM[units], report), UNIT_MM[units], report);
  const entities: Entity[] = [];
  for (const root of roots) for (const entity of await builder.entitiesOf(root, identity())) entities.push(entity);
  if (entities.length === 0)
    throw new FileError(['the file holds no solid or surface that can be read', ...report.lines].join('. '));
  for (const [types, message] of NOT_READ) {
    const { length } = file.idsOf(types);
    if (length > 0) report.note(message, undefined, length);
  }
  const { layers, blocks } = builder;
  return {
    drawing: { ...drawingIn(units), layers: [...layers.values()], blocks, entities: toPages(entities) },
    warnings: report.lines,
  };
}

/** A fault is returned and not thrown, since its place would not cross between threads. */
export async function readStepFile(bytes: Uint8Array): Promise<StepContent> {
  try {
    return await read(decodeText(bytes));
  } catch (error) {
    if (error instanceof FileError) return { fault: error.message, place: error.place };
    throw error;
  }
}
