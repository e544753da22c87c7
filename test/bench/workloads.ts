/** Seeded scenes, each as entities for Casement and as the same geometry for a canvas path. A unit is a pixel. */
import { seeded } from '../support/random';

export const [WIDTH, HEIGHT] = [1920, 1080];

const lineweight = (widthPx) => (widthPx === 1 ? {} : { lineweightMm: (widthPx * 25.4) / 96 });
const inWorld = ([x, y]) => [x, HEIGHT - y, 0];

function trace(path, points) {
  for (const [i, [x, y]] of points.entries()) path[i === 0 ? 'moveTo' : 'lineTo'](x, y);
}

/** Some of every scene lies outside the picture, so both sides have to clip. */
const anywhere = (random) => [random(-20, WIDTH + 20), random(-20, HEIGHT + 20)];

function strokes(name, count, segments, widthPx) {
  const random = seeded(count + segments);
  const items = Array.from({ length: count }, () => {
    const points = [anywhere(random)];
    for (let i = 0, heading = random(0, 7); i < segments; i++, heading += random(-1.6, 1.6)) {
      const length = random(5, 50);
      points.push([points[i][0] + length * Math.cos(heading), points[i][1] + length * Math.sin(heading)]);
    }
    const shape =
      segments === 1
        ? { kind: 'line', from: inWorld(points[0]), to: inWorld(points[1]) }
        : { kind: 'polyline', vertices: points.map((point) => ({ at: inWorld(point) })) };
    return { entity: { ...shape, ...lineweight(widthPx) }, addTo: (path) => trace(path, points) };
  });
  return { name, items, widthPx };
}

/** Star-shaped polygons, most of them concave. */
function fills(name, count, radius, mostCorners) {
  const random = seeded(count);
  const items = Array.from({ length: count }, () => {
    const [x, y] = anywhere(random);
    const corners = Math.floor(random(3, mostCorners + 1));
    const points = Array.from({ length: corners }, (_, i) => {
      const [angle, reach] = [((i + random(0, 0.45)) / corners) * 2 * Math.PI, radius * random(0.3, 1)];
      return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
    });
    const loop = { kind: 'polyline', closed: true, vertices: points.map((point) => ({ at: inWorld(point) })) };
    return { entity: { kind: 'hatch', loops: [[loop]] }, addTo: (path) => trace(path, points) };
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
    return { entity: { kind: 'circle', centre: inWorld([x, y]), radius }, addTo };
  });
  return { name, items, widthPx: 1 };
}

export const WORKLOADS = [
  strokes('Hairlines', 40_000, 1, 1),
  strokes('Wide lines', 15_000, 1, 3),
  strokes('Wide polylines', 2_000, 8, 3),
  circles('Circles', 8_000),
  fills('Small fills', 20_000, 10, 8),
  fills('Large fills', 30, 400, 40),
];
