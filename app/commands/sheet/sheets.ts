/** Making, choosing and setting up sheets. */

import * as v from 'valibot';
import { UserError } from '../../base/errors';
import { isPlan, newSheet, standardViews, VIEWPORT_LAYER } from '../../editing/sheets/views';
import { checkNewName, needNamed, withLayer } from '../../editing/tables';
import { isEmptyBox } from '../../geometry/box';
import type { Vec2 } from '../../geometry/vector';
import type { Command } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { matchOption } from '../../interaction/prompt';
import type { Workspace } from '../../interaction/workspace';
import type { Drawing } from '../../model/document/drawing';
import type { Sheet, SheetSetup } from '../../model/document/sheet';
import { PAPER_SIDE_MM, sheetFields, TITLE_FIELDS, titleFieldsOf } from '../../model/document/sheet';
import { withoutIdentity } from '../../model/records/identity';
import { PAPERS, paperNamed, paperNameOf, turnedPaper } from '../../model/records/papers';
import type { Property } from '../../model/records/property';
import { field, property } from '../../model/records/property';
import { findNamed, nameKey, namesOf } from '../../model/records/tables';
import { UNIT_MM } from '../../model/records/units';
import type { SheetFacts } from '../../render/frame/title-block';
import { extentsOf } from '../../render/scene/extents';
import { solidsIn } from '../../render/visibility/placements';
import { pageSetupProperties } from './page-setup-properties';

export function needSheet({ sheet }: Workspace): Sheet {
  if (!sheet) throw new UserError('Go to a sheet first');
  return sheet;
}

/** The change is made to the sheet as it is now, which a panel may have changed since `handle` was read. */
export function changeSheet(workspace: Workspace, { handle }: Sheet, change: Partial<SheetSetup>): void {
  workspace.update((drawing) => {
    const sheet = drawing.sheets.find((each) => each.handle === handle);
    if (!sheet) throw new UserError('The sheet has been deleted');
    const { entities: _, ...setup } = { ...sheet, ...change };
    if (setup.name !== sheet.name)
      checkSheetName(
        drawing.sheets.filter((other) => other !== sheet),
        setup.name,
      );
    if (!v.is(v.strictObject(sheetFields), setup))
      throw new UserError(`A side of the paper must be from ${PAPER_SIDE_MM.join(' to ')} mm`);
    return {
      ...drawing,
      sheets: drawing.sheets.map((each) => (each === sheet ? { ...setup, entities: sheet.entities } : each)),
    };
  });
}

function checkSheetName(others: readonly Sheet[], name: string): void {
  checkNewName(others, name, 'sheet');
  if (nameKey(name) === 'model') throw new UserError('"Model" is the name of the first tab');
}

export function usualSheetName({ sheets }: Drawing): string {
  for (let number = sheets.length + 1; ; number++) if (!findNamed(sheets, `Sheet ${number}`)) return `Sheet ${number}`;
}

export function addSheet(workspace: Workspace, sheet: Sheet): void {
  checkSheetName(workspace.drawing.sheets, sheet.name);
  workspace.update((drawing) => ({ ...drawing, sheets: [...drawing.sheets, withoutIdentity(sheet)] }));
  workspace.show(sheet.name);
}

/** In the window, a flat plan's new sheet starts with a view of it. A script adds its own. */
function showPlan(workspace: Workspace): void {
  const { drawing, model, store } = workspace;
  if (!isPlan(drawing) || isEmptyBox(extentsOf(model.list)) || solidsIn(model.list).placements.length > 0) return;
  const [view] = standardViews(drawing, needSheet(workspace), model.list, store.newHandle());
  if (!findNamed(drawing.layers, VIEWPORT_LAYER.name)) workspace.update((now) => withLayer(now, VIEWPORT_LAYER));
  workspace.add([{ ...view, scalesHatches: true }]);
}

const layout = defineCommand({
  name: 'layout',
  aliases: ['lo', 'sheet'],
  title: 'Sheet',
  summary: 'Make, copy, rename, reorder, delete or go to a sheet',
  group: 'Sheet',
  variants: [
    { title: 'New sheet', answers: ['new', ''] },
    { title: 'Copy this sheet', answers: ['copy', '', ''] },
    { title: 'Move this sheet forward', answers: ['forward', ''] },
    { title: 'Delete this sheet', answers: ['delete', ''] },
    { title: 'Go to a sheet…', answers: ['set'] },
  ],
  async run({ ask, workspace, interactive }) {
    const option = await ask.option('Sheet', ['New', 'Set', 'Copy', 'Rename', 'Forward', 'Delete'], {
      fallback: 'Set',
    });
    const askForName = async (): Promise<string> =>
      (await ask.text('Name of the new sheet', { fallback: usualSheetName(workspace.drawing) })).trim();
    if (option === 'New') {
      const name = await askForName();
      addSheet(workspace, newSheet(workspace.drawing, name));
      return interactive ? showPlan(workspace) : undefined;
    }
    const name = await ask.text('Sheet', {
      fallback: workspace.sheet?.name,
      suggestions: namesOf(workspace.drawing.sheets),
    });
    if (option === 'Set' && nameKey(name) === 'model') return workspace.show(undefined);
    const { sheets } = workspace.drawing;
    const sheet = needNamed(sheets, name, 'sheet');
    const place = sheets.indexOf(sheet);
    const others = sheets.filter((each) => each !== sheet);
    if (option === 'Set') workspace.show(sheet.name);
    else if (option === 'Copy') {
      const copyName = await askForName();
      addSheet(workspace, {
        ...(workspace.drawing.sheets.find(({ handle }) => handle === sheet.handle) ?? sheet),
        name: copyName,
      });
    } else if (option === 'Rename') changeSheet(workspace, sheet, { name: (await ask.text('New name')).trim() });
    else if (option === 'Delete') workspace.update((drawing) => ({ ...drawing, sheets: others }));
    else if (place > 0)
      workspace.update((drawing) => ({
        ...drawing,
        sheets: [...others.slice(0, place - 1), sheet, ...others.slice(place - 1)],
      }));
  },
});

