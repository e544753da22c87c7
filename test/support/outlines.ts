/** Seeded outlines that are hard to offset. Each gives vertices as [x, y, bulge], anticlockwise, and a distance. */

const whole = (random, low, high) => Math.floor(random(low, high + 1));

function comb(random, size = random) {
  const top = [];
  let x = size(1, 8);
  top.push([0, 30]);
  for (let teeth = whole(random, 2, 7); teeth > 0; teeth--) {
    const [width, floor, next] = [size(1, 9), size(2, 28), size(1, 12)];
    top.push([x, top.at(-1)[1]], [x, floor], [x + width, floor], [x + width, random() < 0.6 ? 30 : size(29, 36)]);
    x += width + next;
  }
  return [[0, 0], [x, 0], [x, top.at(-1)[1]], ...top.reverse()];
}

function star(random, count = whole(random, 4, 24)) {
  return Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [((i + random(0.1, 0.9)) * 2 * Math.PI) / count, random(6, 40)];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** The rim of a blob of grid cells, with every grid point on it as a vertex, so it is full of collinear runs. */
function blob(random, steps = 120) {
  const cells = [[0, 0]];
  const has = (x, y) => cells.some((cell) => cell[0] === x && cell[1] === y);
  const WAYS = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  for (let tries = 0; tries < steps; tries++) {
    const [[x, y], [dx, dy]] = [
      cells[whole(random, Math.max(0, cells.length - 6), cells.length - 1)],
      WAYS[whole(random, 0, 3)],
    ];
    if (!has(x + dx, y + dy)) cells.push([x + dx, y + dy]);
  }
  const [startX, startY] = cells.reduce((a, b) => (b[1] < a[1] || (b[1] === a[1] && b[0] < a[0]) ? b : a));
  const rim = [];
  let [x, y, way] = [startX, startY, 0];
  const cellAhead = (turn) => {
    const [[dx, dy], [sx, sy]] = [WAYS[way], WAYS[(way + turn) % 4]];
    return has(Math.floor(x + (dx + sx) / 2), Math.floor(y + (dy + sy) / 2));
  };
  do {
    rim.push([4 * x, 4 * y]);
    [x, y] = [x + WAYS[way][0], y + WAYS[way][1]];
    way = (way + (cellAhead(3) ? 3 : cellAhead(1) ? 0 : 1)) % 4;
  } while (x !== startX || y !== startY);
  return rim;
}

/** Every right-angled corner gets a tangent arc, so the outline has no sharp corner at all. */
function filleted(vertices, radiusOf) {
  return vertices.flatMap(([x, y], i) => {
    const [a, b] = [vertices.at(i - 1), vertices[(i + 1) % vertices.length]];
    const [before, after] = [Math.hypot(x - a[0], y - a[1]), Math.hypot(b[0] - x, b[1] - y)];
    const [u, v] = [
      [(x - a[0]) / before, (y - a[1]) / before],
      [(b[0] - x) / after, (b[1] - y) / after],
    ];
    const turn = Math.atan2(u[0] * v[1] - u[1] * v[0], u[0] * v[0] + u[1] * v[1]);
    if (Math.abs(turn) < 1e-9) return [[x, y]];
    const back = Math.min(radiusOf(), before / 2, after / 2);
    return [
      [x - u[0] * back, y - u[1] * back, Math.tan(turn / 4)],
      [x + v[0] * back, y + v[1] * back],
    ];
  });
}

const gridComb = (random) => comb(random, (low, high) => whole(random, low, high));
const halves = (random) => whole(random, 1, 10) / 2;
const scribble = (random, size, bulge) => Array.from({ length: whole(random, 3, 9) }, () => [size(), size(), bulge()]);

/** These have straight sides and do not cross themselves. */
export const POLYGONS = {
  combs: (random) => [comb(random), random(0.3, 7)],
  'combs on a grid': (random) => [gridComb(random), halves(random)],
  stars: (random) => [star(random), random(0.3, 12)],
  'blobs of cells': (random) => [blob(random), whole(random, 1, 6)],
};

/** These have a tangent everywhere, so their offset is at its distance everywhere. */
export const SMOOTH = {
  'filleted combs': (random) => [filleted(gridComb(random), () => halves(random)), halves(random)],
  'filleted stars': (random) => [filleted(star(random), () => random(0.5, 12)), random(0.3, 10)],
  'filleted blobs': (random) => [filleted(blob(random, 50), () => whole(random, 1, 2)), whole(random, 1, 6)],
};

/** These have corners between arcs, and may cross, touch or retrace themselves. */
export const WILD = {
  'bulged stars': (random) => [
    star(random).map(([x, y]) => [x, y, random() < 0.3 ? 0 : random(-0.6, 0.6)]),
    random(0.3, 10),
  ],
  'bulged combs': (random) => [
    gridComb(random).map(([x, y]) => [x, y, random() < 0.7 ? 0 : whole(random, -2, 2) / 2]),
    halves(random),
  ],
  scribbles: (random) => [
    scribble(
      random,
      () => random(0, 60),
      () => (random() < 0.5 ? 0 : random(-1.5, 1.5)),
    ),
    random(0.3, 8),
  ],
  'scribbles on a grid': (random) => [
    scribble(
      random,
      () => 8 * whole(random, 0, 4),
      () => (random() < 0.6 ? 0 : whole(random, -1, 1)),
    ),
    whole(random, 1, 4),
  ],
};
