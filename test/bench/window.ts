/** The real window with a million entities: beside Canvas 2D in the same page, and beside itself with ten thousand. */

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { entriesOf } from '../../app/model/document/entity-table';
import { setup, teardown } from '../support/display';
import { cpuPercent } from '../support/in-electron';
import { launch } from '../support/launch';
import { scattered, scatteredFile, sideOf } from './scatter';
import { demand, inTurns, isWanted, median, ratiosOf, show, spreadOf } from './timing';

const ROUNDS = 15;
const [FEW, MANY] = [10_000, 1_000_000];

/** It runs in the page. Each of its steps gives the milliseconds from an input to the end of the frame that answers it. */
function installHands() {
  const surface = document.querySelector('.surface');
  const [picture, overlay] = surface.querySelectorAll('canvas');
  const { left, top, width, height } = surface.getBoundingClientRect();
  const frame = () =>
    new Promise((done) =>
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = done;
        port2.postMessage(0);
      }),
    );
  const idle = () =>
    new Promise((done) => {
      if (picture.ariaBusy === 'false') return done();
      const observer = new MutationObserver(() => picture.ariaBusy === 'false' && done(observer.disconnect()));
      observer.observe(picture, { attributes: true });
    });
  async function timed(input) {
    const start = performance.now();
    input();
    await frame();

    if (picture.ariaBusy === 'true') await idle().then(frame);
    return performance.now() - start;
  }
  const at = (x, y) => ({ clientX: left + x * width, clientY: top + y * height, bubbles: true, cancelable: true });
  const key = (init) =>
    document.getElementById('command-input').dispatchEvent(new KeyboardEvent('keydown', { ...init, bubbles: true }));
  const hash = (canvas) =>
    new Int32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer).reduce(
      (sum, value) => (Math.imul(sum, 31) + value) | 0,
      0,
    );
  globalThis.hands = {
    /** One wheel event a frame, each of which only moves the last bitmap. The work is the event's, and then the frame's from its first callback until it is handed over. */
    async gesture(delta) {
      const [FRAMES, seen] = [30, new Set()];
      let [work, begun] = [0, 0];
      await frame();
      const start = performance.now();
      for (let i = 0; i < FRAMES; i++) {
        requestAnimationFrame(() => {
          begun = performance.now();
        });
        const before = performance.now();
        surface.dispatchEvent(new WheelEvent('wheel', { ...at(0.5, 0.5), ...delta }));
        work += performance.now() - before;
        await frame();
        work += performance.now() - begun;
        seen.add(picture.style.transform);
      }
      const interval = (performance.now() - start) / FRAMES;
      await timed(() => {});
      return { work: work / FRAMES, interval, followed: seen.size > FRAMES / 2 };
    },
    wheel: (delta) => timed(() => surface.dispatchEvent(new WheelEvent('wheel', { ...at(0.5, 0.5), ...delta }))),
    move: ([x, y]) => timed(() => surface.dispatchEvent(new PointerEvent('pointermove', at(x, y)))),
    enter: () => timed(() => key({ key: 'Enter' })),
    undo: () => timed(() => key({ key: 'z', [navigator.userAgent.includes('Mac') ? 'metaKey' : 'ctrlKey']: true })),
    settle: () => timed(() => {}),
    hashes: () => [hash(picture), hash(overlay)],
  };
}

/** It runs in the page. The paths are built once, by layer, and the quickest batch size is kept. Text is left out. */
async function installPeer([bytes, side]) {
  const data = new Float32Array(Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0)).buffer);
  const picture = document.querySelector('canvas.picture');
  const canvas = Object.assign(document.createElement('canvas'), { width: picture.width, height: picture.height });
  const context = canvas.getContext('2d');
  const zoom = Math.min(canvas.width / (1.6 * side), canvas.height / (side / 1.1));
  function pathsOf(size) {
    const [layers, counts] = [Array.from({ length: 8 }, () => []), new Array(8).fill(0)];
    for (let at = 0; at < data.length; at += 2 + (data[at + 1] || 5)) {
      if (counts[data[at]]++ % size === 0) layers[data[at]].push(new Path2D());
      const [path, [x, y, radius, from, to]] = [layers[data[at]].at(-1), data.subarray(at + 2)];
      if (data[at + 1] === 0) {
        path.moveTo(x + radius * Math.cos(from), y + radius * Math.sin(from));
        path.arc(x, y, radius, from, to);
      }
      for (let k = 0; k < data[at + 1]; k += 2) path[k ? 'lineTo' : 'moveTo'](data[at + 2 + k], data[at + 3 + k]);
    }
    return layers;
  }
  async function draw(layers) {
    const start = performance.now();
    context.reset();
    context.setTransform(zoom, 0, 0, -zoom, 0, canvas.height);
    context.lineWidth = 0.99 / zoom;
    for (const [layer, paths] of layers.entries()) {
      context.strokeStyle = `hsl(${45 * layer} 100% 50%)`;
      for (const path of paths) context.stroke(path);
    }
    context.getImageData(0, 0, 1, 1);
    return performance.now() - start;
  }
  let best = { time: Infinity };
  for (const size of [64, 1024, 16384]) {
    const layers = pathsOf(size);
    const time = Math.min(await draw(layers), await draw(layers));
    if (time < best.time) best = { time, layers };
  }
  globalThis.hands.peer = () => draw(best.layers);
  return (
    context.getImageData(0, 0, canvas.width, canvas.height).data.filter((byte, i) => i % 4 === 3 && byte > 0).length /
    (canvas.width * canvas.height)
  );
}

