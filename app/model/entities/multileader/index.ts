/** A text or a block with any number of leaders, which stay attached to it. */

import { samePoint } from '../../../geometry/tolerance';
import { Z_AXIS } from '../../../geometry/vector';
import { ARROWS } from '../../records/dimension-style';
import { choice, field, type Property, property } from '../../records/property';
import { mapList, mapOptionalName, type ReferenceMap, withField } from '../../records/references';
import { editableText } from '../editable-text';
import { insert } from '../insert';
import type { EntityKind } from '../kind';
import { mtext } from '../mtext';
import { describePieces, mapStrokeReferences } from '../pieces';
import { isVertical, multileaderPieces, refitted } from './layout';
import { type Arrow, ATTACHMENTS, type Attachment, type Multileader, PATHS, schema } from './record';
import { multileaderGrips, stretchMultileader, transformMultileader, withDogleg } from './reshape';

const mapArrow = <T extends { readonly arrow?: Arrow }>(holder: T, map: ReferenceMap): T =>
  withField(holder, 'arrow', holder.arrow && mapOptionalName(holder.arrow, 'block', 'blocks', map));

/** A property of the note or the block, as one of the multileader. */
function ofContent<K extends 'note' | 'block'>(
  key: K,
  { get, set, ...rest }: Property<NonNullable<Multileader[K]>>,
): Property<Multileader> {
  return {
    ...rest,
    get: (entity, tables) => entity[key] && get(entity[key], tables),
    set:
      set &&
      ((entity, value, tables) => (entity[key] ? { ...entity, [key]: set(entity[key], value, tables) } : entity)),
  };
}

/** The lines lose arrows of their own, so that the change shows on all of them. */
const withArrow = (entity: Multileader, arrow: Arrow): Multileader => ({
  ...entity,
  arrow,
  branches: entity.branches.map((branch) => ({ ...branch, lines: branch.lines.map(({ arrow: _, ...line }) => line) })),
});

const NOTE_LABELS = ['Text', 'Style', 'Height', 'Wrap width', 'Line spacing', 'Hide behind'];

const properties: Property<Multileader>[] = [
  ...mtext.properties.filter(({ label }) => NOTE_LABELS.includes(label)).map((each) => ofContent('note', each)),
  property(
    'Frame',
    'flag',
    ({ note, framed }) => note && framed === true,
    (entity, framed) => ({ ...entity, framed }),
  ),
  {
    ...property<Multileader, 'choice'>(
      'Attachment',
      'choice',
      ({ note, branches: [first] }) => (note && first && !isVertical(first) ? first.attachment : undefined),
      (entity, chosen) => ({
        ...entity,
        branches: entity.branches.map((branch) => ({ ...branch, attachment: chosen as Attachment })),
      }),
    ),
    choices: () => ATTACHMENTS.slice(0, -2),
  },
  property('Block', 'text', ({ block }) => block?.block),
  choice('Leader', 'path', PATHS),
  {
    ...property<Multileader, 'choice'>(
      'Arrow',
      'choice',
      ({ arrow }) => arrow.shape ?? 'closed',
      (entity, shape) => withArrow(entity, { size: entity.arrow.size, shape: shape as Arrow['shape'] }),
    ),
    choices: () => ARROWS,
  },
  property(
    'Arrow size',
    'length',
    ({ arrow }) => arrow.size,
    (entity, size) => withArrow(entity, { ...entity.arrow, size }),
  ),
  property(
    'Landing',
    'length',
    ({ branches: [first] }) => (first && !isVertical(first) ? first.dogleg : undefined),
    (entity, length) => entity.branches.reduce((all, _, i) => withDogleg(all, all.branches[i], length), entity),
  ),
  { ...field<Multileader, 'length'>('Landing gap', 'length', 'gap'), get: ({ note, gap }) => note && gap },
];

export const multileader: EntityKind<Multileader> = {
  schema,
  role: 'notation',
  mapReferences(entity, map) {
    const branches = mapList(entity.branches, (branch) =>
      withField(
        branch,
        'lines',
        mapList(branch.lines, (line) => mapArrow(mapStrokeReferences(line, map), map)),
      ),
    );
    let next = withField(mapArrow(entity, map), 'branches', branches);
    next = withField(next, 'stroke', mapStrokeReferences(entity.stroke, map));
    next = withField(next, 'note', entity.note && mtext.mapReferences(entity.note, map));
    return withField(next, 'block', entity.block && insert.mapReferences(entity.block, map));
  },
  instances: ({ block }) => block && { block: block.block, count: 1 },
  furtherBlocks: ({ arrow, branches }) =>
    branches.flatMap(({ lines }) => lines.flatMap((line) => (line.arrow ?? arrow).block ?? [])),
  describe(entity, sink, resources) {
    sink.facing(entity.normal ?? Z_AXIS);
    describePieces(multileaderPieces(entity, resources), sink, resources);
  },
  transform: transformMultileader,
  stretch: stretchMultileader,
  grips: multileaderGrips,
  explode: (entity, resources) => ({ pieces: multileaderPieces(entity, resources) }),
  texts({ note, block }, resources, encode) {
    if (note) return [editableText(note, encode, (owner, text) => ({ ...owner, note: { ...note, text } }))];
    return (block ? (insert.texts?.(block, resources, encode) ?? []) : []).map(({ withText, ...rest }) => ({
      ...rest,
      withText: (owner, typed) => ({ ...owner, block: owner.block && withText(owner.block, typed) }),
    }));
  },
  matchStyle: (entity, { arrow, path, stroke, gap, framed, note }) => ({
    ...withArrow(entity, arrow),
    ...{ path, stroke, gap, framed },
    note: entity.note && note ? { ...entity.note, height: note.height, style: note.style } : entity.note,
  }),
  /** An edit that moves the text or a landing has placed them already. */
  afterEdit(old, now, resources) {
    const staysPut =
      old.note &&
      now.note &&
      samePoint(old.note.at, now.note.at) &&
      old.branches.length === now.branches.length &&
      now.branches.every(({ landing }, i) => samePoint(landing, old.branches[i].landing));
    return staysPut ? refitted(old, now, resources) : now;
  },
  ownProperties: ({ block }, tables) =>
    (block ? (insert.ownProperties?.(block, tables) ?? []) : []).map((each) => ofContent('block', each)),
  properties,
};
