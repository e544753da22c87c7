/** Choosing entities, before a command or within one. */

import { UserError } from '../base/errors';
import { withGroupMembers } from '../editing/groups';
import { project } from '../model/camera/camera';
import { type EntityId, entriesOf } from '../model/document/entity-table';
import type { CommandContext } from './command';
import { picksAt } from './picks';
import type { Click, Prompt } from './prompt';
import type { Workspace } from './workspace';

export function entityUnder(workspace: Workspace, click: Click): EntityId | undefined {
  return picksAt(workspace, click)[0]?.id;
}

export function shownIds(workspace: Workspace): EntityId[] {
  return Array.from(entriesOf(workspace.entities), ([id]) => id).filter((id) => workspace.stateOf(id) !== 'hidden');
}

/** Dragged to the right, a rectangle takes what is inside it; to the left, also what it crosses. */
async function inRectangle(
  { ask, workspace }: CommandContext,
  first: Click,
  rectangle: Prompt['rectangle'],
): Promise<EntityId[]> {
  const second = await ask.place('Opposite corner', { from: first.at, rectangle });
  const corner = project(second.view, first.at) ?? first.pixel;
  const picker = workspace.pickerFor(second.view);
  const crossing = rectangle === 'by-direction' ? second.pixel[0] < corner[0] : rectangle === 'crossing';
  if (crossing) workspace.memory.crossings.push({ view: second.view, corners: [corner, second.pixel] });
  return crossing ? picker.crossing(corner, second.pixel) : picker.inside(corner, second.pixel);
}

const OUTLINES = { Fence: 'fence', WPolygon: 'inside', CPolygon: 'crossing' } as const;

async function byOutline({ ask, workspace }: CommandContext, option: keyof typeof OUTLINES): Promise<EntityId[]> {
  const clicks = [await ask.place('First point')];
  const isFence = option === 'Fence';
  for (;;) {
    const points = clicks.map(({ at }) => at);
    const next = await ask.place('Next point', {
      from: points[points.length - 1],
      options: clicks.length > 1 ? ['Undo'] : [],
      optional: clicks.length > (isFence ? 1 : 2),
      preview: ({ at }) => [
        {
          kind: 'polyline',
          vertices: [...points, at].map((each) => ({ at: each })),
          closed: !isFence,
          colour: isFence || option === 'CPolygon' ? 3 : 150,
        },
      ],
    });
    if (!next) break;
    if (next === 'Undo') clicks.pop();
    else clicks.push(next);
  }
  const { view } = clicks[clicks.length - 1];
  const corners = clicks.map(({ at, pixel }) => project(view, at) ?? pixel);
  if (option === 'CPolygon') workspace.memory.crossings.push({ view, corners });
  return workspace.pickerFor(view).byOutline(corners, OUTLINES[option]);
}

function apply(workspace: Workspace, ids: readonly EntityId[], removing: boolean): void {
  const { drawing, entities, memory, selection } = workspace;
  const whole = memory.ignoresGroups
    ? ids
    : withGroupMembers(ids, entities, drawing).filter((id) => workspace.stateOf(id) !== 'hidden');
  const gone = new Set(whole);
  workspace.select(removing ? [...selection].filter((id) => !gone.has(id)) : [...selection, ...whole]);
}

/** Where several entities lie under the pointer, a click that cycles takes the next in place of the last. */
function nextUnder(workspace: Workspace, click: Click): EntityId | undefined {
  const ids = [...new Set(picksAt(workspace, click).map(({ id }) => id))];
  const place = click.cycles ? ids.findLastIndex((id) => workspace.selection.has(id)) : -1;
  if (place >= 0) apply(workspace, [ids[place]], true);
  return ids[(place + 1) % ids.length];
}

/** Adds what a click hits, or with Shift removes it. A click on nothing begins a rectangle. */
export async function selectByClick(context: CommandContext, click: Click, removing = false): Promise<void> {
  const hit = nextUnder(context.workspace, click);
  const ids = hit === undefined ? await inRectangle(context, click, 'by-direction') : [hit];
  apply(context.workspace, ids, removing || click.shift === true);
}

type Mode = 'adding' | 'removing';

/** Runs one step of a selection. Returns the mode to continue in, or undefined for the Enter that ends it. */
export async function askOnce(
  context: CommandContext,
  message: string,
  mode: Mode = 'adding',
): Promise<Mode | undefined> {
  const { ask, workspace } = context;
  const removing = mode === 'removing';
  const options = [
    'ALL',
    'Last',
    'Previous',
    'Window',
    'Crossing',
    'Fence',
    'WPolygon',
    'CPolygon',
    removing ? 'Add' : 'Remove',
  ] as const;
  const count = workspace.selection.size > 0 ? ` (${workspace.selection.size} selected, Enter when done)` : '';
  const answer = await ask.place(`${removing ? 'Remove from the selection' : message}${count}`, {
    options,
    optional: true,
  });
  if (answer === undefined) return undefined;
  if (answer === 'Add' || answer === 'Remove') return answer === 'Add' ? 'adding' : 'removing';
  if (answer === 'ALL') apply(workspace, shownIds(workspace), removing);
  else if (answer === 'Last') apply(workspace, shownIds(workspace).slice(-1), removing);
  else if (answer === 'Previous')
    apply(
      workspace,
      workspace.previousSelection.filter((id) => workspace.stateOf(id) !== 'hidden'),
      removing,
    );
  else if (answer === 'Fence' || answer === 'WPolygon' || answer === 'CPolygon')
    apply(workspace, await byOutline(context, answer), removing);
  else if (typeof answer !== 'string') await selectByClick(context, answer, removing);
  else
    apply(
      workspace,
      await inRectangle(context, await ask.place('First corner'), answer === 'Window' ? 'window' : 'crossing'),
      removing,
    );
  return mode;
}

export async function askForSelection(context: CommandContext, message: string): Promise<void> {
  for (let mode: Mode | undefined = 'adding'; mode; ) mode = await askOnce(context, message, mode);
}

/** What is selected already, or else what the user selects now, in order of id. */
export async function askToUse(context: CommandContext, message = 'Select objects'): Promise<EntityId[]> {
  const { workspace } = context;
  if (workspace.selection.size === 0) await askForSelection(context, message);
  const chosen = [...workspace.selection].sort((a, b) => a - b);
  if (chosen.length === 0) throw new UserError('Nothing is selected');
  workspace.previousSelection = chosen;
  return chosen;
}

/** Gets a selection as `askToUse` does, but leaves out anything on a locked layer. */
export async function askToChange(context: CommandContext, message?: string): Promise<EntityId[]> {
  const chosen = await askToUse(context, message);
  const free = chosen.filter((id) => context.workspace.stateOf(id) === 'free');
  if (free.length === 0) throw new UserError('What is selected is on a locked layer');
  if (free.length < chosen.length) context.say(`${chosen.length - free.length} on a locked layer left as they are`);
  return free;
}
