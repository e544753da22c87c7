import { expect, test } from 'vitest';
import { listThrough } from '../../../app/render/frame/through';
import { extentsOf } from '../../../app/render/scene/extents';
import { dxf, open } from '../../support/dxf';
import { inkOf, listOf, renderList, topView } from '../../support/engine';

const context = (handle, scale, isDefault, x) =>
  `0=ACDB_BLKREFOBJECTCONTEXTDATA_CLASS|5=${handle}|330=D3|100=AcDbObjectContextData|290=${isDefault}|100=AcDbAnnotScaleObjectContextData|340=${scale}|10=${x}|20=10`;

const { drawing } = await open(
  dxf('0=INSERT|5=A0|2=Tag|10=10|20=10', {
    blocks: '0=BLOCK|2=Tag|0=SOLID|10=0|20=0|11=10|21=0|12=0|22=10|13=10|23=10|0=ENDBLK',
    objects: [
      '0=SCALE|5=50|140=1|141=50|0=SCALE|5=100|140=1|141=100',
      '0=DICTIONARY|5=D1|330=A0|0=DICTIONARY|5=D2|330=D1|0=DICTIONARY|5=D3|330=D2',
      context('E1', 50, 1, 10),
      context('E2', 100, 0, 60),
    ].join('|'),
  }),
);

test.each([
  [undefined, 100, 15],
  [{ scale: 50 }, 100, 15],
  [{ scale: 100 }, 400, 70],
  [{ scale: 20 }, 100, 15],
  [{ scale: 20, hidesOtherScales: true }, 0, undefined],
])('through a viewport of %j, an annotative block covers %i', (annotation, area, x) => {
  const ink = inkOf(renderList(listThrough(listOf(drawing), { scale: 1, annotation }), topView(100, 100)), 100);
  expect(ink.total).toBeCloseTo(area, 0);
  if (x) expect(ink.at(x, 85)).toBe(1);
});

test('the model reaches only as far as the form that it shows', () => {
  expect(extentsOf(listOf(drawing))[3]).toBe(20);
});
