import { UserError } from '../../base/errors';
import { needNamed } from '../../editing/tables';
import { coordinatesIn, normalField, pointIn, turned } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { InPlace } from '../../interaction/prompt';
import { notBelowZero } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import { currentDimensionStyle, isLegibleOnPaper, paperMillimetre } from '../../model/entities/dimension/record';
import { editableText } from '../../model/entities/editable-text';
import type { MText } from '../../model/entities/mtext';
import type { Text } from '../../model/entities/text';
import { letteringPlane } from '../../model/entities/text';
import { findNamed, namesOf, STANDARD_STYLE } from '../../model/records/tables';
import { escapeMText } from '../../model/text/mtext-editing';

/**
 * Offers the last text height again, unless it was used on paper and would be unreadable in the model, or the reverse.
 */
export function textHeightFor({ memory: { textHeight }, tables }: Workspace): number {
  const mm = paperMillimetre(tables);
  const suits =
    textHeight && (textHeight.onPaper === Boolean(tables.paperUnits) || isLegibleOnPaper(textHeight.value / mm));
  return suits ? textHeight.value : currentDimensionStyle(tables).textHeightMm * mm;
}

export function rememberTextHeight({ memory, paper }: Workspace, value: number): void {
  memory.textHeight = { value, onPaper: paper !== undefined };
}

type Alignment = Pick<Text, 'horizontal' | 'vertical'>;

const ACROSS = { L: undefined, C: 'centre', R: 'right' } as const;
const DOWN = { T: 'top', M: 'middle', B: 'bottom' } as const;
const JUSTIFICATIONS = [
  'Left',
  'Centre',
  'Right',
  'Middle',
  'TL',
  'TC',
  'TR',
  'ML',
  'MC',
  'MR',
  'BL',
  'BC',
  'BR',
] as const;

function alignmentOf(option: (typeof JUSTIFICATIONS)[number]): Alignment {
  const code = option === 'Middle' ? 'MC' : option.length > 2 ? ` ${option[0]}` : option;
  return { horizontal: ACROSS[code[1] as keyof typeof ACROSS], vertical: DOWN[code[0] as keyof typeof DOWN] };
}

async function askForTextStyle({ ask, workspace }: CommandContext): Promise<void> {
  const { textStyles, settings } = workspace.tables;
  const { name } = await ask.parsed('Style', (text) => needNamed(textStyles, text, 'text style'), {
    fallback: settings.currentTextStyle,
    suggestions: namesOf(textStyles),
  });
  workspace.changeSettings({ currentTextStyle: name });
}

export function letteringFor(workspace: Workspace): { layer: string; style?: string; normal?: Vec3 } {
  const { currentTextStyle, currentLayer, currentLook } = workspace.tables.settings;
  return {
    layer: currentLayer,
    ...currentLook,
    style: currentTextStyle === STANDARD_STYLE ? undefined : currentTextStyle,
    ...normalField(workspace.workNormal),
  };
}

/** Asks for everything about a line of text except its words. */
export async function askForLettering(context: CommandContext, sample = 'Text'): Promise<Text> {
  const { ask, workspace } = context;
  let alignment: Alignment = {};
  for (;;) {
    const at = await ask.point('Start point', { options: ['Justify', 'Style'] });
    if (at === 'Justify') alignment = alignmentOf(await ask.option('Justify', JUSTIFICATIONS));
    else if (at === 'Style') await askForTextStyle(context);
    else {
      const make = (height: number, degrees = 0): Text => ({
        kind: 'text',
        ...letteringFor(workspace),
        text: sample,
        at,
        height,
        rotationDegrees: degrees || undefined,
        ...alignment,
      });
      const height = await ask.length('Height', {
        from: at,
        fallback: textHeightFor(workspace),
        preview: (size) => [make(size)],
      });
      rememberTextHeight(workspace, height);
      return make(
        height,
        await ask.angle('Rotation', { from: at, fallback: 0, preview: (degrees) => [make(height, degrees)] }),
      );
    }
  }
}

/**
 * Asks for the lines of a text: as one answer from the window's editor, or in a script line by line up to an empty one.
 */
