import { expect, test } from 'vitest';
import { areaNamesOf, areasOf } from '../../../app/commands/file/export-areas';
import { Workspace } from '../../../app/interaction/workspace';
import { dxf, open } from '../../support/dxf';
import { fonts } from '../../support/engine';
import { casement, readPng, scratchFolder } from '../../support/scratch';

const slab = (x0, y0, x1, y1) => `0=SOLID|62=1|10=${x0}|20=${y0}|11=${x1}|21=${y0}|12=${x0}|22=${y1}|13=${x1}|23=${y1}`;

/** A slab of 5000 by 2000, and a paper of 200 by 100 mm with no margins. */
const plottedFromModel = (setup, view = '17=0|27=0') =>
  dxf(slab(1000, 1000, 6000, 3000), {
    header: '9=$ACADVER|1=AC1015',
    tables: `0=VPORT|2=*Active|40=100|${view}|0=BLOCK_RECORD|5=1F|2=*Model_Space`,
    objects: `0=LAYOUT|5=22|100=AcDbPlotSettings|4=Small|44=200|45=100|72=1|142=1|143=50|${setup}|100=AcDbLayout|1=Model|330=1F`,
  });

const WINDOW = '74=4|48=0|49=0|140=5000|141=4000|46=10|47=5';

/** The box round the ink, in millimetres from the paper's lower left corner, and the ink's colour. */
function plotted(content) {
  const at = scratchFolder();
  const { status } = casement('render', at('a.dxf', content), '--sheet', 'model', '--dpi', '25.4', '-o', at('a.png'));
  expect(status).toBe(0);
  const { data, width, height } = readPng(at('a.png'));
  expect([width, height]).toEqual([200, 100]);
  const step = data.length / width / height;
  const inked = Array.from({ length: width * height }, (_, i) => i).filter((i) => data[step * i + 1] < 60);
  const [xs, ys] = [inked.map((i) => i % width), inked.map((i) => height - 1 - Math.floor(i / width))];
  const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1];
  return { box, red: data[step * inked[inked.length >> 1]] };
}

const about = (box) => box.map((mm) => expect.toSatisfy((given) => Math.abs(given - mm) <= 1));

test('a window of the model is plotted at its scale and offset, cut to the window, with its plot style', () => {
  expect(plotted(plottedFromModel(`${WINDOW}|70=32|7=monochrome.ctb`))).toEqual({
    box: about([30, 25, 110, 65]),
    red: 0,
  });
});

test("the window counts from the stored view's target", () => {
  expect(plotted(plottedFromModel(WINDOW, '17=1000|27=500'))).toEqual({ box: about([10, 15, 110, 55]), red: 255 });
});

test('extents are fitted and centred, in a view that is turned', () => {
  expect(plotted(plottedFromModel('74=1|70=20|75=0', '51=90')).box).toEqual(about([80, 0, 120, 100]));
});

test('a window that misses the drawing is told', () => {
  const at = scratchFolder();
  const missing = plottedFromModel(WINDOW, '17=90000|27=0');
  expect(casement('render', at('a.dxf', missing), '--sheet', 'Model', '-o', at('a.svg')).stderr).toMatch(
    /Nothing shows/,
  );
});

test('the window offers a page setup that its author has set, and no other', async () => {
  const workspaceOf = async (setup) => new Workspace((await open(plottedFromModel(setup))).drawing, fonts);
  const set = await workspaceOf(WINDOW);
  expect(areaNamesOf(set)).toContain('pageSetup');
  expect(areasOf(set, 'pageSetup')[0].view).toMatchObject({ widthPx: 200, heightPx: 100 });
  expect(areaNamesOf(await workspaceOf('74=0'))).not.toContain('pageSetup');
});
