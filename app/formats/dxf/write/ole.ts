/** An OLE object can be moved and resized, since its place is only the corners of its frame. */

import { transformPoint } from '../../../geometry/matrix';
import type { ForeignEntity } from '../../../model/entities/foreign';
import { placementMatrix } from '../../../model/entities/insert';
import { mapGroups } from '../../../model/records/foreign';
import { CORNERS_AT, cornersOfOle } from '../../ole/picture';
import { valueIn } from '../foreign-rules';
import { bytesOfHex, hexOfBytes } from '../group-codes';

/** The entity with its groups where its picture is now. Undefined for another type, or a frame that is not upright. */
export function withOleMoved(entity: ForeignEntity): ForeignEntity | undefined {
  const { type, picture, groups } = entity;
  if (type !== 'OLE2FRAME' || !picture || picture.rotationDegrees || picture.normal || (picture.scale?.[0] ?? 1) < 0)
    return undefined;
  const head = bytesOfHex(String(valueIn(groups, 310) ?? '').trim());
  const corners = cornersOfOle(head)?.map((corner) => transformPoint(placementMatrix(picture), corner));
  if (!corners) return undefined;
  const view = new DataView(head.buffer);
  for (const [i, value] of corners.flat().entries()) view.setFloat64(CORNERS_AT + 8 * i, value, true);
  const [[left, top, high], , [right, bottom, low]] = corners;
  const changes = new Map<number, string | number>([
    [310, hexOfBytes(head)],
    [10, left],
    [20, top],
    [30, high],
    [11, right],
    [21, bottom],
    [31, low],
  ]);
  const changed = mapGroups(groups, (code, value) => {
    const change = changes.get(code);
    changes.delete(code);
    return change ?? value;
  });
  return { ...entity, groups: changed, isDisplaced: undefined };
}
