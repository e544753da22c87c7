/** How a sheet is plotted: its area, scale and place on the paper, and its plot style table. */

import { UserError } from '../../base/errors';
import { readNamed } from '../../base/file-error';
import { between } from '../../clip/window';
import { readCtb } from '../../formats/plot-style/ctb';
import type { Command } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import type { SheetSetup } from '../../model/document/sheet';
import { plotStyleNamed } from '../../model/records/plot-style';
import { parseScale, scaleText } from '../../model/records/scales';
import { contentOf, originCentring, scaleFitting } from '../../plot/page-setup';
import { changeSheet, needSheet } from './sheets';

/** Makes a change, and then centres the plot area on the paper. */
function placePlot(workspace: Workspace, change: Partial<SheetSetup>, fits = false): void {
  const sheet = needSheet(workspace);
  const setup = { ...sheet, ...change };
  const area = setup.plotWindow ? between(...setup.plotWindow) : contentOf(sheet, workspace.pageOf(sheet));
  if (!area) throw new UserError('The sheet has nothing to plot');
  const plotScale = fits ? scaleFitting(setup, area) : setup.plotScale;
  if (plotScale === Infinity) throw new UserError('What the sheet holds has no size to fit');
  changeSheet(workspace, sheet, { ...change, plotScale, origin: originCentring({ ...setup, plotScale }, area) });
}

const plotarea = defineCommand({
  name: 'plotarea',
  title: 'Plot area',
  summary: 'Choose what part of the sheet is plotted, at what scale and where on the paper',
  group: 'Sheet',
  variants: [
    { title: 'Centre the plot', answers: ['centre'] },
    { title: 'Fit the plot to the paper', answers: ['fit'] },
    { title: 'Plot scale…', answers: ['scale'] },
    { title: 'Plot a window…', answers: ['window'] },
    { title: 'Plot the whole sheet', answers: ['all'] },
  ],
  async run({ ask, workspace, say }) {
    const sheet = needSheet(workspace);
    const option = await ask.option('Plot', ['Centre', 'Fit', 'Scale', 'Window', 'All'], { fallback: 'Centre' });
    if (option === 'Window') {
      if (workspace.through) throw new UserError('Go back to the paper first');
      const a = await ask.point('First corner of the plot');
      const b = await ask.point('Opposite corner', { from: a, rectangle: 'window', refuse: notAt(a) });
      if (a[0] === b[0] || a[1] === b[1]) throw new UserError('The window has no area');
      placePlot(workspace, {
        plotWindow: [
          [a[0], a[1]],
          [b[0], b[1]],
        ],
      });
    } else if (option === 'Scale') {
      const plotScale = await ask.parsed('Plot scale', parseScale, { fallback: scaleText(sheet.plotScale ?? 1) });
      placePlot(workspace, { plotScale: plotScale === 1 ? undefined : plotScale });
    } else placePlot(workspace, option === 'All' ? { plotWindow: undefined } : {}, option === 'Fit');
    const { plotScale = 1 } = needSheet(workspace);
    if (plotScale !== (sheet.plotScale ?? 1))
      say(`The sheet now plots at ${scaleText(plotScale)}. Check any scale that is written on it`);
  },
});

const plotstyle = defineCommand({
  name: 'plotstyle',
  title: 'Plot style',
  summary: "Choose the table that gives the sheet's colours their ink and lineweight on paper",
  group: 'Sheet',
  variants: [
    { title: 'Plot in monochrome', answers: ['monochrome'] },
    { title: 'Plot in greyscale', answers: ['greyscale'] },
    { title: 'Plot with a .ctb file…', answers: ['load'] },
    { title: 'Plot without a style', answers: ['none'] },
  ],
  async run({ ask, workspace, chooseFile, say }) {
    const sheet = needSheet(workspace);
    const option = await ask.option('Plot style', ['Monochrome', 'Greyscale', 'Load', 'None'], {
      fallback: 'Monochrome',
    });
    if (option !== 'Load')
      return changeSheet(workspace, sheet, { plotStyle: option === 'None' ? undefined : plotStyleNamed(option) });
    const { name, bytes } = await chooseFile('plotStyle');
    const { style, warnings } = readNamed(name, () => readCtb(name, bytes));
    changeSheet(workspace, sheet, { plotStyle: style });
    for (const warning of warnings) say(warning);
  },
});

export const PLOTTING_COMMANDS: readonly Command[] = [plotarea, plotstyle];
