import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../../app/model/camera/camera';
import { arcPoints, prism, stlOf } from '../support/meshes';
import { scratchFolder } from '../support/scratch';
import { openWindow, runtime } from '../support/window';

const roughly = (point, digits = 4) => point.map((part) => expect.closeTo(part, digits));

test.skipIf(!runtime)(
  "by mouse, an STL's hole is dimensioned, its side is drawn on, and a copy is aligned",
  async () => {
    // biome-ignore format: four corners
    const outline = [[0, 0], [100, 0], [100, 60], [0, 60]];
    const path = scratchFolder()('plate.stl');
    writeFileSync(path, stlOf(prism(outline, [arcPoints([30.3, 30], 12.7, 24, 7), arcPoints([75, 30], 10, 6)], 30)));
    const { page, viewport, tool, type, saved, button } = await openWindow([path]);
    const { x, y, width, height } = await viewport('Isometric').locator('.surface').boundingBox();
    const [{ camera }] = (await saved()).viewports;
    async function hover(point) {
      const [across, down] = project({ camera, widthPx: width, heightPx: height }, point);
      await page.mouse.move(x + across + 1, y + down - 1);
    }
    async function click(...points) {
      for (const point of points) {
        await hover(point);
        await page.mouse.down();
        await page.mouse.up();
      }
    }

    await tool('Diameter dimension');
    await click([43, 30, 30], [50, 50, 30]);
    await tool('Circle');
    await click([30.3, 30, 30]);
    await type('18\n');

    await tool('Circle');
    await hover([25, 0, 15]);
    await expect.poll(() => page.getByText('On face', { exact: true }).isVisible()).toBe(true);
    await click([25, 0, 15]);
    await type('9\n');
    await tool('Rectangle');
    await hover([100, 10, 20]);
    await click([100, 0, 30]);
    await type('@20,-10\n');
    await button('On faces').click();
    await tool('Circle');
    await click([50, 0, 8]);
    await type('3\n');

    await tool('Align in 3D', 'Rotate');
    await click([88, 12, 30]);
    await type('\ncopy\n');
    await click([0, 0, 30], [100, 0, 30], [100, 60, 30], [100, 60, 0], [100, 60, 30]);
    await click([100, 0, 0]);

    const { entities } = await saved();
    const ofKind = (wanted) => entities.filter(({ kind }) => kind === wanted);
    const [centre, rim] = ofKind('dimension')[0].definition.points;
    expect([centre, Math.hypot(rim[0] - centre[0], rim[1] - centre[1])]).toEqual([
      roughly([30.3, 30, 30], 9),
      expect.closeTo(12.7, 9),
    ]);
    expect(ofKind('circle').map((circle) => [circle.centre, circle.normal])).toEqual([
      [roughly([30.3, 30, 30], 9), undefined],
      [roughly([25, 0, 15], 0), roughly([0, -1, 0])],
      [[expect.any(Number), expect.any(Number), 0], undefined],
    ]);
    expect(ofKind('polyline')[0].vertices[2].at).toEqual(roughly([100, 20, 20]));
    const heights = ofKind('mesh')[1].points.filter((_, i) => i % 3 === 2);
    expect([Math.min(...heights), Math.max(...heights)]).toEqual(roughly([0, 100]));
  },
);
