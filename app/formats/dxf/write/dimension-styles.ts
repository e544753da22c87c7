/** Dimension variables in a style, in the header and as an entity's overrides, and the blocks that their arrows need. */

import { asCurve } from '../../../editing/path';
import { ORIGIN, Z_AXIS } from '../../../geometry/vector';
import type { Block, Drawing } from '../../../model/document/drawing';
import { entitiesIn, toPages } from '../../../model/document/entity-table';
import { ARROWHEADS } from '../../../model/entities/dimension/arrowheads';
import { addArrow, noGraphics } from '../../../model/entities/dimension/graphics';
import { currentDimensionStyle, dimensionStyleOf } from '../../../model/entities/dimension/record';
import { arrowsOf } from '../../../model/entities/multileader/record';
import type { Entity } from '../../../model/entities/registry';
import { BY_BLOCK } from '../../../model/records/appearance';
import { arrowOfBlock, blockOfArrow } from '../../../model/records/arrows';
import { recordOfCurve } from '../../../model/records/curve-record';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import {
  VARIABLE_NAMES,
  VARIABLES,
  type VariableName,
  type Variables,
  variablesOfStyle,
} from '../../../model/records/dimension-variables';
import { BASE_LAYER, findNamed } from '../../../model/records/tables';
import { BLOCK_NAME_CODES, headerCodeOf, isSince2007, SEPARATE_OVERRIDES } from '../dimension-codes';
import { placeIn } from '../foreign-rules';
import { valueTypeOf } from '../group-codes';
import { isAtLeast } from '../versions';
import type { WriteContext } from './context';
import { colourIndex, textStyleName, weightCode } from './entity-properties';
import type { Tag } from './tags';

const ARROW_VARIABLES = ['BLK', 'BLK1', 'BLK2', 'LDRBLK'] as const;

export function variablesOf(style: DimensionStyle, { settings }: Drawing): Variables {
  const variables = variablesOfStyle(style, settings.units, colourIndex);
  const [LWD, LWE] = [variables.LWD, variables.LWE].map((code) => (code > 0 ? weightCode(code / 100) : code));
  return { ...variables, LWD, LWE };
}

function arrowBlockNamed(name: string): Block[] {
  const arrow = arrowOfBlock(name);
  if (!arrow) return [];
  const graphics = noGraphics();
  addArrow(graphics, arrow, ORIGIN, [-1, 0, 0], 1, Z_AXIS);
  const { inset = 0, isTick } = ARROWHEADS[arrow];
  // AutoCAD stops the dimension line an arrow's length short, so the block holds the rest of it.
  if (!isTick && inset < 1) graphics.lines.push({ type: 'segment', from: [0 - inset, 0, 0], to: [-1, 0, 0] });
  const owner: Entity = { kind: 'point', at: ORIGIN, layer: BASE_LAYER, colour: BY_BLOCK, lineweightMm: BY_BLOCK };
  const fills = graphics.fills.map(
    (loop): Entity => ({
      kind: 'hatch',
      layer: BASE_LAYER,
      colour: BY_BLOCK,
      loops: [loop.map((curve) => recordOfCurve(curve))],
    }),
  );
  return [
    { name, base: ORIGIN, entities: toPages([...graphics.lines.map((curve) => asCurve(owner, curve)), ...fills]) },
  ];
}

/** The drawing with a block for each standard arrowhead that it uses and has none for. */
export function withArrowBlocks(drawing: Drawing): Drawing {
  const styles = [...drawing.dimensionStyles, currentDimensionStyle(drawing)];
  const names = new Set<string>();
  for (const { entities } of [drawing, ...drawing.sheets, ...drawing.blocks])
    for (const entity of entitiesIn(entities)) {
      if (entity.kind === 'dimension' && entity.overrides) styles.push(dimensionStyleOf(entity, drawing));
      else if (entity.kind === 'leader' && entity.arrow) names.add(blockOfArrow(entity.arrow));
      else if (entity.kind === 'multileader')
        for (const { shape, block } of arrowsOf(entity)) if (shape && !block) names.add(blockOfArrow(shape));
    }
  for (const variables of styles.map((style) => variablesOf(style, drawing)))
    for (const name of ARROW_VARIABLES) names.add(variables[name]);
  const added = [...names].filter((name) => name && !findNamed(drawing.blocks, name)).flatMap(arrowBlockNamed);
  return added.length > 0 ? { ...drawing, blocks: [...drawing.blocks, ...added] } : drawing;
}

