/** Works out how an entity looks from its own appearance, its layer, and the insert that places it. */

import { memoize } from '../../base/memoize';
import { showsForm } from '../../model/records/annotation-scales';
import { type Appearance, BY_BLOCK, entityPropertiesOf } from '../../model/records/appearance';
import { AUTOMATIC, type Colour } from '../../model/records/colour';
import { BASE_LAYER, CONTINUOUS, findNamed, type Layer, newLayer } from '../../model/records/tables';
import type { ScaledAppearance, StyleTables } from './display-list';
import type { SymbolLines } from './line-symbols';
import { NO_SYMBOLS, symbolLinesOf } from './line-symbols';
import { APPEARANCE_INDEX, APPEARANCE_OWNER } from './ops';

const models = memoize<StyleTables, Style>();

export class Style {
  readonly layer: Layer;
  readonly colour: Colour;
  /** A lineweight of zero means the default weight. */
  readonly lineweightMm: number;
  readonly transparency: number;
  /** Dashes are in drawing units, with the entity's and the drawing's scales applied. A continuous line has none. */
  readonly dashes: readonly number[];
  /** A suppressed entity shows nothing, not even the members of its block that are on other layers. */
  readonly suppressed: boolean;
  readonly linetype: string;
  /** This is the entity's own scale, without the drawing's. */
  readonly linetypeScale: number;
  readonly symbols: readonly SymbolLines[];
  private lastAsked: Appearance | undefined;
  private lastGiven: Style = this;
  /** Appearances that are equal share one style, whether or not they are one record. */
  private members: { readonly byRecord: WeakMap<Appearance, Style>; readonly byValue: Map<string, Style> } | undefined;

  private constructor(
    private readonly tables: StyleTables,
    appearance: ScaledAppearance,
    owner: Style | undefined,
  ) {
    const { colour, lineweightMm, transparency, linetype } = appearance;
    const inherited = appearance.layer === BASE_LAYER ? owner?.layer : undefined;
    const layer = inherited ?? findNamed(tables.layers, appearance.layer) ?? newLayer(appearance.layer);
    this.layer = layer;
    this.colour = colour === BY_BLOCK ? (owner?.colour ?? AUTOMATIC) : (colour ?? layer.colour);
    this.lineweightMm = lineweightMm === BY_BLOCK ? (owner?.lineweightMm ?? 0) : (lineweightMm ?? layer.lineweightMm);
    this.transparency = transparency === BY_BLOCK ? (owner?.transparency ?? 0) : (transparency ?? layer.transparency);

    this.linetype = linetype === BY_BLOCK ? (owner?.linetype ?? CONTINUOUS) : (linetype ?? layer.linetype);
    this.linetypeScale = appearance.linetypeScale ?? 1;
    const scale = tables.linetypeScale * this.linetypeScale;
    const pattern = findNamed(tables.linetypes, this.linetype);
    const broken = pattern && (pattern.symbols !== undefined || pattern.dashes.some((length) => length < 0));
    this.dashes = broken ? pattern.dashes.map((length) => length * scale) : [];
    this.symbols = broken ? symbolLinesOf(pattern, scale) : NO_SYMBOLS;
    const isOtherForm = appearance.form !== undefined && !showsForm(appearance.form, tables.annotation);
    this.suppressed = isOtherForm || layer.frozen || appearance.invisible === true || owner?.suppressed === true;
  }

  /** Returns the root style, which supplies the "by block" properties of entities that are in no block. */
  static model(tables: StyleTables): Style {
    const plain = {
      layer: BASE_LAYER,
      colour: BY_BLOCK,
      lineweightMm: 0,
      transparency: 0,
      linetype: BY_BLOCK,
    } as const;
    return models(tables, () => Object.assign(new Style(tables, plain, undefined), { suppressed: false }));
  }

  get visible(): boolean {
    return this.layer.on && !this.suppressed;
  }

  /** Resolves the appearance of an entity that this style's entity owns, such as a member of its block. */
  of(appearance: ScaledAppearance): Style {
    if (appearance === this.lastAsked) return this.lastGiven;
    this.members ??= { byRecord: new WeakMap(), byValue: new Map() };
    const { byRecord, byValue } = this.members;
    let style = byRecord.get(appearance);
    if (!style) {
      const key = JSON.stringify([entityPropertiesOf(appearance), appearance.invisible, appearance.form]);
      style = byValue.get(key) ?? new Style(this.tables, appearance, this);
      byValue.set(key, style);
      byRecord.set(appearance, style);
    }
    this.lastAsked = appearance;
    this.lastGiven = style;
    return style;
  }
}

/** The style that the appearance op at `at` selects. */
export function styleAt(ops: Float64Array, at: number, appearances: readonly Appearance[], owner: Style): Style {
  const ownerIndex = ops[at + APPEARANCE_OWNER] | 0;
  return (ownerIndex < 0 ? owner : owner.of(appearances[ownerIndex])).of(appearances[ops[at + APPEARANCE_INDEX] | 0]);
}
