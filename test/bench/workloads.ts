/** Seeded scenes, each as entities for Casement and as the same geometry for a canvas path. A unit is a pixel. */

import { existsSync, readFileSync } from 'node:fs';
import { openDrawing } from '../../app/formats/open';
import { newDrawing } from '../../app/model/document/drawing';
import { placedPattern } from '../../app/model/records/patterns';
import { CAPITAL_EMS } from '../../app/plot/vector/primitives';
import { sourceOf } from '../../main/files';
import { seeded } from '../support/random';
import { scripted } from '../support/session';

export const [WIDTH, HEIGHT] = [1920, 1080];

const lineweight = (widthPx) => (widthPx === 1 ? {} : { lineweightMm: (widthPx * 25.4) / 96 });
const inWorld = ([x, y]) => [x, HEIGHT - y, 0];

function trace(path, points) {
  for (const [i, [x, y]] of points.entries()) path[i === 0 ? 'moveTo' : 'lineTo'](x, y);
}

/** Some of every scene lies outside the picture, so both sides have to clip. */
const anywhere = (random) => [random(-20, WIDTH + 20), random(-20, HEIGHT + 20)];

function strokes(name, count, segments, widthPx, dashes = undefined) {
  const random = seeded(count + segments);
  const items = Array.from({ length: count }, () => {
    const points = [anywhere(random)];
    for (let i = 0, heading = random(0, 7); i < segments; i++, heading += random(-1.6, 1.6)) {
      const length = random(5, 50) * (dashes ? 6 : 1);
      points.push([points[i][0] + length * Math.cos(heading), points[i][1] + length * Math.sin(heading)]);
    }
    const shape =
      segments === 1
        ? { kind: 'line', from: inWorld(points[0]), to: inWorld(points[1]) }
        : { kind: 'polyline', vertices: points.map((point) => ({ at: inWorld(point) })) };
    const entity = { ...shape, ...lineweight(widthPx), ...(dashes && { linetype: 'Dashed' }) };
    return { entity, style: { widthPx, dashes }, addTo: (path) => trace(path, points) };
  });
  return {
    name,
    items,
    tables: dashes && { linetypes: [{ name: 'Dashed', description: '', dashes: [dashes[0], -dashes[1]] }] },
  };
}

/** Star-shaped polygons, most of them concave. */
function fills(name, count, radius, mostCorners, patterned = false) {
  const random = seeded(count);
  const items = Array.from({ length: count }, () => {
    const [x, y] = anywhere(random);
    const corners = Math.floor(random(3, mostCorners + 1));
    const points = Array.from({ length: corners }, (_, i) => {
      const [angle, reach] = [((i + random(0, 0.45)) / corners) * 2 * Math.PI, radius * random(0.3, 1)];
      return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
    });
    const loop = { kind: 'polyline', closed: true, vertices: points.map((point) => ({ at: inWorld(point) })) };
    const entity = { kind: 'hatch', loops: [[loop]] };
    if (patterned)
      return {
        entity: { ...entity, pattern: placedPattern('ANSI31', 2, random(0, 180), inWorld([x, y]), newDrawing()) },
      };
    return { entity, style: {}, addTo: (path) => trace(path, points) };
  });
  return { name, items };
}

function circles(name, count) {
  const random = seeded(count);
  const items = Array.from({ length: count }, () => {
    const [[x, y], radius] = [anywhere(random), random(3, 40)];
    const addTo = (path) => {
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    };
    return { entity: { kind: 'circle', centre: inWorld([x, y]), radius }, style: { widthPx: 1 }, addTo };
  });
  return { name, items };
}

function texts(name, count) {
  const random = seeded(count);
  const words = ['Room', 'Bolt M12', 'Ø25 H7', 'SECTION', 'Level +', 'Door', 'R', 'Detail'];
  const items = Array.from({ length: count }, (_, i) => {
    const [[x, y], height] = [anywhere(random), [6, 9, 14][Math.floor((3 * i) / count)]];
    const text = `${words[i % words.length]} ${Math.floor(random(0, 1000))}`;
    function write(context, before) {
      if (before?.entity.height !== height) context.font = `${height / CAPITAL_EMS}px Lettering`;
      context.fillText(text, x, y);
    }
    return { entity: { kind: 'text', text, at: inWorld([x, y]), height }, write };
  });
  return { name, items };
}

/** That of the shared corpus where it is there, and else the example. */
async function floorPlan() {
  const path = '../shared/corpus/drawings/dxf-floorplan.dxf';
  if (!existsSync(path))
    return {
      name: 'Floor plan (example)',
      drawing: (await scripted(readFileSync('examples/floor-plan.scr', 'utf8'))).workspace.drawing,
    };
  return { name: 'Floor plan', drawing: (await openDrawing(await sourceOf(path))).drawing };
}

export const workloads = async () => [
  strokes('Hairlines', 40_000, 1, 1),
  strokes('Wide polylines', 2_000, 8, 3),
  strokes('Dashes', 5_000, 1, 1, [8, 4]),
  circles('Circles', 8_000),
  texts('Text', 3_000),
  fills('Hatches', 600, 90, 10, true),
  fills('Small fills', 20_000, 10, 8),
  fills('Large fills', 30, 400, 40),
  await floorPlan(),
];
