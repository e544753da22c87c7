import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { distance } from '../../app/geometry/vector';
import { project } from '../../app/model/camera/camera';
import { titleOf } from '../../app/model/camera/standard-views';
import { massOfSolid } from '../../app/model/entities/solid';
import { edgesOfBody } from '../../app/model/solid/body';
import { bodyOfPart } from '../../app/model/solid/evaluate';
import { open } from '../support/dxf';
import { casement, readPng, scratchFolder } from '../support/scratch';
import { about } from '../support/shapes';
import { openWindow, runtime } from '../support/window';

const { PI } = Math;

/** The mouse in the world's coordinates, for each viewport of a drawing that was just saved. */
async function spaceHands({ page, viewport }, { viewports }) {
  const hands = {};
  for (const { camera } of viewports) {
    const { x, y, width, height } = await viewport(titleOf(camera)).locator('.surface').boundingBox();
    const inPicture = (point) => project({ camera, widthPx: width, heightPx: height }, point);
    const pixel = (point) => [x + inPicture(point)[0] + 1, y + inPicture(point)[1] - 1];
    hands[titleOf(camera)] = {
      inPicture,
      pixel,
      click: (point) => page.mouse.click(...pixel(point)),
      hover: (point) => page.mouse.move(...pixel(point)),
    };
  }
  return hands;
}

async function pictureOf({ pixels }, name) {
  const { data, width } = readPng(await pixels(name));
  const brightness = (x, y) => data[4 * (Math.floor(y) * width + Math.floor(x)) + 2];
  const paper = brightness(1, 1);
  /** How far the pixels round a place stand out from the background, at most. */
  return ([x, y], reach = 1) =>
    Math.max(
      ...[-reach, 0, reach].flatMap((dx) =>
        [-reach, 0, reach].map((dy) => Math.abs(brightness(x + dx, y + dy) - paper)),
      ),
    );
}

describe.skipIf(!runtime)('solids in the real window', () => {
  test('a bracket is built by mouse, and is found in all four viewports', async () => {
    const window = await openWindow();
    const { page, type, tool, menu, saved, settled } = window;
    await page.keyboard.press('F7');
    // Some points give the viewports something to frame, and the mouse corners to snap to.
    await type('point 0,0,0 point 100,0,0 point 0,60,60 point 100,60,60 ');
    await page.keyboard.press('Escape');
    await menu('vports 4');
    await settled();
    const { Top, Front, Isometric, 'Three-point': Perspective } = await spaceHands(window, await saved());

    await tool('Box');
    await Top.click([0, 0, 0]);
    await type('100');
    await page.keyboard.press('Tab');
    await type('60\n15\n');

    // The upright is begun at a corner in one viewport, and raised in another to a point that is snapped to.
    await tool('Box');
    await Isometric.click([0, 0, 15]);
    await type('@15,60\n');
    await Front.click([100, 60, 60]);
    await tool('Union');
    await Perspective.click([60, 20, 15]);
    await Perspective.click([15, 30, 40]);
    await type('\n');

    await tool('Circle');
    await Perspective.click([62, 28, 15]);
    await type('14\n');
    await tool('Push or pull');
    await Perspective.click([62, 28, 15]);
    await Isometric.click([100, 0, 0]);
    await settled();

    const file = await saved();
    const { drawing } = await open(JSON.stringify(file));
    const solids = drawing.entities.flat().filter((entity) => entity?.kind === 'solid');
    expect(solids).toHaveLength(1);
    expect(massOfSolid(solids[0]).volume).toBeCloseTo(100 * 60 * 15 + 15 * 60 * 45 - PI * 14 * 14 * 15, 0);
    const { centre } = edgesOfBody(bodyOfPart(solids[0])).find(({ type: kind }) => kind === 'conic');
    const rim = (z) => [centre[0] + 14, centre[1], z];

    const top = await pictureOf(window, 'Top');
    expect([[15, 30, 60], rim(15), [centre[0], centre[1], 0]].map((point) => top(Top.inPicture(point)) > 90)).toEqual([
      true,
      true,
      false,
    ]);
    const front = await pictureOf(window, 'Front');
    const alongHole = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13].map(
      (z) =>
        Math.max(...[-1, 0, 1].map((dx) => front([Front.inPicture(rim(z))[0] + dx, Front.inPicture(rim(z))[1]], 0))) >
        40,
    );
    expect([front(Front.inPicture([15, 0, 40])) > 90, new Set(alongHole).size]).toEqual([true, 2]);
    const iso = await pictureOf(window, 'Isometric');
    expect(
      [[15, 30, 60], rim(15), [0, 60, 8], [40, 60, 0]].map((point) => iso(Isometric.inPicture(point)) > 90),
    ).toEqual([true, true, false, false]);
    const shaded = await pictureOf(window, 'Three-point');
    const tones = [
      [30, 10, 15],
      [50, 0, 7],
      [100, 30, 7],
    ].map((point) => shaded(Perspective.inPicture(point), 0));
    expect([new Set(tones).size, Math.min(...tones) > 20]).toEqual([3, true]);
  });

  test('a section is dragged by its grip, an orbit keeps the point under the cursor, and the cube turns the view', async () => {
    const folder = scratchFolder();
    casement('run', folder('part.scr', 'box 0,0,0 100,60,40'), '-o', folder('part.stl'));
    const window = await openWindow([folder('part.stl')]);
    const { page, viewport, drag, saved, answer, menu } = window;
    await viewport('Isometric').waitFor();
    await page.getByRole('button', { name: /^Style:/ }).click();
    await page.getByRole('menuitem', { name: 'Section through the middle' }).click();
    const { Isometric } = await spaceHands(window, await saved());
    await drag(Isometric.pixel([50, 30, 20]), Isometric.pixel([50, 10, 20]));
    expect((await saved()).viewports[0].sections).toEqual([
      { origin: [50, expect.closeTo(10, 0), 20], normal: [0, -1, 0].map((part) => expect.closeTo(part)) },
    ]);

    const [x, y] = Isometric.pixel([90, 50, 40]);
    await page.keyboard.down('Shift');
    await drag([x, y], [x + 60, y + 25], 'middle');
    await page.keyboard.up('Shift');
    const { Trimetric } = await spaceHands(window, await saved());
    expect(distance([...Trimetric.pixel([90, 50, 40]), 0], [x, y, 0])).toBeLessThan(3);

    await page.locator('.view-cube [data-towards="0,-1,0"]').click();
    await viewport('Front').waitFor();
    await answer({ path: folder('front.dxf') });
    await menu('flatshot');
    await expect.poll(() => existsSync(folder('front.dxf'))).toBe(true);
    expect(JSON.parse(casement('info', folder('front.dxf'), '--json').stdout).extents).toEqual({
      min: about([0, 0, 0]),
      max: about([100, 40, 0]),
    });
  });
});
