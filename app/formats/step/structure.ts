/**
 * The product structure of a STEP file: which parts there are, which bodies make each, and where each is placed in
 * another. An assembly places a component either by a relationship between their two representations, or by a mapped
 * item in its own.
 */

import { groupBy } from '../../base/collections';
import { MAX_BLOCK_DEPTH } from '../../base/limits';
import type { Report } from '../../base/report';
import { identity, inverse, type Matrix, multiply } from '../../geometry/matrix';
import type { ExchangeFile } from './exchange-file';
import type { Instance } from './instance';
import { frameOfPlacement } from './placements';
import { type ContextUnits, unitsOfContext } from './units';

export interface BodyItem {
  readonly item: Instance;
  readonly representation: Instance;
  readonly units: ContextUnits;
}

export interface Component {
  readonly product: Product;
  /** It maps millimetres to millimetres. */
  readonly placement: Matrix;
}

export interface Product {
  readonly name: string;
  readonly bodies: readonly BodyItem[];
  readonly components: readonly Component[];
  readonly unitMm?: number;
}

const EXACT_BODY = /^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP|(SHELL|FACE)_BASED_SURFACE_MODEL)$/;
const TESSELLATED_BODY = /^(TESSELLATED_(SOLID|SHELL)|(COMPLEX_)?TRIANGULATED_SURFACE_SET)$/;
/** Texts are reported among the annotations. */
const NO_GEOMETRY =
  /PLACEMENT|^CARTESIAN_TRANSFORMATION|^DIRECTION$|TEXT|^(MEASURE|DESCRIPTIVE|VALUE)_REPRESENTATION_ITEM$/;
const SURFACE = /SURFACE|^PLANE$/;
const CURVE = /^GEOMETRIC_(CURVE_)?SET$|CURVE|WIREFRAME|POINT|LINE$|^CIRCLE$|^ELLIPSE$/;

const isOf = (types: RegExp, instance: Instance): boolean => instance.types.some((type) => types.test(type));
const itemsOf = (representation: Instance): Instance[] => representation.links(1, 'REPRESENTATION');
const sidesOf = (relation: Instance): Instance[] => [2, 3].map((i) => relation.link(i, 'REPRESENTATION_RELATIONSHIP'));
const mappedBy = (item: Instance): Instance => item.link(1, 'MAPPED_ITEM', 1).link(1);
const TRANSFORMING = 'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION';

function nameOfDefinition(definition: Instance): string {
  const product = definition.link(2, 'PRODUCT_DEFINITION').link(2, 'PRODUCT_DEFINITION_FORMATION');
  return product.text(1) || product.text(0);
}

export class ProductStructure {
  /** The products that are in no assembly. */
  readonly roots: readonly Product[];
  /** The representations of each product definition, usage or shape aspect. */
  private readonly shapes: Map<number, Instance[]>;
  private readonly aspects: Map<number, Instance[]>;
  private readonly usages: Map<number, Instance[]>;
  private readonly owners = new Map<number, Instance>();
  private readonly relationOfUsage = new Map<number, Instance>();
  /** The relationships that each representation is in, but for those that place a usage. */
  private readonly relations: Map<number, { readonly relation: Instance }[]>;
  private readonly products = new Map<number, Product | 'open'>();
  private readonly contexts = new Map<number, ContextUnits>();
  private readonly met = new Set<number>();
  private depth = 0;