export async function askForLines({ ask, interactive }: CommandContext, inPlace?: InPlace): Promise<string> {
  const lines: string[] = [];
  for (;;) {
    const line = await ask.text(lines.length > 0 ? 'Next line' : 'Text', { ends: true, inPlace });
    if (line !== undefined) lines.push(line);
    if (line === undefined || (interactive && inPlace)) return lines.join('\n');
  }
}

/** Asks for the words of a new MTEXT, and gives them with their codes. */
export async function askForParagraphs(context: CommandContext, entity: MText): Promise<string> {
  const { withText, ...inPlace } = editableText<string>({ ...entity, text: '' }, escapeMText, (_, codes) => codes);
  const typed = await askForLines(context, inPlace);
  return typed.trim() ? withText('', typed) : '';
}

/** Refuses a locked layer before anything is typed, since a refusal afterwards would lose the words. */
function needUnlockedLayer({ tables: { layers, settings } }: Workspace): void {
  if (findNamed(layers, settings.currentLayer)?.locked)
    throw new UserError(`Layer "${settings.currentLayer}" is locked`);
}

/** The distance between lines, in heights of the text. */
const LINE_PITCH = 5 / 3;

export const text = defineCommand({
  name: 'text',
  aliases: ['dt', 'dtext'],
  title: 'Text',
  summary: 'Write lines of text, up to an empty one. %%c, %%d and %%p give Ø, ° and ±',
  group: 'Annotate',
  drawsOnFaces: true,
  async run(context) {
    needUnlockedLayer(context.workspace);
    let entity = await askForLettering(context);
    // A script gives one line, and goes on with its next command.
    for (let more = true; more; ) {
      const typed = await context.ask.text('Text', { ends: true, inPlace: { entity, initial: '', goesOn: true } });
      if (typed?.trim()) context.add({ ...entity, text: typed });
      context.keep();
      entity = { ...entity, at: pointIn(letteringPlane(entity), 0, -LINE_PITCH * entity.height) };
      more = context.interactive && typed !== undefined;
    }
  },
});

export const mtext = defineCommand({
  name: 'mtext',
  aliases: ['t', 'mt'],
  title: 'Multi-line text',
  summary: 'Write paragraphs that wrap in a box',
  group: 'Annotate',
  drawsOnFaces: true,
  async run(context) {
    const { ask, workspace } = context;
    needUnlockedLayer(workspace);
    const first = await ask.point('First corner');
    let [alignment, degrees]: [Alignment, number] = [{}, 0];
    for (;;) {
      const answer = await ask.point('Opposite corner', {
        from: first,
        rectangle: 'window',
        options: ['Height', 'Justify', 'Rotation', 'Style', 'Width'],
      });
      if (answer === 'Height')
        rememberTextHeight(workspace, await ask.length('Height', { fallback: textHeightFor(workspace) }));
      else if (answer === 'Justify') alignment = alignmentOf(await ask.option('Justify', JUSTIFICATIONS.slice(4)));
      else if (answer === 'Rotation') degrees = await ask.angle('Rotation', { from: first, fallback: 0 });
      else if (answer === 'Style') await askForTextStyle(context);
      else {
        const plane = turned({ ...workspace.workPlane, origin: first }, degrees);
        const [x, y] = answer === 'Width' ? [0, 0] : coordinatesIn(plane, answer);
        const width =
          answer === 'Width' ? await ask.length('Width, or 0 for no wrapping', { refuse: notBelowZero }) : Math.abs(x);
        const { horizontal } = alignment;
        const vertical =
          alignment.vertical === 'middle' || alignment.vertical === 'bottom' ? alignment.vertical : undefined;
        const at = pointIn(
          plane,
          Math.min(x, 0) + Math.abs(x) * (horizontal === 'right' ? 1 : horizontal ? 0.5 : 0),
          Math.max(y, 0) - Math.abs(y) * (vertical === 'bottom' ? 1 : vertical ? 0.5 : 0),
        );
        const entity: MText = {
          kind: 'mtext',
          ...letteringFor(workspace),
          text: '',
          at,
          height: textHeightFor(workspace),
          width: width || undefined,
          rotationDegrees: degrees || undefined,
          horizontal,
          vertical,
        };
        const typed = await askForParagraphs(context, entity);
        if (typed) context.add({ ...entity, text: typed });
        return;
      }
    }
  },
});
