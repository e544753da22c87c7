import * as v from 'valibot';
import { identityFields } from '../records/identity';
import { count, flag, fraction, name } from '../records/values';
import { type Camera, type ViewState, viewStateFields } from './camera';
import { standardCamera, type ViewName } from './standard-views';

/** Bounds are fractions of the page from its top left corner, so that an arrangement fits a window of any size. */
const boundsSchema = v.pipe(
  v.strictObject({ left: fraction, top: fraction, right: fraction, bottom: fraction }),
  v.check(({ left, top, right, bottom }) => left < right && top < bottom, 'Invalid bounds: they have no area'),
);
export type Bounds = Readonly<v.InferOutput<typeof boundsSchema>>;

export const viewportSchema = v.strictObject({
  id: count,
  bounds: boundsSchema,
  ...viewStateFields,
  maximized: flag,
});
export type Viewport = Readonly<v.InferOutput<typeof viewportSchema>>;

export const savedViewSchema = v.strictObject({ name, ...identityFields, ...viewStateFields });
export type SavedView = Readonly<v.InferOutput<typeof savedViewSchema>>;

/** The view in which another program left a drawing. `aspect` is its window's width over its height. */
export interface StoredView extends ViewState {
  readonly aspect: number;
}

export const WHOLE_PAGE: Bounds = { left: 0, top: 0, right: 1, bottom: 1 };

export const boundsOf = ({ maximized, bounds }: Viewport): Bounds => (maximized ? WHOLE_PAGE : bounds);

type Tile = readonly [view: ViewName, left: number, top: number, right: number, bottom: number];

/** In each arrangement, the last tile is the active one and lies in front. */
const ARRANGEMENTS = {
  1: [['top', 0, 0, 1, 1]],
  2: [
    ['iso', 0.5, 0, 1, 1],
    ['top', 0, 0, 0.5, 1],
  ],
  4: [
    ['three-point', 0.5, 0.5, 1, 1],
    ['front', 0, 0.5, 0.5, 1],
    ['iso', 0.5, 0, 1, 0.5],
    ['top', 0, 0, 0.5, 0.5],
  ],
} as const satisfies Record<number, readonly Tile[]>;

export type Arrangement = keyof typeof ARRANGEMENTS;

export function arrange(arrangement: Arrangement, from?: Camera): Viewport[] {
  const tiles: readonly Tile[] = ARRANGEMENTS[arrangement];
  return tiles.map(([view, left, top, right, bottom], i) => ({
    id: tiles.length - i,
    bounds: { left, top, right, bottom },
    camera: standardCamera(view, from),
    ...(view !== 'top' && { style: view === 'front' ? 'hidden-dashed' : view === 'iso' ? 'hidden' : 'shaded' }),
  }));
}

/** A window that floats over the others, stepped down from any that floats in the same place. */
export function floatingViewport(existing: readonly Viewport[], camera: Camera): Viewport {
  const corners = [0.1, 0.16, 0.22, 0.28, 0.34, 0.4, 0.46];
  const at =
    corners.find((corner) => !existing.some(({ bounds }) => bounds.left === corner && bounds.top === corner)) ?? 0.25;
  const id = Math.max(0, ...existing.map((viewport) => viewport.id)) + 1;
  return { id, bounds: { left: at, top: at, right: at + 0.5, bottom: at + 0.5 }, camera };
}
