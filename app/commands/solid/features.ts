/** Changes, repeats and mirrors the features of a solid. The Features panel does the same through these functions. */

import { UserError } from '../../base/errors';
import { inverse, transformPoint, transformVector } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { uprightNormal } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { magnitude, normalize, subtract } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { needFace, traced } from '../../interaction/faces';
import { propertyText, withPropertyText } from '../../interaction/input/property-text';
import { notAt, notWithinATurn } from '../../interaction/refusals';
import type { Shape } from '../../model/entities/registry';
import type { Property } from '../../model/records/property';
import type { Tables } from '../../model/records/tables';
import { readoutSettingsOf } from '../../model/records/tables';
import { bodyOfPart, faceNamesOf } from '../../model/solid/evaluate';
import type { Repeat } from '../../model/solid/feature';
import { MOST_REPEATS } from '../../model/solid/feature';
import type { FeatureNode } from '../../model/solid/feature-tree';
import { featureTreeOf, labelOf, nodeOfFace } from '../../model/solid/feature-tree';
import type { PlacedRecipe } from '../../model/solid/recipe';
import type { EditableSize } from '../../model/solid/sizes';
import { transformSurface } from '../../model/solid/surfaces';
import type { Target } from './building';
import { reviseFeature, targetOf } from './building';
import { askForAxis, askForPlane } from './datums';
import { faceReferenceOf, outlineOfSurfaces } from './picking';

export interface PickedFeature {
  readonly target: Target;
  readonly node: FeatureNode;
}

/** The outline of the faces that a feature made. */
export function outlineOfFeature({ target: { part }, node }: PickedFeature): Shape[] {
  const names = faceNamesOf(part);
  return traced(outlineOfSurfaces(bodyOfPart(part), (surface) => nodeOfFace([node], names[surface]) !== undefined));
}

export function askForFeature(
  { ask, workspace }: CommandContext,
  message: string,
  refuse?: (node: FeatureNode) => string | false,
): Promise<PickedFeature> {
  return ask.face(
    message,
    (picked) => {
      const target = targetOf(workspace, needFace(picked).id);
      const nodes = featureTreeOf(target.part);
      const node = nodeOfFace(nodes, faceReferenceOf(target.part, needFace(picked)).face) ?? nodes[0];
      const fault = refuse?.(node);
      if (fault) throw new UserError(fault);
      return { target, node };
    },
    { preview: outlineOfFeature },
  );
}

export const textOfSize = ({ type, value }: EditableSize, tables: Tables): string =>
  propertyText(type, value, readoutSettingsOf(tables));

/** The solid with one size as it was typed, or undefined where that is what the size shows already. */
export function withSizeText(size: EditableSize, text: string, tables: Tables): PlacedRecipe | undefined {
  if (size.choices && !size.choices.includes(text)) throw new UserError(`Choose one of ${size.choices.join(', ')}`);
  const property: Property<PlacedRecipe | undefined> = {
    label: labelOf(size),
    type: size.type,
    get: () => size.value,
    set: (_, value) => size.withValue(value),
  };
  return withPropertyText(undefined, property, text, tables);
}

function named<T>(items: readonly T[], nameOf: (item: T) => string, text: string): T {
  const item = items.find((each) => nameOf(each).toLowerCase() === text.toLowerCase());
  if (item === undefined) throw new UserError(`Choose one of ${items.map(nameOf).join(', ')}`);
  return item;
}

async function changeOf({ ask, workspace }: CommandContext, node: FeatureNode): Promise<PlacedRecipe | undefined> {
  const { tables } = workspace;
  const actions: Record<string, (() => PlacedRecipe | Promise<PlacedRecipe | undefined>) | undefined> = {
    ...Object.fromEntries(
      node.sizes.map((size) => [
        labelOf(size),
        async () =>
          size.type === 'flag'
            ? size.withValue(await ask.yes(labelOf(size), size.value === true))
            : ask.parsed(labelOf(size), (text) => withSizeText(size, text, tables), {
                fallback: textOfSize(size, tables),
                suggestions: size.choices,
              }),
      ]),
    ),
    Name: async () => node.renamed((await ask.text('Name', { isProse: true })).trim() || undefined),
    [node.suppressed ? 'Restore' : 'Suppress']:
      node.withSuppressed && (() => node.withSuppressed?.(!node.suppressed) as PlacedRecipe),
    Remove: node.removed,
  };
  const offered = Object.keys(actions).filter((name) => actions[name]);
  const chosen = await ask.parsed(`What of ${node.title} to change`, (text) => named(offered, String, text), {
    suggestions: offered,
  });
  return actions[chosen]?.();
}

