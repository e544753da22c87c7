/** A multiline and its style. */

import { Z_AXIS } from '../../../geometry/vector';
import { directionsOf } from '../../../model/entities/multiline/layout';
import { JUSTIFICATIONS, type MultilineStyle } from '../../../model/entities/multiline/record';
import { BY_LAYER, type Stroke } from '../../../model/entities/pieces';
import { BY_BLOCK } from '../../../model/records/appearance';
import { MULTILINE_FLAGS, MULTILINE_STYLE_FLAGS } from '../compound-codes';
import type { WriteContext } from './context';
import { beginEntity, colourIndex, type EntityWriter, trueColourCode } from './entity-properties';
import { styleObjectFor } from './style-objects';
import type { Pairs } from './tags';

const INDEX_OF_LAYER = 256;

/** A colour by its number alone, where 0 is the entity's own. */
export const strokeColourIndex = (colour: Stroke['colour']): number =>
  colour === BY_LAYER ? INDEX_OF_LAYER : colour === undefined || colour === BY_BLOCK ? 0 : colourIndex(colour);

const colourPairs = (colour: Stroke['colour']): Pairs => [
  ...[62, strokeColourIndex(colour)],
  ...[420, colour && colour !== BY_LAYER && colour !== BY_BLOCK ? trueColourCode(colour) : undefined],
];

const flagsOf = <K extends string>(
  bits: Readonly<Record<K, number>>,
  set: Partial<Record<NoInfer<K>, boolean>>,
): number => (Object.keys(bits) as K[]).reduce((sum, key) => sum + (set[key] ? bits[key] : 0), 0);

// biome-ignore format: a group a few codes
function stylePairs({ elements, fill, showsJoints, caps }: MultilineStyle, name: string, context: WriteContext): Pairs {
  const flags = flagsOf(MULTILINE_STYLE_FLAGS, { ...caps[0], showsJoints, filled: fill !== undefined });
  return [
    100, 'AcDbMlineStyle', 2, name, 70, flags + (flagsOf(MULTILINE_STYLE_FLAGS, { ...caps[1] }) << 4), 3, '',
    ...colourPairs(fill ? fill.colour : BY_LAYER), 51, caps[0].degrees, 52, caps[1].degrees, 71, elements.length,
    ...elements.flatMap(({ offset, colour, linetype = BY_BLOCK }) => [
      49, offset, ...colourPairs(colour), 6, context.nameIn('linetypes', linetype) ?? (linetype === BY_BLOCK ? 'BYBLOCK' : 'BYLAYER'),
    ]),
  ];
}

/** What tells two styles apart: their flags, their angles, and each line's offset, colour and linetype. */
function signatureOf(groups: Pairs): string {
  const firstLine = groups.findIndex((code, i) => i % 2 === 0 && code === 49);
  const counts = (code: Pairs[number], i: number): boolean =>
    (i < firstLine ? [70, 51, 52] : [49, 62, 6]).includes(code as number);
  return groups
    .filter((_, i) => i % 2 === 1 && counts(groups[i - 1], i))
    .join()
    .toLowerCase();
}

export const writeMultiline: EntityWriter<'multiline'> = (entity, owner, context) => {
  const { vertices, style, closed } = entity;
  const { out } = context;
  const pairsFor = (name: string): Pairs => stylePairs(style, name, context);
  const { name, handle } = styleObjectFor(context, 'MLINESTYLE', style.name, pairsFor, signatureOf);
  beginEntity('MLINE', entity, owner, context);
  out.put(100, 'AcDbMline', 2, name, 340, handle, 40, entity.scale, 70, JUSTIFICATIONS.indexOf(entity.justification));
  out.put(71, flagsOf(MULTILINE_FLAGS, { ...entity, hasVertices: true }), 72, vertices.length);
  out.put(73, style.elements.length, 10, vertices[0].at, 210, entity.normal ?? Z_AXIS);
  const directions = directionsOf(
    vertices.map(({ at }) => at),
    closed,
  );
  vertices.forEach(({ at, mitre, stations, fillStations }, i) => {
    out.put(11, at, 12, directions[i], 13, mitre);
    stations.forEach((lengths, line) => {
      const fills = fillStations?.[line] ?? [];
      out.put(74, lengths.length, ...lengths.flatMap((length) => [41, length]));
      out.put(75, fills.length, ...fills.flatMap((length) => [42, length]));
    });
  });
};
