/** Takes compound entities apart, one level. */

import { curveLength } from '../geometry/curve';
import { type Matrix, multiply, transformVector } from '../geometry/matrix';
import { vectorIn } from '../geometry/plane';
import { isSquarePair, transformCurve, translation } from '../geometry/transforms';
import { scale, type Vec3, X_AXIS, Y_AXIS } from '../geometry/vector';
import type { DrawingTables } from '../model/document/drawing';
import { entitiesIn } from '../model/document/entity-table';
import { unlinked } from '../model/document/handles';
import type { Graphics } from '../model/entities/dimension/graphics';
import { layOutDimension } from '../model/entities/dimension/layout';
import { type Insert, type Placement, placementMatrix } from '../model/entities/insert';
import type { Resources } from '../model/entities/kind';
import { layOutLeader } from '../model/entities/leader';
import { type Entity, kindOf } from '../model/entities/registry';
import { letteringPlane } from '../model/entities/text';
import { layOutTolerance } from '../model/entities/tolerance';
import { type Appearance, appearanceOf, BY_BLOCK } from '../model/records/appearance';
import { recordOfCurve } from '../model/records/curve-record';
import { BASE_LAYER, findNamed } from '../model/records/tables';
import type { Fonts } from '../model/text/fonts';
import { asCurve } from './path';

function piecesOfGraphics(owner: Entity, { lines, fills, texts }: Graphics, normal: Vec3 | undefined): Entity[] {
  const solids = fills.map(
    (loop): Entity => ({
      kind: 'hatch',
      ...appearanceOf(owner),
      loops: [loop.map((curve) => recordOfCurve(curve))],
      normal,
    }),
  );
  return [...lines.filter((line) => curveLength(line) > 0).map((line) => asCurve(owner, line)), ...solids, ...texts];
}

/** A member keeps the look that it had within its insert. */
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
  const inner = entity.kind === 'insert' || entity.kind === 'dimension' ? exploded(entity, drawing, fonts) : undefined;
  return inner ? inner.flatMap((piece) => mapped(piece, m, drawing, fonts)) : [kind.transform(entity, m)];
}

function membersOf(owner: Entity, placement: Placement, drawing: DrawingTables, fonts: Fonts): Entity[] | undefined {
  const block = findNamed(drawing.blocks, placement.block);
  if (!block) return undefined;
  const m = multiply(placementMatrix(placement), translation(scale(block.base, -1)));
  const others = { ...drawing, blocks: drawing.blocks.filter((other) => other !== block) };
  const shown = entitiesIn(block.entities).filter(
    (member) =>
      !(member.kind === 'text' && member.attribute) && !(member.kind === 'point' && owner.kind === 'dimension'),
  );
  return shown.flatMap((member) => mapped(inheriting(member, owner), m, others, fonts));
}

function cellsOf({ grid, ...single }: Insert): Entity[] {
  const { columns = 1, rows = 1, spacing = [0, 0] } = grid ?? {};
  const shiftOf = (cell: number): Vec3 =>
    vectorIn(letteringPlane(single), (cell % columns) * spacing[0], Math.floor(cell / columns) * spacing[1]);
  return Array.from({ length: columns * rows }, (_, cell) =>
    kindOf<Entity>(single).transform(single, translation(shiftOf(cell))),
  );
}

/** Undefined for what has no parts. An insert's attribute values stay, as plain text. */
export function exploded(entity: Entity, drawing: DrawingTables, fonts: Fonts): Entity[] | undefined {
  const resources: Resources = { tables: drawing, fonts };
  switch (entity.kind) {
    case 'polyline':
      return kindOf(entity)
        .curves?.(entity)
        .filter((curve) => curveLength(curve) > 0)
        .map((curve) => asCurve(entity, curve));
    case 'leader':
      return piecesOfGraphics(entity, layOutLeader(entity), entity.normal);
    case 'tolerance':
      return piecesOfGraphics(entity, layOutTolerance(entity, resources), entity.normal);
    case 'dimension':
      if (entity.definition && !entity.picture)
        return piecesOfGraphics(
          entity,
          layOutDimension(entity, entity.definition, resources),
          entity.definition.normal,
        );
      return entity.picture && membersOf(entity, entity.picture, drawing, fonts);
    case 'insert':
      if (entity.grid) return cellsOf(entity);
      return membersOf(entity, entity, drawing, fonts)?.concat(
        (entity.attributes ?? []).map(({ value }) => inheriting(value, entity)),
      );
    default:
      return undefined;
  }
}
