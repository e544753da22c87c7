/** The colours and transparency of surfaces, read and written. */

import { leastBy } from '../../base/collections';
import { type DataSection, type Reference, real } from './data-section';
import type { ExchangeFile } from './exchange-file';
import type { Instance } from './instance';

export interface SurfaceStyle {
  readonly colour: `#${string}`;
  readonly transparency?: number;
}

// biome-ignore format: a table
const PREDEFINED: Readonly<Record<string, `#${string}`>> = {
  black: '#000000', red: '#ff0000', green: '#00ff00', blue: '#0000ff',
  yellow: '#ffff00', magenta: '#ff00ff', cyan: '#00ffff', white: '#ffffff',
};

/** The records that lie between a styled item and the colour of its surfaces. */
const LEADING_TO_COLOUR = /^(PRESENTATION_STYLE_|SURFACE_SIDE_STYLE|SURFACE_STYLE_(USAGE|FILL|RENDER)|FILL_AREA_STYLE)/;

const fraction = (value: number): number => Math.min(1, Math.max(0, value));

function styleOf(file: ExchangeFile, styled: Instance): SurfaceStyle | undefined {
  let colour: SurfaceStyle['colour'] | undefined;
  let transparency: number | undefined;
  const found = new Map(styled.links(1, 'STYLED_ITEM', 1).map((style) => [style.id, style]));
  for (const record of found.values()) {
    if (record.is('COLOUR_RGB')) {
      const channels = [1, 2, 3].map((i) => Math.round(255 * fraction(record.number(i, 'COLOUR_RGB', 1))));
      colour ??= `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
    } else if (record.is('DRAUGHTING_PRE_DEFINED_COLOUR'))
      colour ??= Object.entries(PREDEFINED).find(
        ([name]) => name === record.text(0, 'PRE_DEFINED_ITEM').toLowerCase(),
      )?.[1];
    else if (record.is('SURFACE_STYLE_TRANSPARENT')) transparency = fraction(record.number(0)) || undefined;
    else if (LEADING_TO_COLOUR.test(record.types[0]))
      for (const id of record.references) if (!found.has(id)) found.set(id, file.instance(id, record));
  }
  return colour && { colour, ...(transparency && { transparency }) };
}

/** The style of each item that has one, by the item's number. `onDamage` is told of each style that cannot be read. */
export function stylesIn(file: ExchangeFile, onDamage: (error: unknown) => void): Map<number, SurfaceStyle> {
  const styles = new Map<number, SurfaceStyle>();
  const plain = file.idsOf(/^STYLED_ITEM$/);
  for (const id of [...plain, ...file.idsOf(/^OVER_RIDING_STYLED_ITEM$/)]) {
    try {
      const styled = file.instance(id);
      const [style, item] = [styleOf(file, styled), styled.optionalLink(2, 'STYLED_ITEM', 1)];
      if (style && item) styles.set(item.id, style);
    } catch (error) {
      onDamage(error);
    }
  }
  return styles;
}

/** The style that most faces have, and whether any face has another. */
export function commonestStyle(
  ofFaces: readonly (SurfaceStyle | undefined)[],
): [SurfaceStyle | undefined, isMixed: boolean] {
  const counts = new Map<string | undefined, number>();
  for (const style of ofFaces) counts.set(style?.colour, (counts.get(style?.colour) ?? 0) + 1);
  const colour = leastBy(counts, ([, count]) => -count)?.[0];
  return [ofFaces.find((style) => style?.colour === colour), counts.size > 1];
}

export function addStyledItem(data: DataSection, item: Reference, { colour, transparency }: SurfaceStyle): Reference {
  const channels = [1, 3, 5].map((at) => real(Number.parseInt(colour.slice(at, at + 2), 16) / 255));
  const rgb = data.add(`COLOUR_RGB('',${channels})`);
  const fill = data.add(`FILL_AREA_STYLE('',(${data.add(`FILL_AREA_STYLE_COLOUR('',${rgb})`)}))`);
  const parts = [data.add(`SURFACE_STYLE_FILL_AREA(${fill})`)];
  if (transparency) {
    const property = data.add(`SURFACE_STYLE_TRANSPARENT(${real(transparency)})`);
    parts.push(data.add(`SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,${rgb},(${property}))`));
  }
  const usage = data.add(`SURFACE_STYLE_USAGE(.BOTH.,${data.add(`SURFACE_SIDE_STYLE('',(${parts}))`)})`);
  return data.add(`STYLED_ITEM('color',(${data.add(`PRESENTATION_STYLE_ASSIGNMENT((${usage}))`)}),${item})`);
}
