/** Isometric drafting: the grid, ortho and tracking follow its axes. */

import type { Command, CommandContext } from '../../interaction/command';
import type { Isoplane } from '../../interaction/snap/isometric';
import { ISOPLANES } from '../../interaction/snap/isometric';

function setIsoplane({ workspace, say }: CommandContext, isoplane: Isoplane | undefined): void {
  workspace.memory.isoplane = isoplane;
  say(isoplane ? `Isoplane ${isoplane}` : 'Isometric drafting is off');
}

export const ISOMETRIC_COMMANDS: readonly Command[] = [
  {
    name: 'isodraft',
    title: 'Isometric drafting',
    summary: 'Draw along isometric axes, on the left, top or right plane',
    group: 'Tools',
    transparent: true,
    async run(context) {
      const fallback = context.workspace.memory.isoplane ? 'Orthographic' : 'Top';
      const answer = await context.ask.option('Plane', ['Orthographic', ...ISOPLANES], { fallback });
      setIsoplane(context, answer === 'Orthographic' ? undefined : answer);
    },
  },
  {
    name: 'isoplane',
    title: 'Isometric plane',
    summary: 'Go to the next isometric plane',
    group: 'Tools',
    transparent: true,
    variants: [{ title: 'Next isometric plane', answers: [''], shortcut: 'F5' }],
    async run(context) {
      const { isoplane } = context.workspace.memory;
      const fallback = isoplane ? ISOPLANES[(ISOPLANES.indexOf(isoplane) + 1) % ISOPLANES.length] : 'Top';
      setIsoplane(context, await context.ask.option('Plane', ISOPLANES, { fallback }));
    },
  },
];
