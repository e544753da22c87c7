/** Opens a feature's profile in the block editor, laid flat, so that every 2D tool works on it. */

import { UserError } from '../../base/errors';
import { unusedIn, withRecord } from '../../editing/tables';
import type { Curve } from '../../geometry/curve';
import { curveLength } from '../../geometry/curve';
import type { Matrix } from '../../geometry/matrix';
import { fromAxes, inverse, multiply, transformPoint, transformVector } from '../../geometry/matrix';
import { frameOf, planeOf } from '../../geometry/plane';
import { projectCurve } from '../../geometry/projection';
import { transformCurve } from '../../geometry/transforms';
import { cross, dot, normalize, ORIGIN, scale, X_AXIS, Y_AXIS } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { faceUnder } from '../../interaction/faces';
import type { Click } from '../../interaction/prompt';
import type { Workspace } from '../../interaction/workspace';
import { standardCamera } from '../../model/camera/standard-views';
import type { Block } from '../../model/document/drawing';
import type { EntityId } from '../../model/document/entity-table';
import { entitiesIn, entityAt, idOfHandle, toPages } from '../../model/document/entity-table';
import type { ProfileEdit } from '../../model/document/store';
import { type Entity, kindOf } from '../../model/entities/registry';
import { shapeOfCurve } from '../../model/records/curve-record';
import { BASE_LAYER, findNamed, newLayer } from '../../model/records/tables';
import { edgesOfBody } from '../../model/solid/body';
import { built } from '../../model/solid/build';
import { bodyOfPart } from '../../model/solid/evaluate';
import type { FeatureNode } from '../../model/solid/feature-tree';
import { featureTreeOf, nodeOfFace } from '../../model/solid/feature-tree';
import { editableProfileOf, withProfile } from '../../model/solid/profile-revision';
import { builtRevision, putRevision, targetOf } from './building';
import type { PickedFeature } from './features';
import { askForFeature } from './features';
import { faceReferenceOf } from './picking';

const BLOCK = '*Profile';
/** The rest of the part lies on this layer while its profile is open, to be snapped to. */
const GUIDES = 'Profile guides';
const MOST_GUIDES = 2000;

export const hasProfile = ({ primitive }: FeatureNode): boolean =>
  primitive !== undefined && editableProfileOf(primitive.recipe) !== undefined;

/** A profile is laid out as a standard view shows it, so one that was drawn on the ground keeps its coordinates. */
function flatteningOf(profileToWorld: Matrix): Matrix {
  const normal = normalize(cross(transformVector(profileToWorld, X_AXIS), transformVector(profileToWorld, Y_AXIS)));
  const plane = planeOf(scale(normal, Math.sign(dot(normal, [1, -1.1, 9]))));
  return multiply(fromAxes(X_AXIS, Y_AXIS, ORIGIN, ORIGIN), inverse(frameOf(plane)));
}

async function guidesFor(node: FeatureNode, flatten: Matrix): Promise<Curve[]> {
  const rest = node.withSuppressed && (await built(node.withSuppressed(true)));
  const edges = rest ? edgesOfBody(bodyOfPart(rest)).slice(0, MOST_GUIDES) : [];
  return edges.flatMap((edge) => projectCurve(edge, flatten)).filter((curve) => curveLength(curve) > 1e-6);
}

