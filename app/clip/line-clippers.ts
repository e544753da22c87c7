import { cohenSutherland } from './cohen-sutherland';
import { liangBarsky } from './liang-barsky';
import type { LineClipper } from './line-clipper';

export const LINE_CLIPPERS = {
  'cohen-sutherland': cohenSutherland,
  'liang-barsky': liangBarsky,
} as const satisfies Record<string, LineClipper>;

export type LineClipperName = keyof typeof LINE_CLIPPERS;
