/** A seeded drawing of any size at one density: lines, polylines, circles, arcs and text on eight layers, in no order. */

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeModel } from '../../app/formats/save';
import { newDrawing } from '../../app/model/document/drawing';
import { toPages } from '../../app/model/document/entity-table';
import { newLayer } from '../../app/model/records/tables';
import { Compiler } from '../../app/render/scene/compiler';
import { writeAtomically } from '../../main/atomic-file';
import { fonts } from '../support/engine';
import { seeded } from '../support/random';

const LAYERS = Array.from({ length: 8 }, (_, i) => ({ ...newLayer(`Layer ${i}`), colour: i + 1 }));
export const sideOf = (count) => 20 * Math.sqrt(count);

export function scattered(count) {
  const random = seeded(7);
  const short = (value) => Math.round(value * 1e4) / 1e4;
  const entities = Array.from({ length: count }, (_, i) => {
    const at = [short(random(0, 1.6 * sideOf(count))), short(random(0, sideOf(count) / 1.1)), 0];
    const near = () => [short(at[0] + random(-15, 15)), short(at[1] + random(-15, 15)), 0];
    const [layer, kind] = [LAYERS[(i >> 4) % 8].name, i % 20];
    if (kind < 12) return { kind: 'line', layer, from: at, to: near() };
    if (kind < 15)
      return { kind: 'polyline', layer, vertices: [at, near(), near(), near()].map((point) => ({ at: point })) };
    if (kind < 17) return { kind: 'circle', layer, centre: at, radius: short(random(1, 8)) };
    if (kind < 19)
      return { kind: 'arc', layer, centre: at, radius: short(random(1, 8)), startDegrees: i % 360, sweepDegrees: 100 };
    return { kind: 'text', layer, at, height: 2.5, text: `P${i % 1000}` };
  });
  return { ...newDrawing(), layers: [newLayer('0'), ...LAYERS], entities: toPages(entities) };
}

/** As a DXF 2000, which every peer reads. It is written once. */
export async function scatteredFile(count) {
  const path = resolve(`node_modules/.cache/casement/bench/scattered-${count}.dxf`);
  if (!existsSync(path))
    await writeAtomically(
      path,
      writeModel(scattered(count), 'dxf', new Compiler(fonts), { dxfVersion: '2000' }).chunks,
    );
  return path;
}
