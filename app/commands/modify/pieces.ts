/** Commands that take objects apart and put them together. */

import { UserError } from '../../base/errors';
import { changesFigures, exploded } from '../../editing/explode';
import { checkIsOwn } from '../../editing/external-references';
import { changesFor, joined } from '../../editing/join';
import type { Path } from '../../editing/path';
import { compare, pathOf, pieceOf, placeNear, pointOf, without } from '../../editing/path';
import { outlinesOf } from '../../editing/text-outlines';
import { touches } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { changeableCurve, removalPreview } from '../../interaction/picks';
import type { EntityId } from '../../model/document/entity-table';
import type { MText } from '../../model/entities/mtext';
import type { Entity, Shape } from '../../model/entities/registry';
import type { Text } from '../../model/entities/text';
import { withForeignOf } from '../../model/records/identity';
import { findNamed } from '../../model/records/tables';
import { askForEntries } from './transform';

/**
 * Splits a path into the parts kept and removed. On a closed curve the gap runs forwards from the first point, which on
 * a circle is anticlockwise.
 */
function broken(path: Path, first: Vec3, second: Vec3): { kept: Entity[]; gone: Entity[] } {
  const places = [placeNear(path, first), placeNear(path, second)];
  const atOnePoint = touches(pointOf(path, places[0]), pointOf(path, places[1]));
  if (atOnePoint && path.closed) {
    if (path.entity.kind !== 'polyline') throw new UserError('A closed curve has to be broken at two points');
    return { kept: pieceOf(path, places[0], places[0]), gone: [] };
  }
  const [from, to] = path.closed && path.entity.kind !== 'polyline' ? places : places.sort(compare);
  return { kept: without(path, from, to), gone: atOnePoint ? [] : pieceOf(path, from, to) };
}

export const breakGap = defineCommand({
  name: 'break',
  aliases: ['br'],
  title: 'Break',
  summary: 'Remove the part of a curve between two points',
  group: 'Modify',
  async run({ ask, workspace }) {
    const { id, path, at } = await ask.entity('Curve, at the first point', changeableCurve);
    let first = at;
    const preview = (second: Vec3): Shape[] => removalPreview(broken(path, first, second).gone);
    workspace.lastPoint = first;
    let second = await ask.point('Second point', { options: ['First'], preview });
    if (second === 'First') {
      first = await ask.point('First point');
      second = await ask.point('Second point', { preview });
    }
    workspace.replace(id, broken(path, first, second).kept);
  },
});

export const breakAtPoint = defineCommand({
  name: 'breakatpoint',
  title: 'Break at a point',
  summary: 'Cut a curve in two',
  group: 'Modify',
  async run({ ask, workspace }) {
    const { id, path } = await ask.entity('Curve', changeableCurve);
    const at = await ask.point('Point', {
      preview: (point) => removalPreview(broken(path, point, point).kept.slice(1)),
    });
    workspace.replace(id, broken(path, at, at).kept);
  },
});

export const join = defineCommand({
  name: 'join',
  aliases: ['j'],
  title: 'Join',
  summary: 'Make one object of curves that meet, or that lie along one line or circle',
  group: 'Modify',
  async run(context) {
    const { workspace, say } = context;
    const entries = await askForEntries(context);
    const open = entries.flatMap(([id, entity]): [EntityId, Path][] => {
      const path = entity.kind === 'ray' || entity.kind === 'xline' ? undefined : pathOf(entity);
      return path && !path.closed ? [[id, path]] : [];
    });
    const results = joined(open, 0, workspace.workNormal);
    if (results.length === 0) throw new UserError('No two of these meet at their ends');
    workspace.put(changesFor(results));
    const count = results.reduce((sum, { ids }) => sum + ids.length, 0);
    say(
      `Joined ${count} into ${results.length}${count < entries.length ? `, and left ${entries.length - count} as they are` : ''}`,
    );
  },
});

const hasAttachedData = ({ foreign }: Entity): boolean => Boolean(foreign?.extended?.length || foreign?.dictionary);

export const explode = defineCommand({
  name: 'explode',
  aliases: ['x'],
  title: 'Explode',
  summary: 'Take polylines, blocks, dimensions and leaders apart',
  group: 'Modify',
  async run(context) {
    const { workspace, say } = context;
    const entries = await askForEntries(context);
    const results = entries.flatMap(([id, entity]) => {
      if (entity.kind === 'insert')
        checkIsOwn(findNamed(workspace.drawing.blocks, entity.block), workspace.drawing.blocks);
      const pieces = exploded(entity, workspace.tables, workspace.compiler.fonts);
      return pieces ? [{ id, entity, pieces }] : [];
    });
    if (results.length === 0) throw new UserError('None of that has parts');
    workspace.put(results.map(({ id }) => [id, null]));
    // A polyline's segments are still the thing that its data describes, which the parts of a block or a dimension are not.
    workspace.add(
      results.flatMap(({ entity, pieces }) =>
        entity.kind === 'polyline' ? pieces.map((piece) => withForeignOf<Entity>(entity, piece)) : pieces,
      ),
    );
    const stripped = results.filter(
      ({ entity, pieces }) => hasAttachedData(entity) && (entity.kind !== 'polyline' || pieces.length === 0),
    );
    if (stripped.length > 0)
      say(`${stripped.length} had extended data or an extension dictionary, which the parts do not keep`);
    if (results.some(({ entity, pieces }) => changesFigures(entity, pieces, workspace.tables)))
      say('The dimensions of a scaled block now measure it at that scale, so their figures have changed');
    if (results.length < entries.length) say(`${entries.length - results.length} had no parts`);
    if (
      results.some(
        ({ entity }) =>
          entity.kind === 'polyline' && entity.vertices.some((vertex) => vertex.startWidth || vertex.endWidth),
      )
    )
      say('Lines and arcs have no widths, so those are gone');
  },
});

export const txtexp = defineCommand({
  name: 'txtexp',
  title: 'Text to outlines',
  summary: 'Turn text into the curves of its letters',
  group: 'Modify',
  async run(context) {
    const { workspace, say } = context;
    const entries = await askForEntries(context);
    const texts = entries.filter(
      (entry): entry is [EntityId, Text | MText] => entry[1].kind === 'text' || entry[1].kind === 'mtext',
    );
    if (texts.length === 0) throw new UserError('There is no text among those');
    workspace.put(texts.map(([id]) => [id, null]));
    workspace.add(texts.flatMap(([, text]) => outlinesOf(text, workspace.resources)));
    if (texts.length < entries.length) say(`${entries.length - texts.length} were not text`);
  },
});
