/** The program's own settings. A value that cannot be used gives way to its default, and the rest stay. */

import * as v from 'valibot';
import { SNAP_KINDS } from '../model/records/snap-kinds';

const PREFERENCES_VERSION = 1;
export const THEMES = ['dark', 'light', 'system'] as const;
export const SCROLLING = ['automatic', 'zoom', 'pan'] as const;
export const POLAR_STEPS = [90, 45, 30, 22.5, 15, 10, 5];

const switched = (usual: boolean): v.GenericSchema<unknown, boolean> => v.fallback(v.boolean(), usual);

/** Fields that a newer release wrote are carried along. */
const schema = v.looseObject({
  version: v.fallback(v.number(), PREFERENCES_VERSION),
  theme: v.fallback(v.picklist(THEMES), 'dark'),
  scrolling: v.fallback(v.picklist(SCROLLING), 'automatic'),
  rightClickEnters: switched(true),
  cursorInput: switched(true),
  grid: switched(true),
  gridSnap: switched(false),
  objectSnap: switched(true),
  snaps: v.fallback(
    v.array(v.picklist(SNAP_KINDS)),
    SNAP_KINDS.filter((kind) => !['nearest', 'centroid', 'apparent', 'parallel'].includes(kind)),
  ),
  ortho: switched(false),
  polar: switched(true),
  polarDegrees: v.fallback(v.pipe(v.number(), v.minValue(1), v.maxValue(90)), 45),
  tracking: switched(true),
  drawOnFaces: switched(true),
});

export type Preferences = Readonly<v.InferOutput<typeof schema>>;

/** `ignored` names what the text held that could not be used. */
export function readPreferences(text: string | undefined): { preferences: Preferences; ignored: string[] } {
  let given: Record<string, unknown>;
  try {
    given = v.parse(v.looseObject({}), JSON.parse(text?.trim() || '{}'));
  } catch {
    return { preferences: v.parse(schema, {}), ignored: ['the whole file'] };
  }
  const preferences = v.parse(schema, given);
  return {
    preferences,
    ignored: Object.keys(given).filter((key) => JSON.stringify(given[key]) !== JSON.stringify(preferences[key])),
  };
}

export const writePreferences = (preferences: Preferences): string => `${JSON.stringify(preferences, null, 2)}\n`;
