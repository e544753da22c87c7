/** Drawing a multileader, and adding lines to one or taking them away. */

import { leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { distanceTo, spanOf } from '../../geometry/along';
import { segmentsThrough } from '../../geometry/curve';
import { normalField } from '../../geometry/plane';
import { add, dot, scale, subtract, type Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { unlocked, WrongKind } from '../../interaction/picks';
import { notAt } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import { ARROWHEADS } from '../../model/entities/dimension/arrowheads';
import { currentDimensionStyle, paperMillimetre } from '../../model/entities/dimension/record';
import type { MText } from '../../model/entities/mtext';
import { doglegEnd, hookOf } from '../../model/entities/multileader/layout';
import type { Branch, Multileader } from '../../model/entities/multileader/record';
import { withLeaderFrom } from '../../model/entities/multileader/reshape';
import { BY_BLOCK } from '../../model/records/appearance';
import { BASE_LAYER } from '../../model/records/tables';
import { askForParagraphs } from './text';

/** The note's first line is level with the landing, on the side that the leader runs towards. `text` is MTEXT. */
function makeMultileader(
  { tables, workPlane, workNormal, resources }: Workspace,
  tip: Vec3,
  landing: Vec3,
  text: string,
): Omit<Multileader, 'layer'> & { note: MText } {
  const style = currentDimensionStyle(tables);
  const mm = paperMillimetre(tables);
  const side = dot(subtract(landing, tip), workPlane.x) < 0 ? -1 : 1;
  // Ticks are drawn small, and an arrowhead of their size would be lost in its line.
  const size =
    (ARROWHEADS[style.arrow].isTick ? Math.max(style.arrowSizeMm, style.textHeightMm) : style.arrowSizeMm) * mm;
  const branch: Branch = {
    landing,
    direction: scale(workPlane.x, side),
    dogleg: 1.5 * size,
    attachment: 'middle of top line',
    lines: [{ points: [tip] }],
  };
  const shape = {
    kind: 'multileader',
    branches: [branch],
    path: 'straight',
    arrow: { size, shape: style.leaderArrow, block: style.leaderArrowBlock || undefined },
    stroke: {},
    gap: style.textGapMm * mm,
    ...normalField(workNormal),
  } as const;
  const note: MText = {
    kind: 'mtext',
    layer: BASE_LAYER,
    colour: BY_BLOCK,
    text,
    at: landing,
    height: style.textHeightMm * mm,
    style: style.textStyle,
    horizontal: side < 0 ? 'right' : undefined,
    ...normalField(workNormal),
  };
  const hook = hookOf({ ...shape, layer: BASE_LAYER }, { ...note, text: text || 'X' }, branch, resources);
  return { ...shape, note: { ...note, at: add(landing, subtract(doglegEnd(branch), hook)) } };
}

export const mleader = defineCommand({
  name: 'mleader',
  aliases: ['mld'],
  title: 'Multileader',
  summary: 'Draw an arrow with a note that stays attached to it',
  group: 'Annotate',
  async run(context) {
    const { ask, workspace } = context;
    const tip = await ask.point('Tip of the arrow');
    const landing = await ask.point('Landing', {
      from: tip,
      refuse: notAt(tip),
      preview: (to) => [makeMultileader(workspace, tip, to, '')],
    });
    const { mark } = workspace.store;
    const empty = makeMultileader(workspace, tip, landing, '');
    context.add(empty);
    const text = await askForParagraphs(context, {
      ...empty.note,
      colour: undefined,
      layer: workspace.tables.settings.currentLayer,
    });
    workspace.store.rollBack(mark);
    context.add(makeMultileader(workspace, tip, landing, text));
  },
});

function withoutLineAt(entity: Multileader, at: Vec3): Multileader {
  const lines = entity.branches.flatMap(({ lines: own, landing }) => own.map((line) => ({ line, landing })));
  if (lines.length < 2) throw new UserError('A multileader needs one line; erase it instead');
  const nearest = leastBy(lines, ({ line, landing }) =>
    Math.min(...segmentsThrough([...line.points, landing]).map((curve) => distanceTo(spanOf(curve), at))),
  );
  const branches = entity.branches.map((branch) => ({
    ...branch,
    lines: branch.lines.filter((line) => line !== nearest?.line),
  }));
  return { ...entity, branches: branches.filter((branch) => branch.lines.length > 0) };
}

export const mleaderedit = defineCommand({
  name: 'mleaderedit',
  aliases: ['mle'],
  title: 'Add or remove leaders',
  summary: 'Give a multileader more arrows, or take some away',
  group: 'Annotate',
  async run({ ask, workspace, keep }) {
    const { id } = await ask.entity('Multileader', (picked) => {
      if (picked.entity.kind !== 'multileader' || picked.entity.branches.length === 0)
        throw new WrongKind('Pick a multileader');
      return unlocked(picked);
    });
    for (let adds = true; ; ) {
      const old = workspace.entity(id) as Multileader;
      const changed = (at: Vec3): Multileader =>
        adds
          ? withLeaderFrom(old, at, (branch) =>
              old.note ? hookOf(old, old.note, branch, workspace.resources) : doglegEnd(old.branches[0]),
            )
          : withoutLineAt(old, at);
      const answer: Vec3 | 'Add' | 'Remove' | undefined = await ask.point(
        adds ? 'Tip of the new arrow' : 'Line to remove',
        { options: [adds ? 'Remove' : 'Add'], ends: true, preview: (at) => [changed(at)] },
      );
      if (answer === undefined) return;
      if (typeof answer === 'string') adds = !adds;
      else workspace.put([[id, changed(answer)]]);
      keep();
    }
  },
});
