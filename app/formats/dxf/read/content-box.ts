/** Measures a layout's entities while a file is read, when there are no fonts yet. A text counts as its insertion point. */

import { type Box, boxCorners, boxOfPoints, isEmptyBox } from '../../../geometry/box';
import { pointAt } from '../../../geometry/curve';
import { transformPoint } from '../../../geometry/matrix';
import { subtract, type Vec3 } from '../../../geometry/vector';
import type { Block } from '../../../model/document/drawing';
import { entitiesIn } from '../../../model/document/entity-table';
import { hatchLoops } from '../../../model/entities/hatch';
import { type Placement, placementMatrix } from '../../../model/entities/insert';
import { type Entity, kindOf } from '../../../model/entities/registry';
import { boundaryOf } from '../../../model/entities/viewport';
import { findNamed } from '../../../model/records/tables';

/** Eighths of a curve's parameter take in the quadrants of a circle. */
const SAMPLES = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((eighths) => eighths / 8);
const DEEPEST_NESTING = 64;

export function contentBoxOf(
  entities: readonly Entity[],
  blocks: readonly Block[],
  shows: (entity: Entity) => boolean,
): Box {
  const corners = new Map<Block, readonly Vec3[]>();
  function placed(placement: Placement, depth: number): Vec3[] {
    const block = findNamed(blocks, placement.block);
    if (!block || depth > DEEPEST_NESTING) return [];
    if (!corners.has(block)) {
      // The empty entry ends the descent into a block that contains itself.
      corners.set(block, []);
      const box = boxOf(entitiesIn(block.entities), depth + 1);
      if (!isEmptyBox(box)) corners.set(block, boxCorners(box));
    }
    const toSpace = placementMatrix(placement);
    return (corners.get(block) ?? []).map((corner) => transformPoint(toSpace, subtract(corner, block.base)));
  }
  function pointsOf(entity: Entity, depth: number): Vec3[] {
    if (entity.kind === 'insert') return entity.clip ? [] : placed(entity, depth);
    if (entity.kind === 'dimension') return entity.picture ? placed(entity.picture, depth) : [];
    if (entity.kind === 'text' || entity.kind === 'mtext') return entity.text.trim() ? [entity.at] : [];
    const curves =
      entity.kind === 'viewport'
        ? boundaryOf(entity)
        : entity.kind === 'hatch'
          ? hatchLoops(entity).flat()
          : (kindOf(entity).curves?.(entity) ?? []);
    return curves.flatMap((curve) => SAMPLES.map((t) => pointAt(curve, t)));
  }
  const boxOf = (members: readonly Entity[], depth: number): Box =>
    boxOfPoints(members.filter(shows).flatMap((entity) => pointsOf(entity, depth).flat()));
  return boxOf(entities, 0);
}