/** A layer and a count of coordinates, and then those; or with a count of 0, an arc. */
function packed(count) {
  const numbers = [];
  for (const [, entity] of entriesOf(scattered(count).entities)) {
    const { centre, radius, startDegrees = 0, sweepDegrees = 360 } = entity;
    const points = entity.vertices?.map(({ at }) => at) ?? (entity.from && [entity.from, entity.to]);
    const layer = Number(entity.layer.at(-1));
    if (points) numbers.push(layer, 2 * points.length, ...points.flatMap((point) => point.slice(0, 2)));
    else if (centre)
      numbers.push(
        layer,
        0,
        centre[0],
        centre[1],
        radius,
        ...[startDegrees, startDegrees + sweepDegrees].map((angle) => (angle * Math.PI) / 180),
      );
  }
  return Buffer.from(Float32Array.from(numbers).buffer).toString('base64');
}

async function windowWith(found, count) {
  const runtime = { ...found, display: found.displays[0] };
  const profile = mkdtempSync(join(tmpdir(), 'casement-'));
  const { electron, firstPage, stop } = await launch(runtime, profile, [await scatteredFile(count)]);
  const page = await firstPage();
  await page.getByText(`Opened scattered-${count}.dxf`).waitFor({ timeout: 300_000 });
  await page.evaluate(installHands);
  const step = (name, argument = undefined) =>
    page.evaluate(([key, value]) => globalThis.hands[key](value), [name, argument]);
  await step('settle');
  return {
    page,
    step,
    async type(text) {
      await page.keyboard.type(text);
      await step('settle');
    },
    cpuShare: () => electron.evaluate(cpuPercent),
    async close() {
      await stop();
      await sleep(500);
      rmSync(profile, { recursive: true, force: true });
    },
  };
}

async function navigation({ page, step, type }) {
  await type('zoom extents\n');
  const inked = await page.evaluate(installPeer, [packed(MANY), sideOf(MANY)]);
  demand(inked > 0.7, 'Canvas 2D did not fill its picture.');
  const rows = {};
  const gestures = { Pan: (sign) => ({ deltaX: 4 * sign }), Zoom: (sign) => ({ deltaY: sign, ctrlKey: true }) };
  for (const [name, delta] of Object.entries(gestures)) {
    let round = 0;
    async function trueFrame() {
      const [before] = await step('hashes');
      const time = await step('wheel', delta(10 * (-1) ** round++));
      demand((await step('hashes'))[0] !== before, `${name}: no new frame was drawn.`);
      return time;
    }
    const [peer, own] = await inTurns(8, [() => step('peer'), trueFrame], (side) => side());
    rows[`${name}, a true frame`] = {
      'Casement ms': spreadOf(own),
      'Canvas 2D ms': spreadOf(peer),
      ratio: spreadOf(ratiosOf(peer, own)),
    };
    // Canvas 2D could move a bitmap just as well, so these have no ratio.
    const [moved] = await inTurns(4, [() => step('gesture', delta((-1) ** round++))], (side) => side());
    demand(
      moved.every(({ followed }) => followed),
      `${name}: the bitmap did not follow the view.`,
    );
    rows[`${name}, moved bitmap: the page's work`] = { 'Casement ms': spreadOf(moved.map(({ work }) => work)) };
    rows[`${name}, moved bitmap: frame to frame`] = { 'Casement ms': spreadOf(moved.map(({ interval }) => interval)) };
  }
  show('1,000,000 entities in view', rows);
}

async function editing(windows, title, zoom) {
  const rows = {};
  async function compare(name, canvas, work) {
    let changes = 0;
    const sides = windows.map((window) => {
      let round = 0;
      return async () => {
        const before = await window.step('hashes');
        const times = await work(window, round++);
        if (canvas === undefined || (await window.step('hashes'))[canvas] !== before[canvas]) changes++;
        return times;
      };
    });
    await inTurns(5, sides, (side) => side());
    const [few, many] = await inTurns(ROUNDS, sides, (side) => side());
    demand(changes > ROUNDS, `${name}: the picture did not change.`);
    rows[name] = { '10,000 ms': spreadOf(few), '1,000,000 ms': spreadOf(many), ratio: spreadOf(ratiosOf(many, few)) };
  }
  const moved = ({ step }, round) => step('move', [0.3 + 0.0173 * round, 0.4 + 0.0111 * round]);
  for (const { type } of windows) await type(`zoom ${zoom}\n`);
  await compare('Hover', undefined, moved);
  for (const { type } of windows) await type('line 1000,1000\n');
  await compare('Snap', 1, moved);
  await compare('A small edit', 0, async ({ type, step, page }, round) => {
    await page.keyboard.press('Escape');
    await type(`circle ${900 + 11 * round},${950 + 7 * round} 60`);
    return step('enter');
  });
  await compare('Its undo', 0, ({ step }) => step('undo'));
  show(title, rows);
}

async function main() {
  const provided = {};
  await setup({ provide: (name, value) => Object.assign(provided, { [name]: value }) });
  const windows = [];
  try {
    const counts = isWanted('editing') ? [FEW, MANY] : [MANY];
    for (const count of provided.electron ? counts : []) windows.push(await windowWith(provided.electron, count));
    const large = windows.at(-1);
    if (!large) return;
    if (isWanted('editing')) {
      await editing(windows, 'The same close view of each', '700,800 1300,1200');
      await editing(windows, 'All of each in view', 'extents');
      await sleep(3000);
      const idle = [];
      for (let round = 0; round < 6; round++) idle.push(await sleep(1000).then(large.cpuShare));
      console.log(`Idle, all of its processes use ${median(idle.slice(1)).toFixed(2)}% of the machine.`);
    }
    if (isWanted('frames')) await navigation(large);
  } finally {
    for (const window of windows) await window.close();
    teardown();
  }
}

main();