  constructor(
    file: ExchangeFile,
    private readonly report: Report,
  ) {
    const described = file.all(/^SHAPE_DEFINITION_REPRESENTATION$/).map((link) => {
      const property = link.link(0);
      return {
        of: property.is('SHAPE_ASPECT') ? property : property.link(2, 'PROPERTY_DEFINITION'),
        shape: link.link(1),
      };
    });
    const byOwner = groupBy(described, ({ of }) => of.id);
    this.shapes = new Map([...byOwner].map(([id, all]) => [id, all.map(({ shape }) => shape)]));
    const aspects = [...byOwner.values()].map(([{ of }]) => of).filter((of) => of.is('SHAPE_ASPECT'));
    this.aspects = groupBy(aspects, (aspect) => aspect.link(2, 'SHAPE_ASPECT').link(2, 'PROPERTY_DEFINITION').id);
    const definitions = file.all(/^PRODUCT_DEFINITION(_WITH_ASSOCIATED_DOCUMENTS)?$/);
    for (const definition of definitions)
      for (const { id } of this.shapes.get(definition.id) ?? []) this.owners.set(id, definition);

    for (const placed of file.all(/^CONTEXT_DEPENDENT_SHAPE_REPRESENTATION$/))
      this.relationOfUsage.set(placed.link(1).link(2).id, placed.link(0));
    const placing = new Set([...this.relationOfUsage.values()].map(({ id }) => id));
    const ends = file
      .all(/^SHAPE_REPRESENTATION_RELATIONSHIP$/)
      .filter(({ id }) => !placing.has(id))
      .flatMap((relation) => sidesOf(relation).map(({ id }) => ({ id, relation })));
    this.relations = groupBy(ends, ({ id }) => id);
    this.usages = groupBy(
      file.all(/^(NEXT_ASSEMBLY_USAGE_OCCURRENCE|ASSEMBLY_COMPONENT_USAGE)$/),
      (usage) => usage.link(3, 'PRODUCT_DEFINITION_RELATIONSHIP').id,
    );

    const all = (definitions.length > 0 ? definitions : file.all(/SHAPE_REPRESENTATION$/)).map((each) =>
      this.productOf(each),
    );
    const placed = new Set(
      [...this.products.values()].flatMap((each) => (each as Product).components.map(({ product }) => product)),
    );
    this.roots = all.filter((product) => !placed.has(product));
    const strays = file.idsOf(EXACT_BODY).filter((id) => !this.met.has(id));
    if (strays.length > 0)
      report.note('Skipped {n} bodies that belong to no part', `line ${file.lineOf(strays[0])}`, strays.length);
  }

  private unitsOf(representation: Instance): ContextUnits {
    const context = representation.link(2, 'REPRESENTATION');
    if (!this.contexts.has(context.id)) this.contexts.set(context.id, unitsOfContext(context));
    return this.contexts.get(context.id) as ContextUnits;
  }

  private frameIn(representation: Instance, placement: Instance): Matrix {
    return frameOfPlacement(placement, this.unitsOf(representation).lengthMm ?? 1);
  }

  /** The representations that share the coordinates of a product, or of a representation that no product owns. */
  private representationsOf(source: Instance): Instance[] {
    const own = isOf(/REPRESENTATION$/, source) ? [source] : (this.shapes.get(source.id) ?? []);
    const found = new Map(own.map((each) => [each.id, each]));
    for (const { id } of found.values())
      for (const { relation } of this.relations.get(id) ?? [])
        for (const other of relation.is(TRANSFORMING) ? [] : sidesOf(relation))
          if (!found.has(other.id) && !this.owners.has(other.id)) found.set(other.id, other);
    return [...found.values()];
  }

  private placementBy(relation: Instance, isReversed: boolean): Matrix {
    if (!relation.is(TRANSFORMING)) return identity();
    const [first, second] = sidesOf(relation);
    const operator = relation.link(4, TRANSFORMING, 4);
    let forwards: Matrix;
    if (operator.is('ITEM_DEFINED_TRANSFORMATION')) {
      const items = [operator.link(2), operator.link(3)];
      const holds = (side: Instance, { id }: Instance): boolean => side.references.includes(id);
      const isSwapped =
        holds(first, items[1]) && holds(second, items[0]) && !(holds(first, items[0]) && holds(second, items[1]));
      const [from, to] = isSwapped ? items.reverse() : items;
      forwards = multiply(this.frameIn(second, to), inverse(this.frameIn(first, from)));
    } else forwards = this.frameIn(second, operator);
    return isReversed ? inverse(forwards) : forwards;
  }

  private componentShowing(representation: Instance, placement: Matrix): Component {
    return { product: this.productOf(this.owners.get(representation.id) ?? representation), placement };
  }

  private componentMappedBy(item: Instance, holder: Instance): Component {
    const origin = this.frameIn(mappedBy(item), item.link(1, 'MAPPED_ITEM', 1).link(0));
    const target = this.frameIn(holder, item.link(2, 'MAPPED_ITEM', 1));
    return this.componentShowing(mappedBy(item), multiply(target, inverse(origin)));
  }

