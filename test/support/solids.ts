import { lengthOfAll } from '../../app/geometry/curve';
import { identity } from '../../app/geometry/matrix';
import { rotation, translation } from '../../app/geometry/transforms';
import { normalize, ORIGIN } from '../../app/geometry/vector';
import { standardCamera } from '../../app/model/camera/standard-views';
import { kindOf } from '../../app/model/entities/registry';
import { placedBy } from '../../app/model/solid/recipe';
import { flatDrawingOf } from '../../app/plot/flat/drawing';
import { drawBand, withExactLines } from '../../app/render/frame/frame';
import { PAPER_SETTINGS } from '../../app/render/paint/render-settings';
import { zoomToExtents } from '../../app/render/picking/navigation';
import { Compiler } from '../../app/render/scene/compiler';
import { SpatialIndex } from '../../app/render/scene/spatial-index';
import { fonts, rasterizer } from './engine';

export const solidAt = (recipe, m = identity(), entityProperties = {}) => ({
  kind: 'solid',
  ...placedBy(recipe, m),
  ...entityProperties,
});
export const boxAt = (corner, [length, width, height], entityProperties = {}) =>
  solidAt({ type: 'box', length, width, height }, translation(corner), entityProperties);

export const anyTurn = (random) =>
  rotation(ORIGIN, normalize([random(-1, 1), random(-1, 1), random(-1, 1)]), random(0, 360));

export function anyRecipe(random, types = ['box', 'box', 'wedge', 'cylinder', 'cone', 'sphere', 'torus']) {
  const size = () => random(15, 60);
  const type = types[Math.floor(random(0, types.length))];
  if (type === 'box' || type === 'wedge') return { type, length: size(), width: size(), height: size() };
  if (type === 'torus') return { type, radius: random(18, 30), tubeRadius: random(4, 12) };
  return {
    type,
    radius: size() / 2,
    ...(type !== 'sphere' && { height: size() }),
    ...(type === 'cone' && { topRadius: 0 }),
  };
}

/** A ring with waves on it, as an open-ended source of smooth meshes. It has twice `round` times `across` triangles. */
export function wavyRing(round, across) {
  const [points, faces] = [[], []];
  for (let i = 0; i < round; i++) {
    for (let j = 0; j < across; j++) {
      const [u, w] = [(2 * Math.PI * i) / round, (2 * Math.PI * j) / across];
      const tube = 14 + 2.5 * Math.sin(9 * u) * Math.cos(3 * w);
      points.push((40 + tube * Math.cos(w)) * Math.cos(u), (40 + tube * Math.cos(w)) * Math.sin(u), tube * Math.sin(w));
      const at = (di, dj) => ((i + di) % round) * across + ((j + dj) % across);
      faces.push(3, at(0, 0), at(1, 0), at(1, 1), 3, at(0, 0), at(1, 1), at(0, 1));
    }
  }
  return { kind: 'mesh', points, faces };
}

export function fittedView(list, name, viewState = {}, widthPx = 400, heightPx = 300) {
  const view = { widthPx, heightPx, camera: typeof name === 'string' ? standardCamera(name) : name, ...viewState };
  return { ...view, camera: zoomToExtents(view, list) };
}

export function renderExactly(list, view, settings = {}, band = { topPx: 0, rows: view.heightPx }) {
  return drawBand(
    list,
    new SpatialIndex(),
    withExactLines(list, { view, settings: { ...PAPER_SETTINGS, ...settings } }),
    band,
    rasterizer,
  );
}

/** A view laid flat: its entities, and the length of its seen and its hidden lines. */
export function flatOf(drawing, name, style, viewState = {}) {
  const compiler = new Compiler(fonts);
  const view = fittedView(compiler.listOf(drawing), name, { style, ...viewState });
  const entities = flatDrawingOf(drawing, compiler, { view, plotting: false }).flat.entities.flat();
  const lengthOf = (hidden) =>
    lengthOfAll(
      entities
        .filter(({ layer }) => (layer === 'Hidden') === hidden)
        .flatMap((entity) => kindOf(entity).curves?.(entity) ?? []),
    );
  return { entities, kinds: entities.map(({ kind }) => kind).sort(), seen: lengthOf(false), hidden: lengthOf(true) };
}
