/** Writes the records of a STEP file. The kernel spells each solid's faces, and the products around them are spelled here. */

import { columnOf, identity, type Matrix } from '../../geometry/matrix';
import { loadOpenCascade } from '../../model/solid/kernel/occt';
import type { Bytes } from '../written';
import { addStyledItem } from './colours';
import { DataSection, type Reference } from './data-section';
import { addFacets } from './faceted';
import type { OutgoingBody, OutgoingFile, OutgoingProduct, WrittenStep } from './jobs';
import { STEP_PROTOCOLS } from './protocols';
import { addExactSolids } from './solids-out';
import { encodeString } from './strings';
import { contextsIn } from './units';

const USUAL_UNCERTAINTY = 1e-7;
const CHUNK_CHARACTERS = 1 << 20;

interface AddedProduct {
  readonly name: string;
  readonly definition: Reference;
  readonly shape: Reference;
  readonly origin: Reference;
}

interface AddedBody {
  readonly items: readonly Reference[];
  readonly type: string;
  readonly uncertainty: number;
}

class ProductWriter {
  readonly data = new DataSection();
  readonly doubtful = new Set<string>();
  private readonly added = new Map<OutgoingProduct, AddedProduct>();
  private readonly timesNamed = new Map<string, number>();
  private readonly addContext: (uncertainty: number) => Reference;
  private readonly productContext: Reference;
  private readonly definitionContext: Reference;
  private usages = 0;

  constructor({ unitMm, protocol }: OutgoingFile) {
    const { data } = this;
    const { application, name, year } = STEP_PROTOCOLS[protocol];
    const context = data.add(`APPLICATION_CONTEXT('${application}')`);
    data.add(`APPLICATION_PROTOCOL_DEFINITION('international standard','${name}',${year},${context})`);
    this.productContext = data.add(`PRODUCT_CONTEXT('',${context},'mechanical')`);
    this.definitionContext = data.add(`PRODUCT_DEFINITION_CONTEXT('part definition',${context},'design')`);
    this.addContext = contextsIn(data, unitMm);
  }

  add(product: OutgoingProduct): AddedProduct {
    const known = this.added.get(product);
    if (known) return known;
    const { data } = this;
    const title = product.name || this.numbered('Part');
    const name = encodeString(title);
    const body = product.body && this.addBody(product.body, name, () => this.doubtful.add(title));
    const origin = this.addAxes(identity());
    const places = product.components.map(({ placement }) => this.addAxes(placement));
    const context = this.addContext(body?.uncertainty ?? USUAL_UNCERTAINTY);
    const shape = data.add(
      `${body?.type ?? ''}SHAPE_REPRESENTATION(${name},(${[origin, ...places, ...(body?.items ?? [])]}),${context})`,
    );
    const style = product.body?.style;
    if (body && style) {
      const styled = body.items.map((item) => addStyledItem(data, item, style));
      data.add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${styled}),${context})`);
    }
    const added = { name, definition: this.addDefinition(product.name, name), shape, origin };
    data.add(
      `SHAPE_DEFINITION_REPRESENTATION(${data.add(`PRODUCT_DEFINITION_SHAPE('','',${added.definition})`)},${shape})`,
    );
    for (const [i, component] of product.components.entries())
      this.addUsage(added, this.add(component.product), places[i]);
    this.added.set(product, added);
    return added;
  }

  private numbered(name: string): string {
    this.timesNamed.set(name, (this.timesNamed.get(name) ?? 0) + 1);
    return `${name} ${this.timesNamed.get(name)}`;
  }

  private addAxes(m: Matrix): Reference {
    return this.data.axes(columnOf(m, 3), columnOf(m, 2), columnOf(m, 0));
  }

  /** Some programs take two products with one identifier for the same, so only their names may be equal. */
  private addDefinition(given: string, name: string): Reference {
    const { data } = this;
    const numbered = given && this.numbered(`=${given}`).slice(1);
    const id = !given || numbered === `${given} 1` ? name : encodeString(numbered);
    const product = data.add(`PRODUCT(${id},${name},'',(${this.productContext}))`);
    data.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${product}))`);
    const version = data.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
    return data.add(`PRODUCT_DEFINITION('design','',${version},${this.definitionContext})`);
  }

  private addUsage(assembly: AddedProduct, part: AddedProduct, place: Reference): void {
    const { data } = this;
    const usage = data.add(
      `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${++this.usages}',${part.name},'',${assembly.definition},${part.definition},$)`,
    );
    const move = data.add(`ITEM_DEFINED_TRANSFORMATION('','',${part.origin},${place})`);
    const relation = data.add(
      `(REPRESENTATION_RELATIONSHIP('','',${part.shape},${assembly.shape})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move})SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    data.add(
      `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${data.add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`)})`,
    );
  }

  private addBody(body: OutgoingBody, name: string, onDoubt: () => void): AddedBody {
    const { data } = this;
    if ('recipe' in body)
      return { type: 'ADVANCED_BREP_', ...addExactSolids(data, body.recipe, body.map, name, onDoubt) };
    const shell = data.add(`${body.isClosed ? 'CLOSED' : 'OPEN'}_SHELL('',(${addFacets(data, body.facets)}))`);
    const item = data.add(
      body.isClosed ? `FACETED_BREP(${name},${shell})` : `SHELL_BASED_SURFACE_MODEL(${name},(${shell}))`,
    );
    return { type: body.isClosed ? 'FACETED_BREP_' : '', items: [item], uncertainty: USUAL_UNCERTAINTY };
  }
}

export async function writeStepFile(file: OutgoingFile): Promise<WrittenStep> {
  await loadOpenCascade();
  const writer = new ProductWriter(file);
  const { name } = writer.add(file.root);
  const chunks: Bytes[] = [];
  let text = '';
  for (const line of writer.data.lines(STEP_PROTOCOLS[file.protocol].schema, name, `'${file.time}'`)) {
    text += `${line}\n`;
    if (text.length < CHUNK_CHARACTERS) continue;
    chunks.push(new TextEncoder().encode(text));
    text = '';
  }
  return { chunks: [...chunks, new TextEncoder().encode(text)], doubtful: [...writer.doubtful] };
}
