/** Before version 2018 each further column of a text is an MTEXT of its own, which the first names in its extended data. */

import { pointIn } from '../../../geometry/plane';
import type { MText } from '../../../model/entities/mtext';
import { letteringPlane } from '../../../model/entities/text';
import { withoutIdentity } from '../../../model/records/identity';
import { tokensOf } from '../../../model/text/mtext-tokens';
import { columnKey } from '../foreign-rules';
import { type DxfVersion, isAtLeast } from '../versions';
import type { WriteContext } from './context';
import { beginEntity } from './entity-properties';

const [STATIC, DYNAMIC] = [1, 2];

/** Programs that read only version 2000 know no columns, so there they are kept only for a text that came so. */
export const hasLinkedColumns = ({ columns, foreign }: MText, version: DxfVersion): boolean =>
  columns !== undefined &&
  version !== '2018' &&
  (isAtLeast(version, '2004') || (version === '2000' && foreign?.parts?.[columnKey(1)] !== undefined));

/** Where the columns have heights the text flows through them, and the first holds all of it. */
function contentsOf(text: string, heights: readonly number[]): string[] {
  const contents = [''];
  const flows = heights.some((height) => height > 0);
  for (const { type, source } of tokensOf(text)) {
    if (type === 'column' && !flows && contents.length < heights.length) contents.push('');
    else contents[contents.length - 1] += source;
  }
  return heights.map((_, i) => contents[i] ?? '');
}

export function writeLinkedColumns(
  entity: MText,
  owner: string,
  context: WriteContext,
  putColumn: (column: MText) => void,
): void {
  const { out, records } = context;
  const { columns: { gutter, heights } = { gutter: 0, heights: [0] }, width = 0, foreign } = entity;
  const plane = letteringPlane(entity);
  const handles = heights.slice(1).map((_, i) => records.claim(foreign?.parts?.[columnKey(i + 1)]?.handle));
  const flows = heights.some((height) => height > 0);
  contentsOf(entity.text, heights).forEach((text, i) => {
    const column = { ...entity, text, columns: undefined, at: pointIn(plane, i * (width + gutter), 0) };
    if (i === 0) beginEntity('MTEXT', entity, owner, context);
    else beginEntity('MTEXT', withoutIdentity(column), owner, context, { handle: handles[i - 1] });
    putColumn(column);
    if (i > 0) return;
    const others = out.takeExtended('ACAD');
    // biome-ignore format: a stretch of data a few lines
    out.putForeign([
      1001, 'ACAD', 1000, 'ACAD_MTEXT_COLUMN_INFO_BEGIN', 1070, 75, 1070, flows ? DYNAMIC : STATIC, 1070, 79, 1070, 0,
      1070, 76, 1070, heights.length, 1070, 78, 1070, 0, 1070, 48, 1040, width, 1070, 49, 1040, gutter,
      ...(flows ? [1070, 50, 1070, heights.length, ...heights.flatMap((height) => [1040, height])] : []),
      1000, 'ACAD_MTEXT_COLUMN_INFO_END',
      1000, 'ACAD_MTEXT_COLUMNS_BEGIN', 1070, 47, 1070, heights.length, ...handles.flatMap((handle) => [1005, handle]),
      1000, 'ACAD_MTEXT_COLUMNS_END', ...others,
    ]);
  });
}
