/** A solid's history as the tree that a user sees. Each change of a node gives the whole solid's new recipe. */

import type { Matrix } from '../../geometry/matrix';
import { columnOf, identity, multiply, transformVector } from '../../geometry/matrix';
import { heightAbove } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, scale } from '../../geometry/vector';
import type { Part } from './evaluate';
import { faceNamesOf, isBuilt, ownBodyOf } from './evaluate';
import type { Repeat } from './feature';
import { holeKindOf } from './hole-sizes';
import type { History, PlacedRecipe, Primitive, SolidFeature } from './recipe';
import { placementOf } from './recipe';
import type { EditableSize } from './sizes';
import { sizesOfFeature, sizesOfPrimitive, within } from './sizes';
import type { Surface } from './surfaces';
import type { ToolMaker } from './tools';
import { makesTools, mouthOf } from './tools';

export interface FeatureNode {
  /** Its id, after those of the features whose tools hold it, as in `3/2`. The base is `1`. */
  readonly key: string;
  /** Its own name, or its type and its number among those, such as `Cylinder 2`. */
  readonly title: string;
  /** What it does to the solid. */
  readonly role: string;
  readonly suppressed: boolean;
  readonly sizes: readonly EditableSize[];
  /** The primitive that it is, adds or cuts away, with its placement in the world. */
  readonly primitive?: {
    readonly recipe: Primitive;
    readonly toWorld: Matrix;
    changed(recipe: Primitive): PlacedRecipe;
  };
  renamed(name: string | undefined): PlacedRecipe;
  /** The base of a history has none of these. */
  withSuppressed?(on: boolean): PlacedRecipe;
  removed?(): PlacedRecipe;
  /** The repeats are given in the space of the feature's history, which `toWorld` places. */
  readonly pattern?: {
    readonly toWorld: Matrix /** The feature's own axis, in the world. */;
    readonly axis: Vec3;
    repeated(repeats: readonly Repeat[]): PlacedRecipe;
  };
}

const capitalized = (text: string): string => text.replace(/^./, (letter) => letter.toUpperCase());

const VERBS = { union: 'joined', subtract: 'cut', intersect: 'in common' };

const countOf = (repeat: Repeat): number =>
  repeat.type === 'mirror' ? 2 : repeat.type === 'places' ? repeat.offsets.length + 1 : repeat.count;

function roleOf(feature: SolidFeature): string {
  const edges = 'edges' in feature && `${feature.edges.length} ${feature.edges.length > 1 ? 'edges' : 'edge'}`;
  if (!makesTools(feature)) return edges || '';
  const items = (feature.repeats ?? []).reduce((all, repeat) => all * countOf(repeat), 1);
  const what =
    feature.type === 'hole' ? (feature.thread?.designation ?? holeKindOf(feature).toLowerCase()) : VERBS[feature.type];
  return items > 1 ? `${items} × ${what}` : what;
}

const axisOf = (feature: ToolMaker): Vec3 =>
  feature.type === 'hole' ? scale(feature.along, -1) : columnOf(placementOf(feature.tool), 2);

/** A feature with the position that it has now, since its face may have moved. */
function asPlacedOn(feature: SolidFeature, surface: Surface): SolidFeature {
  if (feature.type === 'hole') return { ...feature, at: mouthOf(feature, surface).origin };
  if (!('tool' in feature) || surface.type !== 'plane') return feature;
  const { tool } = feature;
  return {
    ...feature,
    tool: { ...tool, origin: addScaled(tool.origin, surface.normal, -heightAbove(surface, tool.origin)) },
  };
}

interface Place {
  readonly outer: Matrix;
  readonly prefix: string;
  put(part: PlacedRecipe): PlacedRecipe;
}

class TreeBuilder {
  readonly nodes: FeatureNode[] = [];
  private readonly counts = new Map<string, number>();

  constructor(private readonly surfaceOf: (face: string) => Surface | undefined) {}

  add(part: PlacedRecipe, place: Place, key: string): void {
    const { recipe } = part;
    if (recipe.type === 'history') {
      this.addHistory(part, recipe, place);
      return;
    }
    const primitive = primitiveIn(part, place);
    this.nodes.push({
      key,
      title: this.titleOf(recipe.type, recipe.name),
      role: '',
      suppressed: false,
      sizes: within(sizesOfPrimitive({ ...part, recipe }, place.outer), place.put),
      primitive,
      renamed: (name) => place.put({ ...part, recipe: { ...recipe, name } }),
    });
  }

