/** The colour, linetype and weight that new objects get, and the questions for each. */

import { linetypeNames, needNamed, withLinetype } from '../../editing/tables';
import type { Command, CommandContext } from '../../interaction/command';
import type { Drawing } from '../../model/document/drawing';
import type { Appearance } from '../../model/records/appearance';
import {
  BY_BLOCK_NAME,
  BY_LAYER_NAME,
  COLOUR_NAMES,
  LINEWEIGHTS_MM,
  lineweightName,
  parseColour,
  parseInherited,
  parseLineweight,
} from '../../model/records/property-names';
import type { Settings } from '../../model/records/tables';
import { loadLinetypes } from './definitions';

const INHERITED = [BY_LAYER_NAME, BY_BLOCK_NAME];

export function askForColour({ ask }: CommandContext): Promise<Appearance['colour']> {
  return ask.parsed('Colour', (text) => parseInherited(text, parseColour), {
    suggestions: [...INHERITED, ...COLOUR_NAMES],
  });
}

/** Returns a linetype's name as the drawing spells it, or will once the linetype is loaded. */
export function linetypeNamed(drawing: Drawing, text: string): string {
  return needNamed(withLinetype(drawing, text).linetypes, text, 'linetype').name;
}

export function askForLinetype({ ask, workspace }: CommandContext): Promise<Appearance['linetype']> {
  return ask.parsed('Linetype', (text) => parseInherited(text, (own) => linetypeNamed(workspace.drawing, own)), {
    suggestions: [...INHERITED, ...linetypeNames(workspace.tables)],
  });
}

export function askForLineweight({ ask }: CommandContext): Promise<Appearance['lineweightMm']> {
  return ask.parsed('Lineweight', (text) => parseInherited(text, parseLineweight), {
    suggestions: [...INHERITED, ...LINEWEIGHTS_MM.map(lineweightName)],
  });
}

function setProperties({ workspace }: CommandContext, change: Settings['currentLook']): void {
  workspace.changeSettings({ currentLook: { ...workspace.tables.settings.currentLook, ...change } });
}

export const PROPERTY_COMMANDS: readonly Command[] = [
  {
    name: 'color',
    aliases: ['col', 'colour', 'cecolor'],
    title: 'Colour',
    summary: 'Set the colour of new objects',
    group: 'Format',
    run: async (context) => setProperties(context, { colour: await askForColour(context) }),
  },
  {
    name: 'linetype',
    aliases: ['lt'],
    title: 'Linetype',
    summary: 'Set the linetype of new objects, or load linetypes from a .lin file',
    group: 'Format',
    variants: [{ title: 'Linetype', answers: ['set'] }],
    async run(context) {
      for (;;) {
        const answer = await context.ask.option('Linetype', ['Set', 'Load'], { ends: true });
        if (!answer) return;
        if (answer === 'Load') await loadLinetypes(context);
        else setProperties(context, { linetype: await askForLinetype(context) });
        if (context.interactive) return;
      }
    },
  },
  {
    name: 'lweight',
    aliases: ['lw', 'lineweight'],
    title: 'Lineweight',
    summary: 'Set the lineweight of new objects',
    group: 'Format',
    run: async (context) => setProperties(context, { lineweightMm: await askForLineweight(context) }),
  },
];