const pagesetup = defineCommand({
  name: 'pagesetup',
  title: 'Paper…',
  summary: "Set the sheet's paper: ISO, ANSI, architectural, or any size",
  group: 'Sheet',
  async run({ ask, workspace }) {
    const sheet = needSheet(workspace);
    const named = await ask.parsed(
      'Paper, or Custom',
      (text) => {
        if (!paperNamed(text) && !matchOption(text, ['Custom']))
          throw new UserError(`There is no paper "${text}"; there are ${Object.keys(PAPERS).join(', ')}`);
        return paperNamed(text);
      },
      { suggestions: [...Object.keys(PAPERS), 'Custom'], fallback: paperNameOf(sheet.sizeMm) ?? 'Custom' },
    );
    const askForSide = (message: string, k: number): Promise<number> =>
      ask.number(message, { fallback: sheet.sizeMm[k] });
    const sizeMm: Vec2 = named
      ? turnedPaper(
          named,
          (await ask.option('Orientation', ['Landscape', 'Portrait'], { fallback: 'Landscape' })) === 'Landscape',
        )
      : [await askForSide('Width in mm', 0), await askForSide('Height in mm', 1)];
    changeSheet(workspace, sheet, { sizeMm });
  },
});

const FIELD_OPTIONS = {
  Title: 'title',
  Number: 'number',
  Revision: 'revision',
  Company: 'owner',
  Author: 'author',
  Date: 'date',
  Material: 'material',
  TOlerances: 'tolerances',
  Project: 'project',
  CLient: 'client',
} as const;

const titleblock = defineCommand({
  name: 'titleblock',
  title: 'Title block…',
  summary: 'Fill in the title block, or show or hide it with the border',
  group: 'Sheet',
  async run({ ask, workspace }) {
    const sheet = needSheet(workspace);
    const option = await ask.option('Field', [
      ...(Object.keys(FIELD_OPTIONS) as (keyof typeof FIELD_OPTIONS)[]),
      'ON',
      'OFf',
    ]);
    if (option === 'ON' || option === 'OFf')
      return changeSheet(workspace, sheet, {
        titleBlock: option === 'ON' ? (needSheet(workspace).titleBlock ?? {}) : undefined,
      });
    const field = FIELD_OPTIONS[option];
    const text = (await ask.text(TITLE_FIELDS[field], { optional: true, isProse: true })) ?? '';
    changeSheet(workspace, sheet, { titleBlock: { ...needSheet(workspace).titleBlock, [field]: text } });
  },
});

/** What the Properties panel shows of a sheet. */
export function sheetProperties(
  sheet: Sheet,
  facts: SheetFacts,
  sheets: readonly Sheet[] = [sheet],
  inInches = false,
): Property<Sheet>[] {
  const [unit, mm] = inInches ? ['in', UNIT_MM.in] : ['mm', 1];
  const side = (label: string, k: number): Property<Sheet> =>
    property(
      `${label}, ${unit}`,
      'number',
      ({ sizeMm }) => sizeMm[k] / mm,
      (each, size) => ({ ...each, sizeMm: k === 0 ? [size * mm, each.sizeMm[1]] : [each.sizeMm[0], size * mm] }),
    );
  const isLandscape = ({ sizeMm }: Sheet): boolean => sizeMm[0] >= sizeMm[1];
  const filled = (sheet.titleBlock ? titleFieldsOf(sheet) : []).map((key) =>
    property<Sheet, 'text'>(
      TITLE_FIELDS[key],
      'text',
      ({ titleBlock }) => titleBlock?.[key] || (key === 'title' || key === 'date' ? facts[key] : ''),
      (each, text) => ({ ...each, titleBlock: { ...each.titleBlock, [key]: text } }),
    ),
  );
  return [
    field('Name', 'text', 'name'),
    {
      ...property<Sheet, 'choice'>(
        'Paper',
        'choice',
        ({ sizeMm }) => paperNameOf(sizeMm) ?? 'Custom',
        (each, name) => ({ ...each, sizeMm: turnedPaper(PAPERS[name], isLandscape(each)) }),
      ),
      choices: () => Object.keys(PAPERS),
    },
    property('Landscape', 'flag', isLandscape, (each, landscape) => ({
      ...each,
      sizeMm: turnedPaper(each.sizeMm, landscape),
    })),
    side('Width', 0),
    side('Height', 1),
    ...pageSetupProperties(sheets.map(({ plotStyle }) => plotStyle)),
    property(
      'Title block',
      'flag',
      ({ titleBlock }) => titleBlock !== undefined,
      (each, shown) => ({ ...each, titleBlock: shown ? {} : undefined }),
    ),
    ...(sheet.titleBlock ? [field<Sheet, 'flag'>('For a building', 'flag', 'isPlan', false)] : []),
    ...filled,
  ];
}

export const SHEET_COMMANDS: readonly Command[] = [
  layout,
  {
    name: 'model',
    title: 'Go to the model',
    summary: 'Show the Model tab',
    group: 'Sheet',
    run: ({ workspace }) => workspace.show(undefined),
  },
  pagesetup,
  titleblock,
];
