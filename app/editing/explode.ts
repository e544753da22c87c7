/** Takes compound entities apart, one level. */

import type { Curve } from '../geometry/curve';
import { curveLength } from '../geometry/curve';
import { type Matrix, multiply, transformVector } from '../geometry/matrix';
import { isSquarePair, transformCurve, translation } from '../geometry/transforms';
import { magnitude, scale, type Vec3, X_AXIS, Y_AXIS } from '../geometry/vector';
import type { DrawingTables } from '../model/document/drawing';
import { entitiesIn } from '../model/document/entity-table';
import { unlinked } from '../model/document/handles';
import type { Graphics } from '../model/entities/dimension/graphics';
import { dimensionStyleOf } from '../model/entities/dimension/record';
import { shownText } from '../model/entities/dimension/text';
import { placementMatrix } from '../model/entities/insert';
import type { Exploded } from '../model/entities/kind';
import { type Entity, kindOf } from '../model/entities/registry';
import { type Appearance, appearanceOf, BY_BLOCK } from '../model/records/appearance';
import { recordOfCurve } from '../model/records/curve-record';
import { BASE_LAYER, findNamed } from '../model/records/tables';
import type { Fonts } from '../model/text/fonts';
import { asCurve } from './path';

const piecesOfCurves = (owner: Entity, curves: readonly Curve[]): Entity[] =>
  curves.filter((curve) => curveLength(curve) > 0).map((curve) => asCurve(owner, curve));

function piecesOfGraphics(owner: Entity, graphics: Graphics, normal: Vec3 | undefined): Entity[] {
  const { lines, fills, texts, blocks = [], parts = [] } = graphics;
  const solids = fills.map(
    (loop): Entity => ({
      kind: 'hatch',
      ...appearanceOf(owner),
      loops: [loop.map((curve) => recordOfCurve(curve))],
      normal,
    }),
  );
  const inserts = blocks.map((placement): Entity => ({ kind: 'insert', ...appearanceOf(owner), ...placement }));
  const others = parts.flatMap((part) =>
    piecesOfGraphics({ kind: 'point', at: [0, 0, 0], ...part.appearance }, part, normal),
  );
  return [...piecesOfCurves(owner, lines), ...solids, ...inserts, ...others, ...texts];
}

/** A member keeps the colour, linetype and weight that it had within its insert. */
function inheriting(member: Entity, owner: Appearance): Entity {
  const own = <K extends 'colour' | 'linetype' | 'lineweightMm' | 'transparency'>(key: K): Appearance[K] =>
    member[key] === BY_BLOCK ? owner[key] : member[key];
  const layer = member.layer === BASE_LAYER ? owner.layer : member.layer;
  return {
    ...unlinked(member),
    layer,
    colour: own('colour'),
    linetype: own('linetype'),
    lineweightMm: own('lineweightMm'),
    transparency: own('transparency'),
  };
}

/** Under an uneven scale a circle becomes an ellipse, and what cannot be stretched whole is taken further apart. */
function mapped(entity: Entity, m: Matrix, drawing: DrawingTables, fonts: Fonts): Entity[] {
  const kind = kindOf(entity);
  const curves = kind.curves?.(entity) ?? [];
  if (isSquarePair(transformVector(m, X_AXIS), transformVector(m, Y_AXIS))) return [kind.transform(entity, m)];
  if (curves.some((curve) => curve.type === 'conic'))
    return curves.map((curve) => asCurve(entity, transformCurve(curve, m)));
  const inner = kind.instances ? exploded(entity, drawing, fonts) : undefined;
  return inner ? inner.flatMap((piece) => mapped(piece, m, drawing, fonts)) : [kind.transform(entity, m)];
}

/** A dimension that is about to be scaled from another unit into the drawing's, set to read and look as it does now. */
function converted(member: Entity, unitFactor: number, drawing: DrawingTables): Entity {
  if (member.kind !== 'dimension') return member;
  const style = dimensionStyleOf(member, drawing);
  const lengthFactor = Number((style.lengthFactor / unitFactor).toPrecision(14));
  return { ...member, overrides: { ...member.overrides, lengthFactor, scale: style.scale * unitFactor } };
}

function membersOf(
  owner: Entity,
  placement: NonNullable<Exploded['placement']>,
  drawing: DrawingTables,
  fonts: Fonts,
): Entity[] | undefined {
  const block = findNamed(drawing.blocks, placement.block);
  if (!block) return undefined;
  const m = multiply(placementMatrix(placement), translation(scale(block.base, -1)));
  const others = { ...drawing, blocks: drawing.blocks.filter((other) => other !== block) };
  const shown = entitiesIn(block.entities).filter(
    (member) => !(member.kind === 'text' && member.attribute) && !(member.kind === 'point' && placement.withoutPoints),
  );
  const { unitFactor } = block;
  const convertsUnit = unitFactor && Math.abs(magnitude(transformVector(m, X_AXIS)) / unitFactor - 1) < 1e-9;
  const members = convertsUnit ? shown.map((member) => converted(member, unitFactor, drawing)) : shown;
  return members.flatMap((member) => mapped(inheriting(member, owner), m, others, fonts));
}

/** Undefined for what has no parts. An insert's attribute values stay, as plain text. */
export function exploded(entity: Entity, drawing: DrawingTables, fonts: Fonts): Entity[] | undefined {
  const parts = kindOf(entity).explode?.(entity, { tables: drawing, fonts });
  if (!parts) return undefined;
  const { curves = [], graphics, placement, attributes = [], inserts = [], pieces = [] } = parts;
  const members = placement ? membersOf(entity, placement, drawing, fonts) : [];
  if (!members) return undefined;
  return [
    ...piecesOfCurves(entity, curves),
    ...(graphics ? piecesOfGraphics(entity, graphics, graphics.normal) : []),
    ...members,
    ...attributes.map((value) => inheriting(value, entity)),
    ...inserts,
    ...pieces,
  ];
}

/** An insert's members, however deeply they are nested, in its own space. Any other entity stays as it is. */
export const withoutInserts = (entity: Entity, drawing: DrawingTables, fonts: Fonts): Entity[] =>
  entity.kind === 'insert'
    ? (exploded(entity, drawing, fonts) ?? []).flatMap((member) => withoutInserts(member, drawing, fonts))
    : [entity];

/** Whether the dimensions among an insert's `pieces` read otherwise than they did within its block. */
export function changesFigures(entity: Entity, pieces: readonly Entity[], drawing: DrawingTables): boolean {
  const block = entity.kind === 'insert' ? findNamed(drawing.blocks, entity.block) : undefined;
  const figuresOf = (entities: readonly Entity[]): string =>
    entities
      .flatMap((each) =>
        each.kind === 'dimension' && each.definition ? shownText(each, each.definition, drawing) : [],
      )
      .join();
  return block !== undefined && figuresOf(entitiesIn(block.entities)) !== figuresOf(pieces);
}
