import { defineCommand } from '../../interaction/command';

export const vports = defineCommand({
  name: 'vports',
  aliases: ['viewports'],
  title: 'Viewports',
  summary: 'Arrange, add, maximize or close viewports',
  group: 'View',
  transparent: true,
  variants: [
    { title: 'One viewport', answers: ['single'], shortcut: 'CmdOrCtrl+1' },
    { title: 'Two viewports', answers: ['2'], shortcut: 'CmdOrCtrl+2' },
    { title: 'Four viewports', answers: ['4'], shortcut: 'CmdOrCtrl+4' },
    { title: 'Add a viewport', answers: ['add'] },
    { title: 'Next viewport', answers: ['next'], shortcut: 'CmdOrCtrl+R' },
    { title: 'Maximize or restore viewport', answers: ['maximize'] },
    { title: 'Close viewport', answers: ['close'] },
  ],
  async run({ ask, workspace: { viewports } }) {
    const answer = await ask.option('Viewports', ['SIngle', '2', '4', 'Add', 'Next', 'Maximize', 'Close']);
    if (answer === 'Add') viewports.add();
    else if (answer === 'Next') viewports.raise((viewports.all[0] ?? viewports.active).id);
    else if (answer === 'Maximize') viewports.toggleMaximized(viewports.active.id);
    else if (answer === 'Close') viewports.close(viewports.active.id);
    else viewports.arrange(answer === 'SIngle' ? 1 : answer === '2' ? 2 : 4);
  },
});

export const lwdisplay = defineCommand({
  name: 'lwdisplay',
  title: 'Lineweights',
  summary: 'Show or hide lineweights on screen',
  group: 'View',
  transparent: true,
  variants: [{ title: 'Show or hide lineweights', answers: [''] }],
  async run({ ask, workspace }) {
    const answer = await ask.option('Lineweights', ['ON', 'OFf'], {
      fallback: workspace.tables.settings.showLineweights ? 'OFf' : 'ON',
    });
    workspace.store.changeView((draft) => {
      draft.settings.showLineweights = answer === 'ON';
    });
  },
});
