import { needNamed } from '../../editing/tables';
import { normalField } from '../../geometry/plane';
import { samePoint } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { notAt, notZero } from '../../interaction/refusals';
import { entriesOfKind } from '../../model/document/entity-table';
import { verticesThrough } from '../../model/entities/multiline/layout';
import { type MultilineStyle, STANDARD_MULTILINE } from '../../model/entities/multiline/record';
import { BY_LAYER } from '../../model/entities/pieces';
import type { Shape } from '../../model/entities/registry';
import { findNamed, namesOf } from '../../model/records/tables';

const CAPPED: MultilineStyle = {
  ...STANDARD_MULTILINE,
  name: 'Capped',
  caps: [
    { degrees: 90, line: true },
    { degrees: 90, line: true },
  ],
};
const SUPPLIED = [STANDARD_MULTILINE, CAPPED, { ...CAPPED, name: 'Filled', fill: { colour: BY_LAYER } } as const];

export const mline = defineCommand({
  name: 'mline',
  aliases: ['ml'],
  title: 'Multiline',
  summary: 'Draw parallel lines along one path, such as a wall. The scale is its width',
  group: 'Draw',
  drawsOnFaces: true,
  async run({ ask, add, say, workspace }) {
    const settings = workspace.memory.multiline;
    const points: Vec3[] = [];
    while (points.length === 0) {
      say(`Justification ${settings.justification}, scale ${settings.scale}, style ${settings.style.name}`);
      const answer = await ask.point('Start point', { options: ['Justification', 'Scale', 'STyle'] });
      if (answer === 'Justification')
        settings.justification = ({ Top: 'top', Zero: 'zero', Bottom: 'bottom' } as const)[
          await ask.option('Justification', ['Top', 'Zero', 'Bottom'])
        ];
      else if (answer === 'Scale')
        settings.scale = await ask.length('Scale', { fallback: settings.scale, refuse: notZero });
      else if (answer === 'STyle') {
        const styles = [
          ...entriesOfKind(workspace.entities, 'multiline').map(([, { style }]) => style),
          ...SUPPLIED,
        ].filter((style, _, all) => findNamed(all, style.name) === style);
        settings.style = await ask.parsed('Style', (name) => needNamed(styles, name, 'multiline style'), {
          fallback: settings.style.name,
          suggestions: namesOf(styles),
        });
      } else points.push(answer);
    }
    function make(through: readonly Vec3[], closed?: true): Shape {
      const shape = { ...settings, closed, ...normalField(workspace.workNormal) };
      return { kind: 'multiline', ...shape, vertices: verticesThrough(through, shape) };
    }
    for (;;) {
      const from = points[points.length - 1];
      const answer = await ask.point('Next point', {
        from,
        options: points.length > 2 ? ['Close', 'Undo'] : points.length > 1 ? ['Undo'] : [],
        ends: true,
        refuse: notAt(from),
        preview: (to) => [make([...points, to])],
      });
      if (answer === undefined) return points.length > 1 ? add(make(points)) : undefined;
      if (answer === 'Close') return add(make(samePoint(from, points[0]) ? points.slice(0, -1) : points, true));
      if (answer === 'Undo') points.pop();
      else points.push(answer);
    }
  },
});
