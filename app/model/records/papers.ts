import type { Vec2 } from '../../geometry/vector';
import { nameKey } from './tables';

/** Each size is the portrait width and height in millimetres. */
export const PAPERS: Readonly<Record<string, Vec2>> = {
  A0: [841, 1189],
  A1: [594, 841],
  A2: [420, 594],
  A3: [297, 420],
  A4: [210, 297],
  A5: [148, 210],
  Letter: [215.9, 279.4],
  Legal: [215.9, 355.6],
  Tabloid: [279.4, 431.8],
  'ANSI-A': [215.9, 279.4],
  'ANSI-B': [279.4, 431.8],
  'ANSI-C': [431.8, 558.8],
  'ANSI-D': [558.8, 863.6],
  'ANSI-E': [863.6, 1117.6],
  'Arch-A': [228.6, 304.8],
  'Arch-B': [304.8, 457.2],
  'Arch-C': [457.2, 609.6],
  'Arch-D': [609.6, 914.4],
  'Arch-E': [914.4, 1219.2],
};

export const paperNamed = (name: string): Vec2 | undefined =>
  Object.entries(PAPERS).find(([known]) => nameKey(known) === nameKey(name).replace(/[ _]/, '-'))?.[1];

/** Names the paper that matches a size to within a millimetre, in portrait or landscape. */
export function paperNameOf(sizeMm: Vec2): string | undefined {
  const [short, long] = [Math.min(...sizeMm), Math.max(...sizeMm)];
  return Object.keys(PAPERS).findLast(
    (name) =>
      Math.abs(PAPERS[name][0] - short) < 1 &&
      Math.abs(PAPERS[name][1] - long) < 1 &&
      !['Letter', 'Tabloid'].includes(name),
  );
}

export const turnedPaper = (sizeMm: Vec2, landscape: boolean): Vec2 =>
  landscape ? [Math.max(...sizeMm), Math.min(...sizeMm)] : [Math.min(...sizeMm), Math.max(...sizeMm)];
