import { cohenSutherland } from './cohen-sutherland';
import { cyrusBeck } from './cyrus-beck';
import { liangBarsky } from './liang-barsky';
import type { LineClipper } from './line-clipper';
import { nichollLeeNicholl } from './nicholl-lee-nicholl';

export const LINE_CLIPPERS = {
  'cohen-sutherland': cohenSutherland,
  'liang-barsky': liangBarsky,
  'cyrus-beck': cyrusBeck,
  'nicholl-lee-nicholl': nichollLeeNicholl,
} as const satisfies Record<string, LineClipper>;

export type LineClipperName = keyof typeof LINE_CLIPPERS;
