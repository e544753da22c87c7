/** Attaching and managing external references. */

import { messageOf, UserError } from '../../base/errors';
import { quoted } from '../../base/file-error';
import {
  insertedReferences,
  type LinkedDrawing,
  unitFactor,
  withoutReference,
  withReferenceBound,
  withReferenceEmptied,
  withReferenceLoaded,
} from '../../editing/external-references';
import { withRecord } from '../../editing/tables';
import { type Command, type CommandContext, defineCommand } from '../../interaction/command';
import type { Block, Drawing } from '../../model/document/drawing';
import { isReference, type Reference } from '../../model/document/external';
import { findNamed, freshName, namesOf } from '../../model/records/tables';
import { askToPlace } from './insert';

/** The references that a user manages. One that only another reference inserts is managed with that. */
export function ownReferences(drawing: Drawing): Reference[] {
  const inserted = insertedReferences(drawing);
  return drawing.blocks.filter(isReference).filter((block) => !block.external.parent || inserted.includes(block));
}

export const stateOf = ({ external }: Reference): 'loaded' | 'unloaded' | 'not found' =>
  external.digest !== undefined ? 'loaded' : external.isUnloaded ? 'unloaded' : 'not found';

function load(context: CommandContext, reference: Pick<Reference, 'name' | 'external'>, linked: LinkedDrawing): void {
  const { workspace, say } = context;
  workspace.update((drawing) => withReferenceLoaded(drawing, reference, linked, workspace.store.newHandle));
  for (const warning of linked.warnings) say(`In ${quoted(reference.name)}: ${warning}`);
}

async function attach(context: CommandContext, isOverlay: boolean): Promise<void> {
  const { workspace, say } = context;
  if (workspace.block) throw new UserError('Close the block that is being edited first');
  const linked = await context.chooseDrawing();
  const { path } = linked;
  const { drawing } = workspace;
  const known = drawing.blocks.filter(isReference).find(({ external }) => external.path === path);
  const stem = path.replace(/.*\/|\.[^.]*$/g, '').replace(/[<>\\":;?*|=,`]/g, '_') || 'Reference';
  const name = known?.name ?? freshName(drawing.blocks, stem);
  load(context, { name, external: { path, ...(isOverlay && { isOverlay }) } }, linked);
  const factor = unitFactor(linked.drawing, drawing);
  if (factor !== 1) say(`${quoted(name)} is in ${linked.drawing.settings.units}, and is scaled to this drawing's unit`);
  await askToPlace(context, findNamed(workspace.drawing.blocks, name) as Block, { quick: context.interactive, factor });
}

function askForReferences({ ask, workspace }: CommandContext, takesAll = true): Promise<Reference[]> {
  const references = ownReferences(workspace.drawing);
  if (references.length === 0) throw new UserError('The drawing has no external references; XATTACH adds one');
  function parse(text: string): Reference[] {
    if (text === '*' && takesAll) return references;
    const found = findNamed(references, text);
    if (!found) throw new UserError(`There is no external reference ${quoted(text)}`);
    return [found];
  }
  return ask.parsed(takesAll ? 'Reference, or * for all' : 'Reference', parse, {
    suggestions: namesOf(references),
    fallback: references.length === 1 ? references[0].name : undefined,
  });
}

/** Changes each chosen reference in turn, as it is once those before it have been changed. */
async function changeEach(
  context: CommandContext,
  done: string,
  change: (drawing: Drawing, reference: Reference) => Drawing,
): Promise<void> {
  const names = namesOf(await askForReferences(context));
  for (const name of names)
    context.workspace.update((drawing) => change(drawing, findNamed(drawing.blocks, name) as Reference));
  context.say(`${done} ${names.map(quoted).join(', ')}`);
}

async function reload(context: CommandContext): Promise<void> {
  const references = await askForReferences(context);
  const failures: string[] = [];
  for (const reference of references) {
    const { name, external } = reference;
    const linked = await context.openLinked(external.path || name).catch((error) => {
      failures.push(`${quoted(name)} (${external.path}) was not loaded, since ${messageOf(error)}`);
    });
    if (!linked) continue;
    load(context, reference, linked);
    context.say(`Reloaded ${quoted(name)}`);
  }
  if (failures.length === references.length) throw new UserError(`${failures.join('. ')}. XREF Path chooses a file`);
  for (const failure of failures) context.say(failure);
}

const ACTIONS = {
  '?'({ workspace, say }) {
    const references = ownReferences(workspace.drawing);
    if (references.length === 0) say('The drawing has no external references');
    for (const each of references)
      say(`${each.name}: ${each.external.path}, ${each.external.isOverlay ? 'overlay' : 'attached'}, ${stateOf(each)}`);
  },
  Bind: (context) =>
    changeEach(context, 'Bound', (drawing, reference) => {
      if (stateOf(reference) !== 'loaded') throw new UserError(`${quoted(reference.name)} is not loaded`);
      return withReferenceBound(drawing, reference);
    }),
  Detach: (context) => changeEach(context, 'Detached', withoutReference),
  async Path(context) {
    const [{ name, external }] = await askForReferences(context, false);
    const linked = await context.chooseDrawing();
    load(context, { name, external: { ...external, path: linked.path } }, linked);
    context.say(`${quoted(name)} now shows ${linked.path}`);
  },
  Unload: (context) =>
    changeEach(context, 'Unloaded', (drawing, reference) => {
      const unloaded = { ...reference, external: { ...reference.external, isUnloaded: true } };
      return withReferenceEmptied({ ...drawing, blocks: withRecord(drawing.blocks, unloaded) }, unloaded);
    }),
  Reload: reload,
  Overlay: (context) => attach(context, true),
  Attach: (context) => attach(context, false),
} satisfies Record<string, Command['run']>;

const xattach = defineCommand({
  name: 'xattach',
  aliases: ['xa'],
  title: 'Attach drawing',
  summary: 'Show another drawing in this one, as an external reference that follows its file',
  group: 'Draw',
  run: ACTIONS.Attach,
});

const xref = defineCommand({
  name: 'xref',
  aliases: ['xr', 'externalreferences'],
  title: 'External references',
  summary: 'List, attach, overlay, reload, unload, detach or bind external references, or choose their files',
  group: 'Format',
  async run(context) {
    if (context.workspace.block) throw new UserError('Close the block that is being edited first');
    const options = Object.keys(ACTIONS) as (keyof typeof ACTIONS)[];
    await ACTIONS[await context.ask.option('References', options, { fallback: 'Attach' })](context);
  },
});

export const REFERENCE_COMMANDS: readonly Command[] = [xattach, xref];
