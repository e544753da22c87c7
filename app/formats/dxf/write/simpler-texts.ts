/** Text that a version cannot hold as it is, made of what it can hold. Every word keeps its place. */

import { pointIn } from '../../../geometry/plane';
import { magnitude } from '../../../geometry/vector';
import type { Resources } from '../../../model/entities/kind';
import type { MText } from '../../../model/entities/mtext';
import { layOutMText } from '../../../model/entities/mtext';
import type { Entity } from '../../../model/entities/registry';
import type { Text } from '../../../model/entities/text';
import { layOutText, textStyleOf } from '../../../model/entities/text';
import { appearanceOf } from '../../../model/records/appearance';
import { CONTINUOUS } from '../../../model/records/tables';
import { escapePercents } from '../../../model/text/percent-codes';
import { type Run, ruleHeightsOf } from '../../../model/text/run';
import type { WriteContext } from './context';
import { fits, MOST_BYTES, textPieces, textValue } from './strings';

/** A text for each stretch of a line that has one format, and a line for each rule and each bar of a fraction. */
export function linesOf(entity: MText, resources: Resources): Entity[] {
  const { runs, plane } = layOutMText(entity, resources);
  const { style, rotationDegrees, normal } = entity;
  const stretches: { run: Run; x: number; y: number }[] = [];
  for (const { run, x, y } of runs) {
    const last = stretches.at(-1);
    const follows =
      last?.run.format === run.format && last.y === y && Math.abs(last.x + last.run.width - x) < 1e-6 * entity.height;
    if (!follows) stretches.push({ run, x, y });
    else last.run = { ...run, text: last.run.text + run.text, width: last.run.width + run.width };
  }
  return stretches.flatMap(({ run: { text, format, width }, x, y }): Entity[] => {
    const { height, widthFactor, obliqueDegrees, colour = entity.colour } = format;
    const entityProperties = { ...appearanceOf(entity), colour };
    const rules = (width > 0 ? ruleHeightsOf(format) : []).map(
      (up): Entity => ({
        kind: 'line',
        ...entityProperties,
        linetype: CONTINUOUS,
        from: pointIn(plane, x, y + up),
        to: pointIn(plane, x + width, y + up),
      }),
    );
    if (!text.trim()) return rules;
    const lettering = { at: pointIn(plane, x, y), height, widthFactor, obliqueDegrees, style, rotationDegrees, normal };
    return [{ kind: 'text', ...entityProperties, text: escapePercents(text), ...lettering }, ...rules];
  });
}

/** The attributes that carry on a long one are numbered from 2. */
export const tagOfPiece = (tag: string, piece: number): string => (piece === 0 ? tag : `${tag}_${piece + 1}`);

/** Texts that follow each other along the baseline; undefined where the whole fits one value. */
export function splitText(entity: Text, { version, report, resources }: WriteContext): Text[] | undefined {
  if (fits(textValue(entity.text, version), version)) return undefined;
  report.note(`Wrote {n} texts in pieces, since this DXF allows ${MOST_BYTES[version]} bytes in each`);
  const { attribute, fit, horizontal, vertical, ...plain } = entity;
  const { plane } = layOutText({ ...entity, attribute: undefined }, resources);
  const [along, up] = [magnitude(plane.x), magnitude(plane.y)];
  const widthFactor = entity.widthFactor ?? textStyleOf(entity.style, resources.tables).widthFactor;
  let x = 0;
  return textPieces(entity.text, version).map((text, i) => {
    const at = pointIn(plane, x, 0);
    x += layOutText({ ...plain, text }, resources).width;
    return {
      ...plain,
      text,
      at,
      height: entity.height * up,
      widthFactor: (widthFactor * along) / up,
      attribute: attribute && { ...attribute, tag: tagOfPiece(attribute.tag, i) },
    };
  });
}

/** A text's background and frame as entities of their own, which go before it. R12 has nothing that hides. */
export function boxPartsOf(entity: MText, { version, report, resources }: WriteContext): Entity[] {
  const { box, normal } = entity;
  if (!box?.fill && !box?.frame) return [];
  const { plane, width, overhang, height } = layOutMText(entity, resources);
  const margin = box.margin * entity.height;
  const [left, right] = [-overhang[0] - margin, width + overhang[1] + margin];
  const points = [
    pointIn(plane, left, -height - margin),
    pointIn(plane, right, -height - margin),
    pointIn(plane, right, margin),
    pointIn(plane, left, margin),
  ];
  const outline = { kind: 'polyline', vertices: points.map((at) => ({ at })), closed: true, normal } as const;
  const own = appearanceOf(entity);
  const parts: Entity[] = [];
  if (box.fill === 'background') {
    if (version === 'r12') report.note('Left out the masks of {n} texts, which R12 lacks');
    else parts.push({ kind: 'wipeout', ...own, points });
  } else if (box.fill) parts.push({ kind: 'hatch', ...own, colour: box.fill, loops: [[outline]], normal });
  if (box.frame) parts.push({ ...outline, ...own, linetype: CONTINUOUS });
  if (parts.length > 0) report.note('Wrote the backgrounds and frames of {n} texts as entities of their own');
  return parts;
}
