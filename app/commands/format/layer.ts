import { UserError } from '../../base/errors';
import { checkNewName, linetypeNames, needNamed, withLayerRenamed, withoutLayer } from '../../editing/tables';
import type { Command, CommandContext } from '../../interaction/command';
import { changeLayers, makeCurrent } from '../../interaction/layers';
import { askToUse } from '../../interaction/selection';
import type { Workspace } from '../../interaction/workspace';
import { COLOUR_NAMES, parseColour, parseLineweight } from '../../model/records/property-names';
import type { Layer } from '../../model/records/tables';
import { findNamed, nameKey, namesOf, newLayer } from '../../model/records/tables';
import { linetypeNamed } from './current-properties';

export function askForLayer({ ask, workspace }: CommandContext): Promise<Layer> {
  const { tables } = workspace;
  return ask.parsed('Layer', (name) => needNamed(workspace.tables.layers, name, 'layer'), {
    fallback: tables.settings.currentLayer,
    suggestions: namesOf(tables.layers),
  });
}

/** Asks for layers: one name, several separated by commas, or `*` for all. */
function askForLayers({ ask, workspace }: CommandContext): Promise<readonly Layer[]> {
  const parse = (text: string): readonly Layer[] => {
    const now = workspace.tables.layers;
    return text === '*'
      ? now
      : (findNamed(now, text) ? [text] : text.split(',')).map((name) => needNamed(now, name.trim(), 'layer'));
  };
  const { layers, settings } = workspace.tables;
  return ask.parsed('Layers', parse, { fallback: settings.currentLayer, suggestions: namesOf(layers) });
}

export function isolate(workspace: Workspace, names: readonly string[]): void {
  const kept = new Set(names.map(nameKey));
  const { layers, settings } = workspace.tables;
  const others = layers.filter((layer) => layer.on && !kept.has(nameKey(layer.name)));
  changeLayers(workspace, others, { on: false });
  workspace.memory.isolatedFrom = [...workspace.memory.isolatedFrom, ...namesOf(others)];
  makeCurrent(
    workspace,
    needNamed(
      workspace.tables.layers,
      kept.has(nameKey(settings.currentLayer)) ? settings.currentLayer : names[0],
      'layer',
    ),
  );
}

const SWITCHES = {
  ON: { on: true },
  OFF: { on: false },
  Freeze: { frozen: true },
  Thaw: { frozen: false },
  LOck: { locked: true },
  Unlock: { locked: false },
} as const;
const OPTIONS = [
  'Make',
  'Set',
  'New',
  'Rename',
  'Delete',
  'ON',
  'OFF',
  'Colour',
  'Ltype',
  'LWeight',
  'TRansparency',
  'Plot',
  'Freeze',
  'Thaw',
  'LOck',
  'Unlock',
] as const;

async function perform(context: CommandContext, option: (typeof OPTIONS)[number]): Promise<void> {
  const { ask, workspace } = context;
  const { tables } = workspace;
  const newName = (name: string): string => {
    checkNewName(workspace.tables.layers, name, 'layer');
    return name;
  };
  const setEach = async (change: Partial<Layer>): Promise<void> =>
    changeLayers(workspace, await askForLayers(context), change);
  switch (option) {
    case 'Make':
      return makeCurrent(
        workspace,
        await ask.parsed('Name', (name) => findNamed(workspace.tables.layers, name) ?? newLayer(newName(name))),
      );
    case 'Set':
      return makeCurrent(workspace, await askForLayer(context));
    case 'New':
      return changeLayers(
        workspace,
        await ask.parsed('Names', (text) => text.split(',').map((name) => newLayer(newName(name.trim())))),
        {},
      );
    case 'Rename': {
      const { handle, name: asked } = await askForLayer(context);
      const to = await ask.text('New name');
      const from = workspace.tables.layers.find((layer) => layer.handle === handle)?.name ?? asked;
      return workspace.update((drawing) => withLayerRenamed(drawing, from, to));
    }
    case 'Delete': {
      const { name } = await askForLayer(context);
      return workspace.update((drawing) => withoutLayer(drawing, name));
    }
    case 'Colour':
      return setEach({ colour: await ask.parsed('Colour', parseColour, { suggestions: COLOUR_NAMES }) });
    case 'Ltype':
      return setEach({
        linetype: await ask.parsed('Linetype', (name) => linetypeNamed(workspace.drawing, name), {
          suggestions: linetypeNames(tables),
        }),
      });
    case 'LWeight':
      return setEach({ lineweightMm: await ask.parsed('Lineweight', parseLineweight) });
    case 'TRansparency':
      return setEach({ transparency: (await ask.integer('Transparency in %', [0, 90])) / 100 });
    case 'Plot':
      return setEach({ plot: (await ask.option('Plotting', ['Plot', 'No'], { fallback: 'Plot' })) === 'Plot' });
    default:
      return setEach(SWITCHES[option]);
  }
}

export const LAYER_COMMANDS: readonly Command[] = [
  {
    name: 'layer',
    aliases: ['la'],
    title: 'Layer',
    summary: 'Make, change and remove layers. What is on a deleted layer goes to layer 0',
    group: 'Format',
    async run(context) {
      for (;;) {
        const option = await context.ask.option('Layer', [...OPTIONS, 'TAble'], { ends: true });
        if (!option) return;
        if (option === 'TAble') return context.inWindow('layers');
        await perform(context, option);
        context.keep();
      }
    },
  },
  {
    name: 'clayer',
    title: 'Current layer',
    summary: 'Choose the layer for new objects',
    group: 'Format',
    variants: [],
    run: async (context) => makeCurrent(context.workspace, await askForLayer(context)),
  },
  {
    name: 'layiso',
    title: 'Isolate layers',
    summary: 'Switch off every layer but those of some objects',
    group: 'Format',
    async run(context) {
      isolate(
        context.workspace,
        context.workspace.entries(await askToUse(context)).map(([, entity]) => entity.layer),
      );
    },
  },
  {
    name: 'layuniso',
    title: 'End isolation',
    summary: 'Switch on the layers that isolating switched off',
    group: 'Format',
    run({ workspace }) {
      const { memory, tables } = workspace;
      if (memory.isolatedFrom.length === 0) throw new UserError('No layer is isolated');
      changeLayers(
        workspace,
        memory.isolatedFrom.flatMap((name) => findNamed(tables.layers, name) ?? []),
        { on: true },
      );
      memory.isolatedFrom = [];
    },
  },
];