async function editFeature(context: CommandContext): Promise<void> {
  const { ask, workspace } = context;
  const target = await ask.entity('Solid', ({ id }) => targetOf(workspace, id));
  const nodes = featureTreeOf(target.part);
  const node = await ask.parsed('Feature', (text) => named(nodes, ({ title }) => title, text), {
    suggestions: nodes.map(({ title }) => title),
    fallback: nodes[nodes.length - 1].title,
  });
  const changed = await changeOf(context, node);
  if (changed) await reviseFeature(context, target, node.key, changed);
}

const notRepeatable = (node: FeatureNode): string | false =>
  !node.pattern && `${node.title} cannot be repeated. Pick a hole, or a shape that was cut away or joined on`;

async function askForRepeats(
  context: CommandContext,
  pattern: NonNullable<FeatureNode['pattern']>,
  way: 'Linear' | 'Polar' | 'Mirror',
): Promise<Repeat[]> {
  const { ask } = context;
  const toOwn = inverse(pattern.toWorld);
  const own = (vector: Vec3): Vec3 => transformVector(toOwn, vector);
  if (way === 'Mirror') {
    const { origin, normal } = transformSurface(
      { type: 'plane', ...(await askForPlane(context, 3)) },
      toOwn,
    ) as HalfSpace;
    return [{ type: 'mirror', origin, normal }];
  }
  if (way === 'Polar') {
    const centre = await ask.point('Centre of the pattern', { options: ['Axis'] });
    const { origin, along } =
      centre === 'Axis' ? await askForAxis(context, false) : { origin: centre, along: uprightNormal(pattern.axis) };
    const count = await ask.integer('Number of items', [2, MOST_REPEATS], { fallback: 6 });
    const degrees = await ask.angle('Angle to fill', { fallback: 360, refuse: notWithinATurn });
    return [{ type: 'polar', origin: transformPoint(toOwn, origin), axis: normalize(own(along)), count, degrees }];
  }
  const from = await ask.point('Base point');
  const repeats: Repeat[] = [];
  while (repeats.length < 2) {
    const to = await ask.point(repeats.length === 0 ? 'Place of the next item' : 'Place of the next row', {
      from,
      optional: repeats.length > 0,
      refuse: notAt(from),
    });
    if (!to) break;
    const step = own(subtract(to, from));
    const count = await ask.integer(repeats.length === 0 ? 'Number of items' : 'Number of rows', [2, MOST_REPEATS], {
      fallback: 2,
    });
    repeats.push({ type: 'linear', along: normalize(step), spacing: magnitude(step), count });
  }
  return repeats;
}

export async function repeatFeature(context: CommandContext, isMirror: boolean, given?: PickedFeature): Promise<void> {
  const { target, node } = given ?? (await askForFeature(context, 'A face of the feature', notRepeatable));
  if (!node.pattern) return;
  const way = isMirror
    ? 'Mirror'
    : await context.ask.option('Type of pattern', ['Linear', 'Polar'], { fallback: 'Linear' });
  await reviseFeature(
    context,
    target,
    node.key,
    node.pattern.repeated(await askForRepeats(context, node.pattern, way)),
  );
}

export const FEATURE_COMMANDS: readonly Command[] = [
  {
    name: 'featurepattern',
    title: 'Pattern a feature',
    summary: 'Repeat a hole, cut or boss in rows or round an axis. One edit then changes them all',
    group: 'Solid',
    run: (context) => repeatFeature(context, false),
  },
  {
    name: 'featuremirror',
    title: 'Mirror a feature',
    summary: 'Reflect a hole, cut or boss in a plane. One edit then changes both',
    group: 'Solid',
    run: (context) => repeatFeature(context, true),
  },
  {
    name: 'featureedit',
    aliases: ['fe'],
    title: 'Edit a feature',
    summary: "Change a size of one of a solid's features, or rename, suppress, restore or remove it",
    group: 'Solid',
    run: editFeature,
  },
];
