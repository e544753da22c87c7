/** Replays a history that involves a mesh. It is exact until the first mesh comes in, and is made of triangles from there on. */

import { UserError } from '../../../base/errors';
import { boxOfPoints } from '../../../geometry/box';
import { combined } from '../booleans';
import { CUTS_NOTHING, NOTHING_LEFT } from '../build';
import type { Operation } from '../feature';
import { adoptedName, makerOf } from '../feature';
import type { NamedMesh } from '../mesh';
import { massOf, transformMesh } from '../mesh';
import type { PlainRecipe } from '../primitives';
import { isPlain, meshOfPlain } from '../primitives';
import { pulled } from '../pull';
import type { History, PlacedRecipe, Recipe, SolidFeature } from '../recipe';
import { bringsFacets, isFaceted, placementOf } from '../recipe';
import { blockAhead, makesTools, toolsOf } from '../tools';
import type { Faults } from './history';
import { exactOf, faultsWithin } from './history';
import { loadOpenCascade } from './occt';
import { tessellated } from './tessellate';

export interface Faceted extends NamedMesh {
  readonly faults: Faults;
}

export class FacetedReplay {
  /** With `fineness` 2, the chords of primitives are halved. With `throughout`, the kernel does none of the booleans. */
  constructor(
    private readonly fineness: number,
    private readonly throughout: boolean,
  ) {}

  async meshOf(recipe: Recipe): Promise<Faceted> {
    if (isPlain(recipe)) return { ...meshOfPlain(recipe as PlainRecipe, this.fineness), faults: {} };
    if (recipe.type === 'history' && (this.throughout || isFaceted(recipe))) return this.replayed(recipe);
    await loadOpenCascade();
    const exact = exactOf(recipe);
    const { bodyEdges: _, ...mesh } = tessellated(exact);
    return { ...mesh, faults: exact.faults };
  }

  private async placed(part: PlacedRecipe, owner: string): Promise<Faceted> {
    const own = await this.meshOf(part.recipe);
    return {
      ...transformMesh(own, placementOf(part)),
      names: own.names.map((name) => adoptedName(name, owner, part.recipe.type === 'history')),
      faults: faultsWithin(makerOf(owner), own.faults),
    };
  }

  private async replayed(history: History): Promise<Faceted> {
    const features = history.features.filter(({ suppressed }) => !suppressed);
    const needsKernel = ({ type }: SolidFeature): boolean => ['fillet', 'chamfer', 'shell'].includes(type);
    const firstMesh = isFaceted(history.base.recipe) ? 0 : features.findIndex(bringsFacets);
    const exactSteps = features.slice(0, firstMesh < 0 ? undefined : firstMesh).findLastIndex(needsKernel) + 1;
    let solid =
      exactSteps > 0
        ? await new FacetedReplay(1, false).meshOf({
            ...history,
            faceted: false,
            features: features.slice(0, exactSteps),
          })
        : await this.placed(history.base, '1');
    for (const feature of features.slice(exactSteps)) {
      try {
        const next = await this.applied(feature, solid);
        if (next.triangles.length === 0) throw new UserError(NOTHING_LEFT);
        solid = next;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        solid = { ...solid, faults: { ...solid.faults, [feature.id]: error.message } };
      }
    }
    return solid;
  }

  private async applied(feature: SolidFeature, solid: Faceted): Promise<Faceted> {
    const box = boxOfPoints(solid.positions);
    const surfaceCalled = (name: string): number =>
      solid.surfaceIds.findLast((id) => solid.names[id] === name) ?? solid.names.lastIndexOf(name);
    const withAll = (operation: Operation, tools: readonly Faceted[]): Faceted => ({
      ...combined(operation, [solid, ...tools]),
      names: [solid, ...tools].flatMap(({ names }) => names),
      faults: { ...solid.faults, ...tools[0].faults },
    });
    if (makesTools(feature)) {
      const tools: Faceted[] = [];
      for (const { part, owner, endsAt } of toolsOf(feature, {
        box,
        surfaceOf: (name) => solid.surfaces[surfaceCalled(name)],
      })) {
        if (endsAt) throw new UserError('On a solid that is made of triangles, it can end only at a parallel face');
        tools.push(await this.placed(part, owner));
      }
      const operation = feature.type === 'hole' ? 'subtract' : feature.type;
      const result = withAll(operation, tools);
      const isIdle = operation === 'subtract' && massOf(result).volume >= massOf(solid).volume * (1 - 1e-12);
      return isIdle ? { ...result, faults: { ...result.faults, [feature.id]: CUTS_NOTHING } } : result;
    }
    if (feature.type === 'slice') {
      const block = await this.placed(blockAhead(feature, box), '1');
      return withAll('subtract', [{ ...block, names: block.names.map(() => `${feature.id}.cut`) }]);
    }
    if (feature.type !== 'pull') throw new UserError(`A solid that is made of triangles cannot take a ${feature.type}`);
    const { face, at, distance, id } = feature;
    const result = pulled(
      solid,
      (surface) => (typeof face === 'number' ? surface === face : solid.names[surface] === face),
      at,
      distance,
    );
    const added = (distance === 0 ? [] : (result.pulledFrom ?? [])).map(({ surface, continues }) =>
      continues ? solid.names[surface] : `${id}.wall(${solid.names[surface]})`,
    );
    return { ...result, names: [...solid.names, ...added], faults: solid.faults };
  }
}

/** Format version 1 gave a pulled face as a place in the list of surfaces that booleans of triangles make. */
export async function withPullsNamed(history: History): Promise<History> {
  const within = async (part: PlacedRecipe): Promise<PlacedRecipe> =>
    part.recipe.type === 'history' ? { ...part, recipe: await withPullsNamed(part.recipe) } : part;
  const features: SolidFeature[] = [];
  for (const [i, feature] of history.features.entries()) {
    if (feature.type === 'pull' && typeof feature.face === 'number') {
      const { names } = await new FacetedReplay(1, true).meshOf({ ...history, features: history.features.slice(0, i) });
      features.push({ ...feature, face: names[feature.face] ?? 'none' });
    } else features.push('tool' in feature ? { ...feature, tool: await within(feature.tool) } : feature);
  }
  return { ...history, base: await within(history.base), features };
}
