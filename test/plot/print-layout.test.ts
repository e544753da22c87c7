import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut, pageCount } from '../../app/editing/sheets/print-layout';
import { PAPERS } from '../../app/model/records/papers';
import { printOptionsFor } from '../../main/desktop/printing';

const side = fc.integer({ min: 20, max: 1500 });
const pictures = fc.array(fc.tuple(side, side), { minLength: 1, maxLength: 3 });
const paper = fc.constantFrom(...Object.values(PAPERS));
const share = fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100 - 0.5);

/** Whether a point of a picture, given in shares of its sides from its middle, is inked on the page. */
function shows({ middle, scale, turned, window }, [width, height], [u, v]) {
  const offset = turned ? [v * height, -u * width] : [u * width, v * height];
  return offset.every(
    (mm, k) => Math.abs(middle[k] + mm * scale - window.at[k] - window.size[k] / 2) <= window.size[k] / 2 + 0.5,
  );
}

test('every point of a picture is on some page, unless the page is marked as cropped, and only a fit changes its size', () => {
  let whole = 0;
  const placement = fc.constantFrom('true', 'fit', 'tiles');
  fc.assert(
    fc.property(pictures, paper, placement, fc.tuple(share, share), (sizes, size, how, point) => {
      const { pages } = layOut(sizes, size, how);
      expect(pages).toHaveLength(pageCount(sizes, size, how));
      for (const [i, picture] of sizes.entries()) {
        const own = pages.filter((page) => page.picture === i);
        const isWhole = [point, [-0.5, -0.5], [0.5, 0.5]].every((at) => own.some((page) => shows(page, picture, at)));
        expect(isWhole).toBe(!own[0].cropped);
        expect(isWhole || how === 'true').toBe(true);
        expect(own.every(({ scale }) => scale === 1) || how === 'fit').toBe(true);
        whole += Number(isWhole);
      }
    }),
  );
  expect(whole).toBeGreaterThan(0);
});

test('an A3 sheet takes one A3 page, or four A4 tiles', () => {
  expect(['A3', 'A4'].map((name) => layOut([[420, 297]], PAPERS[name], 'tiles').pages.length)).toEqual([1, 4]);
});

test("the system's dialog is asked for the paper by its name, or else upright in microns", () => {
  expect(printOptionsFor([420, 297])).toMatchObject({ pageSize: 'A3', landscape: true });
  expect(printOptionsFor([215.9, 279.4])).toMatchObject({ pageSize: 'Letter', landscape: false });
  expect(printOptionsFor([914.4, 609.6])).toMatchObject({ pageSize: { width: 609_600, height: 914_400 } });
});
