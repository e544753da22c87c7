/** Finds and moves grips, the points by which selected entities are reshaped. */

import { leastBy } from '../base/collections';
import { UserError } from '../base/errors';
import { relinked } from '../editing/anchors';
import type { Matrix } from '../geometry/matrix';
import { touches } from '../geometry/tolerance';
import { reflection, rotation, scaling, translation } from '../geometry/transforms';
import type { Vec3 } from '../geometry/vector';
import { add, cross, normalize, ORIGIN, subtract } from '../geometry/vector';
import type { EntityId } from '../model/document/entity-table';
import { clonesOf } from '../model/document/handles';
import type { Grip } from '../model/entities/kind';
import { type Entity, kindOf } from '../model/entities/registry';
import { PickRay } from '../render/picking/pick-ray';
import type { CommandContext } from './command';
import type { Click } from './prompt';
import { notAt } from './refusals';
import type { Workspace } from './workspace';

const MOST_WITH_GRIPS = 100;
const REACH_PX = 8;

export interface HeldGrip extends Grip<Entity> {
  readonly id: EntityId;
}

export function gripsOf(workspace: Workspace): HeldGrip[] {
  const { selection, resources } = workspace;
  const entries =
    selection.size > MOST_WITH_GRIPS
      ? []
      : workspace.entries(selection).filter(([id]) => workspace.stateOf(id) === 'free');
  return entries.flatMap(([id, entity]) =>
    kindOf(entity)
      .grips(entity, resources)
      .map((grip) => ({ ...grip, id })),
  );
}

/** The nearest grip, with those of other entities that lie on it: a shared corner moves as one. */
export function gripsUnder(workspace: Workspace, click: Click): HeldGrip[] {
  const pickRay = new PickRay(click);
  const near = gripsOf(workspace).filter(({ at }) => pickRay.distancePx(at) <= REACH_PX);
  const nearest = leastBy(near, ({ at }) => pickRay.distancePx(at));
  const together = near.filter(({ at }) => nearest && touches(at, nearest.at));
  return together.filter(({ id }, i) => together.findIndex((other) => other.id === id) === i);
}

const MODES = ['STretch', 'MOve', 'ROtate', 'SCale', 'MIrror'] as const;
type Mode = (typeof MODES)[number];

/** Asks for the transform of a mode other than stretching, or gives the option that was chosen. Enter gives undefined. */
async function askForTransform(
  { ask, workspace }: CommandContext,
  mode: Exclude<Mode, 'STretch'>,
  question: { readonly from: Vec3; readonly options: readonly string[]; readonly optional: true },
  show: (m: Matrix) => Entity[],
): Promise<Matrix | string | undefined> {
  const { from } = question;
  const normal = workspace.workNormal;
  const across = (to: Vec3): Vec3 => cross(normal, subtract(to, from));
  const byNumber = (value: number): Matrix =>
    mode === 'ROtate' ? rotation(from, normal, value) : scaling(from, value);
  const byPoint = (to: Vec3): Matrix =>
    mode === 'MOve' ? translation(subtract(to, from)) : reflection(from, normalize(across(to)));
  const ofNumber = { ...question, preview: (value: number) => show(byNumber(value)) };
  const answer = await (mode === 'ROtate'
    ? ask.angle('Rotation angle', ofNumber)
    : mode === 'SCale'
      ? ask.length('Scale factor', ofNumber)
      : ask.point(mode === 'MOve' ? 'Move point' : 'Second point of the mirror line', {
          ...question,
          refuse: (to) => mode === 'MIrror' && notAt(ORIGIN)(across(to)),
          preview: (to) => show(byPoint(to)),
        }));
  return typeof answer === 'number' ? byNumber(answer) : typeof answer === 'object' ? byPoint(answer) : answer;
}

/** A held grip stretches. Enter goes on through moving, turning, scaling and mirroring all that is selected about it. */
export async function dragGrips(context: CommandContext, grips: readonly HeldGrip[]): Promise<void> {
  const { ask, workspace } = context;
  const [{ at: held, axis, measures, id: firstId }] = grips;
  const own = grips.find((grip) => grip.options);
  const changes = own?.options?.() ?? {};
  const selected = workspace
    .entries(workspace.selection.size > 0 ? workspace.selection : [firstId])
    .filter(([id]) => workspace.stateOf(id) === 'free');
  const transformed = (m: Matrix): Entity[] => selected.map(([, entity]) => kindOf(entity).transform(entity, m));
  let [mode, from, copying]: [Mode, Vec3, boolean] = ['STretch', held, false];
  const placeFor = (to: Vec3): Vec3 => (from === held ? to : add(held, subtract(to, from)));
  const movedTo = (to: Vec3): Entity[] =>
    grips.map((grip) => {
      const entity = grip.move(placeFor(to));
      if (!entity) throw new UserError('The grip cannot go there');
      return entity;
    });
  for (;;) {
    const options: string[] = [
      ...(mode === 'STretch' ? Object.keys(changes) : []),
      ...MODES.filter((each) => each !== mode),
      'Base point',
      'Copy',
    ];
    const question = { from, options, optional: true } as const;
    const answer: Matrix | Vec3 | string | undefined =
      mode === 'STretch'
        ? await ask.point('New place', {
            ...question,
            unlisted: ['eXit'],
            axis,
            attraction: { curves: measures },
            preview: movedTo,
          })
        : await askForTransform(context, mode, question, transformed);
    if (answer === 'eXit' || (answer === undefined && copying)) return;
    if (answer === undefined) mode = MODES[(MODES.indexOf(mode) + 1) % MODES.length];
    else if (answer === 'Base point') from = await ask.point('Base point');
    else if (answer === 'Copy') copying = true;
    else if (typeof answer === 'string' && own && Object.hasOwn(changes, answer)) {
      const change = changes[answer];
      const changed =
        typeof change === 'function'
          ? change(await ask.point('New place', { from, preview: (to) => [change(to)] }))
          : change;
      return workspace.put([[own.id, changed]]);
    } else if (typeof answer === 'string') mode = answer as Mode;
    else if (copying) {
      workspace.addIdentified(
        clonesOf(answer instanceof Float64Array ? transformed(answer) : movedTo(answer), workspace.store.newHandle),
      );
      context.keep();
    } else if (answer instanceof Float64Array)
      return workspace.put(transformed(answer).map((entity, i) => [selected[i][0], entity]));
    else return putStretched(workspace, grips, movedTo(answer), placeFor(answer));
  }
}

function putStretched(workspace: Workspace, grips: readonly HeldGrip[], moved: readonly Entity[], to: Vec3): void {
  const [{ at: from }] = grips;
  const reattached = (entity: Entity): Entity =>
    entity.kind === 'dimension' && !entity.through
      ? relinked(
          entity,
          (point) => touches(entity.definition?.points[point] ?? from, to),
          workspace.finder,
          workspace.drawing.blocks,
        )
      : entity;
  workspace.put(grips.map(({ id }, i) => [id, moved[i]]));
  workspace.put(grips.map(({ id }, i) => [id, reattached(moved[i])]));
}