  private titleOf(type: string, name: string | undefined): string {
    const count = (this.counts.get(type) ?? 0) + 1;
    this.counts.set(type, count);
    return name ?? capitalized(count > 1 ? `${type} ${count}` : type);
  }

  private addHistory(part: PlacedRecipe, history: History, { outer, prefix, put }: Place): void {
    const toWorld = multiply(outer, placementOf(part));
    const changed = (change: Partial<History>): PlacedRecipe => put({ ...part, recipe: { ...history, ...change } });
    this.add(history.base, { outer: toWorld, prefix: `${prefix}1/`, put: (base) => changed({ base }) }, `${prefix}1`);
    for (const stored of history.features) {
      const withFeature = (next: SolidFeature | undefined): PlacedRecipe =>
        changed({ features: history.features.flatMap((each) => (each === stored ? (next ?? []) : each)) });
      const face = prefix === '' && makesTools(stored) && stored.on;
      const surface = face ? this.surfaceOf(face) : undefined;
      const feature = surface ? asPlacedOn(stored, surface) : stored;
      const [key, tool] = [`${prefix}${feature.id}`, 'tool' in feature ? feature.tool : undefined];
      const ofTool: Place = {
        outer: toWorld,
        prefix: `${key}/`,
        put: (next) => withFeature({ ...feature, tool: next } as SolidFeature),
      };
      const primitive = tool && primitiveIn(tool, ofTool);
      this.nodes.push({
        key,
        title: this.titleOf(
          tool ? (primitive?.recipe.type ?? 'solid') : feature.type,
          feature.name ?? primitive?.recipe.name,
        ),
        role: roleOf(feature),
        suppressed: feature.suppressed === true,
        sizes: within(sizesOfFeature(feature, toWorld), withFeature),
        primitive,
        renamed: (name) => withFeature({ ...stored, name }),
        withSuppressed: (on) => withFeature({ ...stored, suppressed: on || undefined }),
        removed: () => withFeature(undefined),
        pattern: makesTools(feature)
          ? {
              toWorld,
              axis: transformVector(toWorld, axisOf(feature)),
              repeated: (added) => withFeature({ ...feature, repeats: [...(feature.repeats ?? []), ...added] }),
            }
          : undefined,
      });
      if (tool?.recipe.type === 'history') this.addHistory(tool, tool.recipe, ofTool);
    }
  }
}

function primitiveIn(part: PlacedRecipe, { outer, put }: Place): FeatureNode['primitive'] {
  const { recipe } = part;
  if (recipe.type === 'history') return undefined;
  return { recipe, toWorld: multiply(outer, placementOf(part)), changed: (next) => put({ ...part, recipe: next }) };
}

/** The nodes in the order in which they are applied. */
export function featureTreeOf(part: Part): FeatureNode[] {
  const { recipe, origin, axes } = part;
  const builder = new TreeBuilder((face) =>
    isBuilt(part) ? ownBodyOf(part).surfaces[faceNamesOf(part).indexOf(face)] : undefined,
  );
  builder.add({ recipe, origin, axes }, { outer: identity(), prefix: '', put: (changed) => changed }, '1');
  return builder.nodes;
}

/** The node that made a face. */
export function nodeOfFace(nodes: readonly FeatureNode[], face: string): FeatureNode | undefined {
  const path = face.slice(0, face.indexOf('.')).replace(/#\w+/g, '');
  return nodes.find(({ key }) => key === path);
}

export const labelOf = ({ label }: EditableSize): string => capitalized(label);

/** Every size of a solid. In a history, each label begins with the title of its feature. */
export const sizesOf = (part: Part): EditableSize[] =>
  featureTreeOf(part).flatMap(({ title, sizes }) =>
    sizes.map((size) => ({
      ...size,
      label: part.recipe.type === 'history' ? `${title} ${size.label}` : labelOf(size),
    })),
  );

/** The features that no longer work, each with the reason. */
export function brokenFeaturesOf(part: Part): { key: string; title: string; reason: string }[] {
  const faults = part.shape?.faults;
  return faults
    ? featureTreeOf(part).flatMap(({ key, title }) => (faults[key] ? [{ key, title, reason: faults[key] }] : []))
    : [];
}
