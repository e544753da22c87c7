/**
 * Replays a history on the kernel. A feature that fails is passed over with its reason, so the rest of the part stays. The
 * solid is kept after each step, so a new feature costs one step, and an edit costs those from it onwards.
 */

import { digestOf } from '../../../base/digest';
import { UserError } from '../../../base/errors';
import { LruCache, memoize } from '../../../base/memoize';
import type { Box } from '../../../geometry/box';
import { CUTS_NOTHING, KERNEL_CANNOT, NOTHING_LEFT } from '../build';
import type { Operation } from '../feature';
import { adoptedName, makerOf } from '../feature';
import type { History, PlacedRecipe, Recipe, SolidFeature } from '../recipe';
import { placementOf } from '../recipe';
import { digestOfRecipe } from '../shape';
import type { Tool, ToolMaker, Workpiece } from '../tools';
import { blockAhead, makesTools, toolsOf } from '../tools';
import { booleanOf, isEmpty } from './booleans';
import { surfaceOfFace } from './faces';
import { blended, pulledFace, shelled } from './local-features';
import type { NamedShape } from './naming';
import { facesCalled, inherited, named, renamed, transformed } from './naming';
import { consume, oc, orRefuse, reportProgress } from './occt';
import { exactPrimitive } from './primitives';
import { boxOfShape, compoundOf, listTo, usesIn } from './topology';

export type Faults = Readonly<Record<string, string>>;

export interface Exact extends NamedShape {
  readonly faults: Faults;
}

const MOST_KEPT = 200;
const caches = memoize<object, LruCache<Exact>>();
const kept = (): LruCache<Exact> => caches(oc, () => new LruCache(MOST_KEPT));

export const faultsWithin = (id: number, faults: Faults): Faults =>
  Object.fromEntries(Object.entries(faults).map(([inner, reason]) => [`${id}/${inner}`, reason]));

function placedExact(part: PlacedRecipe, owner: string): Exact {
  const own = exactOf(part.recipe);
  const moved = orRefuse(KERNEL_CANNOT, () => transformed(own, placementOf(part)));
  const solid = renamed(moved, (name) => adoptedName(name, owner, part.recipe.type === 'history'));
  return { ...solid, faults: faultsWithin(makerOf(owner), own.faults) };
}

function workpieceOf(solid: NamedShape): Workpiece {
  let box: Box | undefined;
  return {
    get box() {
      box ??= boxOfShape(solid.shape);
      return box;
    },
    surfaceOf(name) {
      const [face] = facesCalled(solid, name);
      return face === undefined ? undefined : surfaceOfFace(solid.faces.items[face]);
    },
  };
}

/** Cuts a long extrusion off at a face that is not parallel to its profile, and keeps the piece that begins at the profile. */
function endedAt(tool: NamedShape, owner: string, face: string, solid: NamedShape): NamedShape {
  const surface = workpieceOf(solid).surfaceOf(face);
  const knives =
    surface?.type === 'plane'
      ? placedExact(blockAhead(surface, boxOfShape(tool.shape)), '1').faces.items
      : facesCalled(solid, face).map((i) => solid.faces.items[i]);
  return consume(new oc.BRepAlgoAPI_Splitter(), (splitter) => {
    splitter.SetArguments(listTo([tool.shape]));
    splitter.SetTools(listTo([compoundOf(knives)]));
    splitter.SetNonDestructive(true);
    splitter.Build();
    const claims = inherited(splitter, tool);
    const pieces = usesIn(splitter.Shape(), 'SOLID').map((piece) => named(piece, claims, () => `${owner}.stop`));
    const [first, ...others] = pieces.filter((piece) => facesCalled(piece, `${owner}.start`).length > 0);
    if (!first || others.length > 0 || facesCalled(first, `${owner}.end`).length > 0)
      throw new UserError('The face that it ends at does not cover the whole profile');
    return first;
  });
}