const LAST_R12_CODE = 178;

function isInVersion(name: VariableName, { version }: WriteContext): boolean {
  if (isSince2007(name)) return isAtLeast(version, '2007');
  const [code] = VARIABLES[name];
  return version !== 'r12' || BLOCK_NAME_CODES.has(name) || (code <= LAST_R12_CODE && code !== 79 && code !== 148);
}

/** The name that a text style, block or linetype has in the file. Any other value is as it is. */
function valueInFile(name: VariableName, value: string | number, context: WriteContext): string | number {
  if (typeof value === 'number' || name.endsWith('POST')) return value;
  if (name === 'TXSTY') return textStyleName(value, context);
  return context.nameIn(name.startsWith('LT') ? 'linetypes' : 'blocks', value) ?? '';
}

function tagOf(name: VariableName, given: string | number, context: WriteContext): Tag {
  const [[code], value] = [VARIABLES[name], valueInFile(name, given, context)];
  if (typeof value === 'number' || name.endsWith('POST')) return [code, value];
  if (context.version === 'r12') return [BLOCK_NAME_CODES.get(name) ?? code, value];
  const type = name === 'TXSTY' ? 'STYLE' : name.startsWith('LT') ? 'LTYPE' : 'BLOCK_RECORD';
  return [code, value ? context.handleOf(`${type} ${value}`) : '0'];
}

/** A setting that the version lacks is noted where it changes how a dimension looks. */
function noteLost(variables: Partial<Variables>, context: WriteContext): void {
  const isLost = (name: VariableName): boolean => Boolean(variables[name]) && !isInVersion(name, context);
  if ((['FXLON', 'TFILL', 'ARCSYM', 'LTYPE', 'LTEX1', 'LTEX2'] as const).some(isLost))
    context.report.note('Left out {n} dimension settings that this version lacks');
}

export function putStyleVariables(style: DimensionStyle, context: WriteContext): void {
  const variables = variablesOf(style, context.drawing);
  noteLost(variables, context);
  for (const name of VARIABLE_NAMES) {
    const isEmpty = variables[name] === '' && !name.endsWith('POST');
    if (isInVersion(name, context) && !isEmpty) context.out.put(...tagOf(name, variables[name], context));
  }
}

/** Some programs draw every dimension by the header, and not by its style. */
export function putHeaderVariables(context: WriteContext): void {
  const variables = variablesOf(currentDimensionStyle(context.drawing), context.drawing);
  for (const name of VARIABLE_NAMES.filter((each) => isInVersion(each, context))) {
    const value = valueInFile(name, variables[name], context);
    const isStandardArrow = name.includes('BLK') && arrowOfBlock(String(value)) !== undefined;
    context.out.put(9, `$DIM${name}`, headerCodeOf(name), isStandardArrow ? String(value).replace(/^_/, '') : value);
  }
}

const extendedCodeOf = ([code, value]: Tag): number =>
  typeof value === 'number' ? (valueTypeOf(code) === 'float' ? 1040 : 1070) : code < 10 ? 1000 : 1005;

/** Other data of AutoCAD's, and the overrides that Casement does not interpret, are merged in. */
export function putOverrides(context: WriteContext, overrides: Partial<Variables>): void {
  const { out, version } = context;
  const listed: (string | number)[] = [];
  for (const [name, value] of Object.entries(overrides) as [VariableName, string | number][]) {
    const separate = version === 'r12' ? undefined : SEPARATE_OVERRIDES.get(name);
    if (!separate && !isInVersion(name, context)) {
      noteLost({ [name]: value }, context);
      continue;
    }
    const tag = tagOf(name, value, context);
    if (separate) out.put(1001, separate.application, 1070, separate.code, extendedCodeOf(tag), tag[1]);
    else listed.push(1070, tag[0], extendedCodeOf(tag), tag[1]);
  }
  if (listed.length === 0) return;
  const others = out.takeExtended('ACAD');
  const at = placeIn(others, 1000, 'DSTYLE');
  out.put(1001, 'ACAD');
  if (at < 0) out.putForeign([1000, 'DSTYLE', 1002, '{', ...listed, 1002, '}', ...others]);
  else out.putForeign([...others.slice(0, at + 4), ...listed, ...others.slice(at + 4)]);
}