export async function openProfile({ workspace, say }: CommandContext, { target, node }: PickedFeature): Promise<void> {
  const { store, modelViewports: viewports } = workspace;
  const profile = node.primitive && editableProfileOf(node.primitive.recipe);
  if (!node.primitive || !profile) throw new UserError(`${node.title} has no profile`);
  if (workspace.space.type !== 'model') throw new UserError('A profile can be edited only for a solid in the model');
  const toWorld = multiply(node.primitive.toWorld, profile.toOwn);
  const flatten = flatteningOf(toWorld);
  const toFlat = multiply(flatten, toWorld);
  const guides = await guidesFor(node, flatten);
  const entityOf = (curve: Curve, layer: string): Entity => ({
    ...shapeOfCurve(curve),
    layer,
    handle: store.newHandle(),
  });
  const curves = profile.curves.map((curve) => entityOf(transformCurve(curve, toFlat), BASE_LAYER));
  const axis: Entity[] = profile.hasAxis
    ? [
        {
          kind: 'xline',
          origin: transformPoint(toFlat, ORIGIN),
          direction: normalize(transformVector(toFlat, Y_AXIS)),
          layer: GUIDES,
          handle: store.newHandle(),
        },
      ]
    : [];
  const members = [...guides.map((curve) => entityOf(curve, GUIDES)), ...axis, ...curves];
  const opened = workspace.drawing;
  workspace.show(undefined);
  workspace.update((drawing) => ({
    ...drawing,
    layers: withRecord(drawing.layers, { ...newLayer(GUIDES), colour: '#808080', locked: true, plot: false }),
    blocks: withRecord(drawing.blocks, { name: BLOCK, base: ORIGIN, entities: toPages(members) }),
  }));
  const block = findNamed(workspace.drawing.blocks, BLOCK) as Block;
  const edit: ProfileEdit = {
    solid: target.entity.handle,
    feature: node.key,
    title: node.title,
    toFlat,
    sides: new Map(
      entitiesIn(block.entities)
        .slice(-curves.length)
        .map(({ handle }, i) => [handle, profile.sides[i]]),
    ),
  };
  store.editBlock({ handle: block.handle, opened, profile: edit });
  workspace.memory.camerasOfModel = viewports.all;
  for (const { id } of viewports.all) {
    viewports.setViewState(id, { workPlane: undefined, sections: undefined });
    viewports.orientAndFit(id, standardCamera('top'));
  }
  say('Change the profile with any 2D tool, and then choose Save and close');
}

function leaveProfile(workspace: Workspace): void {
  const { store, block, modelViewports: viewports, memory } = workspace;
  workspace.select([]);
  store.editBlock(undefined);
  workspace.update((drawing) => {
    const without = { ...drawing, blocks: drawing.blocks.filter((each) => each !== block) };
    const guides = unusedIn(without, 'layers').find(({ name }) => name === GUIDES);
    return { ...without, layers: drawing.layers.filter((layer) => layer !== guides) };
  });
  for (const { id, camera, workPlane, sections } of memory.camerasOfModel)
    viewports.setViewState(id, { camera, workPlane, sections });
}

/** A profile that makes no solid is refused, and stays open. */
export async function closeProfile(context: CommandContext, edit: ProfileEdit, keep: boolean): Promise<void> {
  const { workspace } = context;
  if (!keep) return leaveProfile(workspace);
  const id = idOfHandle(workspace.drawing.entities, edit.solid);
  const solid = id === undefined ? undefined : entityAt(workspace.drawing.entities, id);
  const node = solid?.kind === 'solid' ? featureTreeOf(solid).find(({ key }) => key === edit.feature) : undefined;
  if (id === undefined || solid?.kind !== 'solid' || !node?.primitive)
    throw new UserError('Its solid is no longer there; discard the profile');
  const drawn = entitiesIn(workspace.entities)
    .filter(({ layer, kind }) => layer !== GUIDES && kind !== 'xline' && kind !== 'ray')
    .map((entity) => ({ curves: kindOf(entity).curves?.(entity) ?? [], side: edit.sides.get(entity.handle) }));
  const changed = node.primitive.changed(withProfile(node.primitive.recipe, drawn, edit.toFlat));
  const part = await builtRevision(solid, node.key, changed);
  leaveProfile(workspace);
  putRevision(context, targetOf(workspace, id), part);
}

export const profileEdit = defineCommand({
  name: 'profileedit',
  title: 'Edit a profile',
  summary: 'Change the profile of an extrusion, a revolution or a sweep with the 2D tools',
  group: 'Solid',
  async run(context) {
    await openProfile(
      context,
      await askForFeature(
        context,
        'A face that the profile made',
        (node) => !hasProfile(node) && `${node.title} has no profile`,
      ),
    );
  },
});

/** What a double click on a solid does. It opens the profile of the face under it, or else of the solid's base. */
export const profileEditAt = (id: EntityId, click: Click): Command => ({
  ...profileEdit,
  keepsSelection: true,
  async run(context) {
    const { workspace, say } = context;
    const target = targetOf(workspace, id);
    const nodes = featureTreeOf(target.part);
    const face = faceUnder(workspace, click);
    const under = face?.id === id ? nodeOfFace(nodes, faceReferenceOf(target.part, face).face) : nodes[0];
    workspace.select([id]);
    if (under && hasProfile(under)) await openProfile(context, { target, node: under });
    else say(`${under?.title ?? 'That'} has no profile. Its sizes are in the Features panel`);
  },
});