function exactTool({ part, owner, endsAt }: Tool, solid: NamedShape): Exact {
  const tool = placedExact(part, owner);
  return endsAt ? { ...tool, ...orRefuse(KERNEL_CANNOT, () => endedAt(tool, owner, endsAt, solid)) } : tool;
}

const operationOf = ({ type }: ToolMaker): Operation => (type === 'hole' ? 'subtract' : type);

/** The features all have one operation. */
function withTools(features: readonly ToolMaker[], solid: NamedShape): Exact {
  const workpiece = workpieceOf(solid);
  const groups = features.map((feature) => toolsOf(feature, workpiece).map((tool) => exactTool(tool, solid)));
  const operation = operationOf(features[0]);
  const result = booleanOf(operation, solid, groups.flat());
  const makers = new Set(result.names.flat().map(makerOf));
  const idle = features.filter(
    ({ id }, i) => operation === 'subtract' && !makers.has(id) && isEmpty(booleanOf('intersect', solid, groups[i])),
  );
  const faults = [...groups.map(([first]) => first.faults), ...idle.map(({ id }) => ({ [id]: CUTS_NOTHING }))];
  return { ...result, faults: Object.assign({}, ...faults) };
}

function applied(features: readonly SolidFeature[], solid: NamedShape): NamedShape & { readonly faults?: Faults } {
  const [feature] = features;
  if (makesTools(feature)) return withTools(features as readonly ToolMaker[], solid);
  if (feature.type === 'shell') return shelled(feature, solid);
  if (feature.type === 'pull') return orRefuse(KERNEL_CANNOT, () => pulledFace(feature, solid));
  if (feature.type !== 'slice') return blended(feature, solid);
  const block = placedExact(blockAhead(feature, boxOfShape(solid.shape)), '1');
  return booleanOf('subtract', solid, [renamed(block, () => `${feature.id}.cut`)]);
}

function stepped(features: readonly SolidFeature[], solid: Exact): Exact {
  try {
    const result = applied(features, solid);
    if (isEmpty(result)) throw new UserError(NOTHING_LEFT);
    return { ...result, faults: { ...solid.faults, ...result.faults } };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    if (features.length > 1) return features.reduce((now, feature) => stepped([feature], now), solid);
    return { ...solid, faults: { ...solid.faults, [features[0].id]: error.message } };
  }
}

/** How many of the first features can be one boolean: those that cut, or add, and refer to no face of each other. */
function batchSize(features: readonly SolidFeature[]): number {
  const [first] = features;
  if (!makesTools(first) || first.type === 'intersect') return 1;
  const joins = (feature: SolidFeature): boolean =>
    makesTools(feature) &&
    operationOf(feature) === operationOf(first) &&
    [feature.on, 'to' in feature && feature.to].every((face) => !face || makerOf(face) < first.id);
  const end = features.findIndex((feature) => !joins(feature));
  return end < 0 ? features.length : Math.max(end, 1);
}

function replayed({ base, features: all }: History): Exact {
  const features = all.filter(({ suppressed }) => !suppressed);
  const keys = [`${digestOf(JSON.stringify(base))}`];
  for (const { name: _, ...feature } of features) keys.push(`${digestOf(`${keys.at(-1)} ${JSON.stringify(feature)}`)}`);
  let done = Math.max(
    keys.findLastIndex((key) => kept().get(key)),
    0,
  );
  let solid = kept().getOr(keys[done], () => placedExact(base, '1'));
  while (done < features.length) {
    reportProgress(done / (features.length + 1));
    const size = batchSize(features.slice(done));
    solid = kept().put(keys[done + size], stepped(features.slice(done, done + size), solid));
    done += size;
  }
  return solid;
}

/** The kernel must be loaded, and the recipe must not be faceted. */
export function exactOf(recipe: Recipe): Exact {
  if (recipe.type === 'history') return replayed(recipe);
  if (recipe.type === 'mesh') throw new UserError('A mesh has no exact faces');
  return kept().getOr(`primitive ${digestOfRecipe(recipe)}`, () => ({ ...exactPrimitive(recipe), faults: {} }));
}
