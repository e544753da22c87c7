/** The last step of every dimension: where it goes, with its text and tolerance. */

import { UserError } from '../../base/errors';
import { linksFor } from '../../editing/anchors';
import { measuringThrough } from '../../editing/sheets/measuring';
import type { Plane } from '../../geometry/plane';
import { normalField, normalOf, normalOrNone } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, dot, subtract } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { anyValue } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import { pixelsPerUnit } from '../../model/camera/camera';
import { type EntityId, entityWithHandle } from '../../model/document/entity-table';
import { hasCollapsed } from '../../model/entities/dimension/measure';
import type { Definition, Dimension } from '../../model/entities/dimension/record';
import { currentOverrides, dimensionStyleOf, unitsPerMm } from '../../model/entities/dimension/record';

/** Text that is lower than this on the screen cannot be read. */
const LEAST_TEXT_PX = 2.5;

type Unplaced = Omit<Dimension, 'layer'>;

export function newDimension(
  { tables, memory: { tolerance }, workNormal }: Workspace,
  definition: Definition,
): Unplaced {
  return {
    kind: 'dimension',
    definition: { ...normalField(workNormal), ...definition },
    style: tables.settings.currentDimensionStyle,
    overrides: currentOverrides(tables),
    tolerance: tolerance.on ? { upper: tolerance.plus, lower: 0 - tolerance.minus } : undefined,
  };
}

/**
 * On a sheet, it measures the model where its points lie on that. One that was made by picking what is drawn on the paper,
 * such as a pitch circle, follows that and only takes the view's scale.
 */
export function measuring<T extends Unplaced>(workspace: Workspace, dimension: T, among?: readonly EntityId[]): T {
  const { paper } = workspace;
  if (!paper) return dimension;
  const measured = measuringThrough(dimension, paper, workspace.model);
  const isOnPaper = among?.every((id) => workspace.entity(id)?.kind !== 'viewport');
  return isOnPaper
    ? { ...dimension, through: undefined, modelFactor: measured.modelFactor, detached: undefined }
    : measured;
}

export function addDimension(
  { workspace, say, interactive }: CommandContext,
  dimension: Unplaced,
  among?: readonly EntityId[],
): void {
  const links = dimension.through
    ? undefined
    : dimension.definition && linksFor(dimension.definition, workspace.finder, workspace.drawing.blocks, among);
  // One that is attached to what was drawn on the paper is meant to measure the paper. A view's frame is only snapped to by chance.
  const drawn = links?.filter(({ handle }) => entityWithHandle(workspace.entities, handle)?.kind !== 'viewport');
  const detached =
    new Set(drawn?.map(({ point }) => point)).size === dimension.definition?.points.length
      ? undefined
      : dimension.detached;
  const [id] = workspace.add([{ ...dimension, links, detached }]);
  if (detached)
    say(
      dimension.through
        ? 'A point of the dimension lies on nothing in the view, so it is marked. Drag its grip onto an edge'
        : 'The dimension lies on nothing in the view, so it measures the paper and is marked. Drag its grips onto edges',
    );
  workspace.memory.dimensions.push(id);
  const style = dimensionStyleOf(dimension, workspace.tables);
  if (
    interactive &&
    style.textHeightMm * unitsPerMm(style, workspace.tables) * pixelsPerUnit(workspace.viewports.viewOf()) <
      LEAST_TEXT_PX
  ) {
    say(
      'The text is too small to read from here. For a large drawing, raise the Overall scale in the dimension style (STYLES)',
    );
  }
}

export interface Placing<O extends string> {
  definitionAt(location: Vec3): Definition;
  /** The plane that it lies in. */
  readonly plane: Plane;
  /** The entities to attach it to, where it was made by picking them. */
  readonly among?: readonly EntityId[];
  readonly options?: readonly O[];
  onOption?(option: O): Promise<void> | void;
  /** Gives another dimension to place instead, where the point means that. */
  divert?(at: Vec3): Placing<never> | undefined;
}

export async function placeDimension<const O extends string = never>(
  context: CommandContext,
  { definitionAt, plane, among, options = [], onOption, divert }: Placing<O>,
): Promise<void> {
  const { ask, workspace } = context;
  const own: Partial<Pick<Dimension, 'text' | 'tolerance'>> = {};
  const normal = normalOf(plane);
  function make(at: Vec3): Unplaced[] {
    const location = addScaled(at, normal, dot(subtract(plane.origin, at), normal));
    const definition = { ...definitionAt(location), normal: normalOrNone(normal) };
    if (hasCollapsed(definition)) throw new UserError('There is nothing to measure that way');
    return [measuring(workspace, { ...newDimension(workspace, definition), ...own }, among)];
  }
  for (;;) {
    const answer = await ask.point<O | 'Text' | 'TOlerance'>('Place of the dimension', {
      options: [...options, 'Text', 'TOlerance'],
      preview: make,
      plane,
    });
    const other = typeof answer === 'string' ? undefined : divert?.(answer);
    if (other) return placeDimension(context, other);
    if (typeof answer !== 'string') return addDimension(context, make(answer)[0], among);
    if (answer === 'Text')
      Object.assign(own, {
        text: await ask.text('Text, with <> for the measurement', { optional: true, isProse: true }),
      });
    else if (answer !== 'TOlerance') await onOption?.(answer as O);
    else {
      const upper = await ask.number('Upper deviation', { refuse: anyValue });
      const lower = await ask.number('Lower deviation', {
        fallback: 0 - upper,
        refuse: (value) => value > upper && 'It cannot be above the upper one',
      });
      Object.assign(own, { tolerance: upper || lower ? { upper, lower } : undefined });
    }
  }
}
