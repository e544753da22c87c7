/** The groups of what a DWG stores to show entities that Casement does not read. */

import * as acad from '@node-projects/acad-ts';
import { hexOfBytes } from '../dxf/group-codes';
import type { DwgPairs } from './tags';

const BYTES_A_GROUP = 127;

// acad-ts would decode proxy graphics without their text. Their bytes are kept instead, and read as a DXF's are.
acad.ProxyGeometryReader.readGeometries = (bytes) => [bytes as never];

function binaryPairs(lengthCode: number, bytes: Uint8Array): DwgPairs {
  const pairs: (string | number)[] = [lengthCode, bytes.length];
  for (let at = 0; at < bytes.length; at += BYTES_A_GROUP)
    pairs.push(310, hexOfBytes(bytes.subarray(at, at + BYTES_A_GROUP)));
  return pairs;
}

export function proxyPairs({ proxyGeometries: [bytes] }: acad.Entity): DwgPairs {
  return bytes instanceof Uint8Array ? binaryPairs(92, bytes) : [];
}

// biome-ignore format: a group a few codes
export const olePairs = (frame: acad.Ole2Frame): DwgPairs => [
  100, 'AcDbOle2Frame', 70, 2, 3, frame.sourceApplication ?? '', 10, frame.upperLeftCorner, 11, frame.lowerRightCorner,
  71, frame.oleObjectType, 72, frame.owner instanceof acad.BlockRecord && /^\*paper/i.test(frame.owner.name), 73, 0,
  ...binaryPairs(90, frame.binaryData), 1, 'OLE',
];
