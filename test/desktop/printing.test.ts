import { describe, expect, test } from 'vitest';
import { holdPrinting, printedPdf, printRequested } from '../support/in-electron';
import { hasReaders, output } from '../support/readers';
import { casement, readPng, scratchFolder } from '../support/scratch';
import { openWindow, runtime } from '../support/window';

const [A3, A4] = [
  [420, 297],
  [297, 210],
];
const PX_PER_MM = 5;

/** The width of the red ink on a PDF's first page. */
function redWidthMm(pdf) {
  const { data, width } = readPng(output('pdftoppm', '-png', '-singlefile', '-r', String(25.4 * PX_PER_MM), pdf));
  const columns = new Set();
  for (let i = 0; i < data.length; i += 3) if (data[i] - data[i + 1] > 100) columns.add((i / 3) % width);
  return (Math.max(...columns) - Math.min(...columns)) / PX_PER_MM;
}

describe.skipIf(!runtime || !hasReaders)('printing', () => {
  test('a 100 mm circle on an A3 sheet is 100 mm on paper, or the page says that it is not', async () => {
    const path = scratchFolder();
    const script = 'layout new;\ncolour red\ncircle 110,200 50\n';
    const made = casement('run', path('a.scr', script), '-o', path('a.casement'));
    expect(made.stderr).toBe('');
    const { page, electron, menu, button } = await openWindow([path('a.casement')]);
    await page.getByText('Opened a.casement').waitFor();
    await page.getByText('Sheet 1 · A3').click();

    /** No test can work the system's dialog, so the pages that it would be given are printed to a file on `paperMm`. */
    async function printed(choices, paperMm) {
      await electron.evaluate(holdPrinting);
      await page.evaluate(() => Object.assign(window, { printed: false, print: () => (window.printed = true) }));
      await menu('plot');
      for (const [label, option] of Object.entries(choices))
        await page.getByRole('dialog').getByRole('combobox', { name: label }).selectOption({ label: option });
      const summary = await page.locator('.print-summary').textContent();
      await button('Print…').click();
      await expect
        .poll(async () => (await electron.evaluate(printRequested)) ?? page.evaluate(() => window.printed))
        .toBeTruthy();
      const pdf = path('printed.pdf', Buffer.from(await electron.evaluate(printedPdf, paperMm), 'base64'));
      const pages = output('pdftotext', pdf, '-').toString().split('\f').slice(0, -1);
      return { summary, pages, widthMm: redWidthMm(pdf) };
    }
    const about = (mm) => expect.closeTo(mm, 0);
    const saying = (words) => expect.stringContaining(words);

    expect(await printed({}, A3)).toEqual({
      summary: saying('1 page of A3, landscape'),
      pages: [expect.not.stringMatching(/cut off|Printed at/)],
      widthMm: about(100),
    });
    expect(await printed({}, A4)).toMatchObject({ pages: [saying('laid out for A3')], widthMm: about(100) });
    expect(await printed({ Paper: 'A4' }, A4)).toMatchObject({
      summary: saying('edges are cut off'),
      pages: [saying('lies beyond this paper')],
    });
    // 195 mm of the A4's height are left for the sheet's 297.
    expect(await printed({ Paper: 'A4', Placement: 'Fit to the paper' }, A4)).toEqual({
      summary: saying('65.7%'),
      pages: [saying('Printed at 65.7%')],
      widthMm: about((100 * 195) / 297),
    });
    expect(await printed({ Paper: 'A4', Placement: 'True scale, in tiles' }, A4)).toEqual({
      summary: saying('4 pages of A4'),
      pages: [1, 2].flatMap((row) => [1, 2].map((column) => saying(`row ${row} of 2, column ${column} of 2`))),
      widthMm: about(100),
    });
  });
});
