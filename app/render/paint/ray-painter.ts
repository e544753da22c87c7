/**
 * Shades faces by ray casting: a ray for each pixel's centre finds the nearest triangle. Where the four corners of a
 * small block all meet one triangle, that is taken for the block. It is far slower than the z-buffer, and is there to be compared.
 */

import { memoize } from '../../base/memoize';
import type { ClipWindow } from '../../clip/window';
import { overlapOf, padWindow, windowRoundBox } from '../../clip/window';
import { Contours } from '../../geometry/contours';
import { toEye } from '../../geometry/eye';
import { transformVector } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { add, addScaled, dot, normalize, scale, subtract, unpack } from '../../geometry/vector';
import type { Camera, View } from '../../model/camera/camera';
import { axesOf, eyeOf, viewRay, worldToClip } from '../../model/camera/camera';
import type { Plotter } from '../../raster/plotter';
import { AMBIENT, DISJOINT, LIGHT_X, LIGHT_Y, LIGHT_Z } from '../../raster/protocol';
import type { Rgba } from '../../raster/rgba';
import { channelOf, rgba } from '../../raster/rgba';
import type { Assembly, Piece } from '../visibility/assembly';
import type { Hit } from '../visibility/ray-cast';
import { castRay } from '../visibility/ray-cast';

const BLOCK_PX = 4;

/** The colour of a triangle in the light of the eye's axes, by the mean of its corners' normals. */
export function litColour({ body, toWorld }: Piece, triangle: number, own: Rgba, camera: Camera, side: number): Rgba {
  const { right, up, back } = axesOf(camera);
  const light = addScaled(addScaled(scale(right, LIGHT_X), up, LIGHT_Y), back, LIGHT_Z);
  const normal = normalize(
    transformVector(toWorld, [0, 1, 2].map((k) => unpack(body.normals, body.normalIds[3 * triangle + k])).reduce(add)),
  );
  const colour = body.colours?.[body.triangles[3 * triangle]] ?? own;
  const [red, green, blue] = [0, 1, 2].map((k) =>
    Math.min(255, Math.round(channelOf(colour, k) * (AMBIENT + side * dot(normal, light)))),
  );
  return rgba(red, green, blue, channelOf(own, 3));
}

export function paintByRays(
  assembly: Assembly,
  colours: readonly Rgba[],
  view: View,
  scissor: ClipWindow,
  plotter: Plotter,
): void {
  const seen = windowRoundBox(assembly.box, worldToClip(view));
  const { minX, minY, maxX, maxY } = seen ? overlapOf(padWindow(seen, 1), scissor) : scissor;
  const [left, right] = [Math.floor(minX / BLOCK_PX), Math.ceil(maxX / BLOCK_PX)];
  // A pixel's ray is linear in x and y, so three rays determine all the others.
  const [start, across, down] = [
    [0.5, 0.5],
    [1.5, 0.5],
    [0.5, 1.5],
  ].map(([x, y]) => viewRay(view, [x, y]));
  const along = (part: 'origin' | 'direction', x: number, y: number): Vec3 =>
    addScaled(addScaled(start[part], subtract(across[part], start[part]), x), subtract(down[part], start[part]), y);
  const hitAt = (x: number, y: number): Hit | undefined =>
    castRay(assembly, { origin: along('origin', x, y), direction: along('direction', x, y), from: start.from });
  const lit = memoize<Piece, Map<number, Rgba>>();
  const cornersAt = (y: number): (Hit | undefined)[] =>
    Array.from({ length: right - left + 1 }, (_, i) => hitAt((left + i) * BLOCK_PX, y));
  const square = new Contours(2);
  function paint(hit: Hit | undefined, x: number, y: number, sidePx: number): void {
    if (!hit) return;
    const { piece, triangle } = hit;
    const known = lit(piece, () => new Map());
    if (!known.has(triangle)) {
      const side = Math.sign(
        dot(transformVector(piece.toWorld, unpack(piece.body.facets, triangle)), toEye(eyeOf(view.camera), hit.at)),
      );
      known.set(triangle, litColour(piece, triangle, colours[piece.owner], view.camera, side));
    }
    square.clear();
    for (const corner of [0, 1, 3, 2]) square.push(x + (corner & 1) * sidePx, y + (corner >> 1) * sidePx);
    square.endContour();
    plotter.setPen(known.get(triangle) as Rgba, 1);
    plotter.fill(square, DISJOINT);
  }
  let y = Math.floor(minY / BLOCK_PX) * BLOCK_PX;
  for (let above = cornersAt(y); y < maxY; y += BLOCK_PX) {
    const below = cornersAt(y + BLOCK_PX);
    for (let i = 0; i < right - left; i++) {
      const [x, first] = [(left + i) * BLOCK_PX, above[i]];
      if (
        [above[i + 1], below[i], below[i + 1]].every(
          (hit) => hit?.piece === first?.piece && hit?.triangle === first?.triangle,
        )
      )
        paint(first, x, y, BLOCK_PX);
      else
        for (let k = 0; k < BLOCK_PX * BLOCK_PX; k++) {
          const [column, row] = [x + (k % BLOCK_PX), y + Math.floor(k / BLOCK_PX)];
          paint(hitAt(column, row), column, row, 1);
        }
    }
    above = below;
  }
}