  /** `shown` is what the product's own representations place. A usage may describe the same components again. */
  private componentsOf(source: Instance, shown: readonly Component[]): Component[] {
    const related: Component[] = [];
    const others: Component[] = [];
    for (const usage of this.usages.get(source.id) ?? []) {
      const definition = usage.link(4, 'PRODUCT_DEFINITION_RELATIONSHIP');
      const product = this.productOf(definition);
      const relation = this.relationOfUsage.get(usage.id);
      if (product.bodies.length + product.components.length === 0)
        this.report.noteName('Skipped {n} components whose shape is not in this file: {names}', product.name);
      else if (relation) {
        const own = this.representationsOf(definition);
        const [isFirst, isSecond] = sidesOf(relation).map((side) => own.some(({ id }) => id === side.id));
        related.push({ product, placement: this.placementBy(relation, isSecond && !isFirst) });
      } else if (!shown.some((each) => each.product === product)) {
        const [mapped] = (this.shapes.get(usage.id) ?? []).flatMap((holder) =>
          itemsOf(holder).flatMap((item) => (item.is('MAPPED_ITEM') ? this.componentMappedBy(item, holder) : [])),
        );
        if (!mapped)
          this.report.noteName(
            "Put {n} components that have no position at their assembly's origin: {names}",
            product.name,
          );
        others.push({ product, placement: mapped?.placement ?? identity() });
      }
    }
    return [...related, ...others, ...shown.filter(({ product }) => !related.some((each) => each.product === product))];
  }

  private noteSkipped(item: Instance, owner: string): void {
    const members = item.is('GEOMETRIC_SET', 'GEOMETRIC_CURVE_SET') ? item.links(1, 'GEOMETRIC_SET', 1) : [item];
    for (const member of members.filter((each) => !isOf(NO_GEOMETRY, each))) {
      const what = isOf(SURFACE, member)
        ? 'loose surfaces'
        : isOf(CURVE, member)
          ? 'loose curves and points'
          : `items of the type ${member.types.join(' ')}`;
      this.report.noteName(`Skipped {n} ${what}, in: {names}`, owner || 'the model');
    }
  }

  private productOf(source: Instance): Product {
    const known = this.products.get(source.id);
    if (known === 'open') throw source.fault('is an assembly that contains itself');
    if (known) return known;
    if (++this.depth > MAX_BLOCK_DEPTH)
      throw source.fault(`is nested past the limit of ${MAX_BLOCK_DEPTH} assemblies deep`);
    this.products.set(source.id, 'open');
    const name = isOf(/REPRESENTATION$/, source) ? source.text(0, 'REPRESENTATION') : nameOfDefinition(source);
    const representations = this.representationsOf(source);
    const found = new Map<number, BodyItem>();
    const shown: Component[] = [];
    const gather = (representation: Instance): void => {
      for (const item of itemsOf(representation)) {
        if (item.is('MAPPED_ITEM')) shown.push(this.componentMappedBy(item, representation));
        else if (!isOf(EXACT_BODY, item) && !isOf(TESSELLATED_BODY, item)) this.noteSkipped(item, name);
        else if (!found.has(item.id)) found.set(item.id, { item, representation, units: this.unitsOf(representation) });
      }
      for (const { relation } of this.relations.get(representation.id) ?? []) {
        const [inner, outer] = sidesOf(relation);
        if (relation.is(TRANSFORMING) && outer.id === representation.id)
          shown.push(this.componentShowing(inner, this.placementBy(relation, false)));
      }
    };
    representations.forEach(gather);
    // The first edition of AP203 hung the bodies of a hybrid model on aspects of the part's shape.
    if (found.size + shown.length === 0 && !this.usages.has(source.id))
      for (const aspect of this.aspects.get(source.id) ?? []) this.shapes.get(aspect.id)?.forEach(gather);
    for (const id of found.keys()) this.met.add(id);
    const exact = [...found.values()].filter(({ item }) => isOf(EXACT_BODY, item));
    if (exact.length > 0 && exact.length < found.size)
      this.report.noteName('Skipped the stored facets of {n} parts, and took their exact faces: {names}', name);
    const bodies = exact.length > 0 ? exact : [...found.values()];
    const components = this.componentsOf(source, shown);
    const units = bodies[0]?.units ?? (representations[0] && this.unitsOf(representations[0]));
    const product = { name, bodies, components, unitMm: units?.lengthMm };
    this.products.set(source.id, product);
    this.depth--;
    return product;
  }
}
