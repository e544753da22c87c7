import { UserError } from '../../base/errors';
import { needNamed } from '../../editing/tables';
import { multiply } from '../../geometry/matrix';
import { normalField } from '../../geometry/plane';
import { translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { scale } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { notZero } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import { blocksUsedBy } from '../../model/document/blocks';
import type { Block, DrawingTables } from '../../model/document/drawing';
import { entitiesIn } from '../../model/document/entity-table';
import { isBorrowed } from '../../model/document/external';
import { unlinked } from '../../model/document/handles';
import type { Insert, Placement } from '../../model/entities/insert';
import { placementMatrix } from '../../model/entities/insert';
import type { Shape } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import type { Text } from '../../model/entities/text';
import { findNamed, nameKey, namesOf } from '../../model/records/tables';

export const ownBlocks = ({ blocks }: DrawingTables): Block[] =>
  blocks.filter((block) => !block.name.startsWith('*') && !isBorrowed(block, blocks));

export function askForBlock({ ask, workspace: { tables, memory } }: CommandContext): Promise<Block> {
  const suggestions = namesOf(ownBlocks(tables));
  if (suggestions.length === 0 && !tables.blocks.some(({ external }) => external))
    throw new UserError('The drawing has no blocks; make one with BLOCK');
  return ask.parsed('Block', (name) => needNamed(tables.blocks, name, 'block'), {
    fallback: findNamed(tables.blocks, memory.block ?? '')?.name,
    suggestions,
  });
}

export const definitionsIn = ({ entities, external }: Block): Text[] =>
  entitiesIn(external ? [] : entities).filter(
    (entity): entity is Text => entity.kind === 'text' && entity.attribute !== undefined,
  );

/** An attribute for each of the block's definitions, with the value that `valueFor` gives or else its default. */
export function attributesFor(
  block: Block,
  placement: Placement,
  valueFor: (tag: string, index: number) => string | undefined,
): Insert['attributes'] {
  const m = multiply(placementMatrix(placement), translation(scale(block.base, -1)));
  const attributes = definitionsIn(block).map((member, i) => {
    const { attribute, ...definition } = unlinked(member);
    const tag = attribute?.tag ?? '';
    const placed = kindOf<Text>(definition).transform(definition, m);
    return {
      tag,
      value: {
        ...placed,
        ...(attribute?.staysUpright && { rotationDegrees: undefined }),
        text: valueFor(tag, i) ?? definition.text,
      },
    };
  });
  return attributes.length > 0 ? attributes : undefined;
}

export function insertOf(
  workspace: Workspace,
  block: Block,
  place: Omit<Placement, 'block'>,
  values: readonly string[] = [],
): Shape {
  const edited = workspace.block?.name;
  if (
    edited &&
    (block.name === edited || blocksUsedBy(entitiesIn(block.entities), workspace.drawing.blocks).has(nameKey(edited)))
  )
    throw new UserError('A block cannot contain itself');
  const placement = {
    block: block.name,
    ...normalField(workspace.workNormal),
    ...place,
    rotationDegrees: place.rotationDegrees || undefined,
    scale: place.scale?.every((factor) => factor === 1) ? undefined : place.scale,
  };
  return { kind: 'insert', ...placement, attributes: attributesFor(block, placement, (_, i) => values[i]) };
}

/**
 * Asks where a block goes, and adds its insert. With `quick`, a click places it, and scale and rotation are options.
 * Otherwise they are asked for next. `factor` converts the block's unit, and multiplies the scale.
 */
export async function askToPlace(
  { ask, add, workspace }: CommandContext,
  block: Block,
  {
    quick,
    turns = !quick,
    factor = 1,
  }: { readonly quick: boolean; readonly turns?: boolean; readonly factor?: number },
): Promise<void> {
  let factors: Vec3 | undefined;
  let degrees: number | undefined;
  const make = (at: Vec3, rotationDegrees = degrees, values?: string[]): Shape[] => [
    insertOf(workspace, block, { at, scale: scale(factors ?? [1, 1, 1], factor), rotationDegrees }, values),
  ];
  for (;;) {
    const at = await ask.point('Place', { options: ['Scale', 'Rotate', 'Mirror'], preview: make });
    if (at === 'Mirror') factors = [factors?.[0] ?? 1, -(factors?.[1] ?? 1), factors?.[2] ?? 1];
    else if (at === 'Scale') factors = scale([1, 1, 1], await ask.number('Scale', { fallback: 1 }));
    else if (at === 'Rotate') degrees = await ask.angle('Rotation', { fallback: 0 });
    else {
      if (!quick && !factors) {
        const x = await ask.number('X scale', { fallback: 1, refuse: notZero });
        factors = [x, await ask.number('Y scale', { fallback: x, refuse: notZero }), Math.abs(x)];
      }
      if (turns)
        degrees ??= await ask.angle('Rotation', { from: at, fallback: 0, preview: (angle) => make(at, angle) });
      const values: string[] = [];
      for (const { attribute, text } of definitionsIn(block))
        values.push(await ask.text(attribute?.prompt || attribute?.tag || 'Value', { fallback: text, isProse: true }));
      return add(...make(at, degrees, values));
    }
  }
}

async function run(context: CommandContext, quick: boolean): Promise<void> {
  const block = await askForBlock(context);
  context.workspace.memory.block = block.name;
  await askToPlace(context, block, { quick });
}

export const INSERT_COMMANDS: readonly Command[] = [
  {
    name: 'insert',
    aliases: ['i'],
    title: 'Insert block',
    summary: 'Place a block, with its scale, rotation and attributes',
    group: 'Draw',
    drawsOnFaces: true,
    run: (context) => run(context, false),
  },
  {
    name: 'place',
    title: 'Place block',
    summary: 'Place a block with one click',
    group: 'Draw',
    drawsOnFaces: true,
    variants: [],
    run: (context) => run(context, true),
  },
];
