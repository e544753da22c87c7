import type { ReactElement } from 'react';
import { pixelsPerUnit } from '../../app/model/camera/camera';
import { modelUnitOf } from '../../app/model/records/tables';
import { UNIT_MM } from '../../app/model/records/units';
import { MM_PER_INCH, SCREEN_DPI } from '../../app/render/paint/render-settings';
import type { Editor } from '../editor/editor';
import { useWatched } from '../state/state';

const rounded = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 2 });

/** A parallel view's scale on a screen of 96 dpi, or a perspective view's lens. */
export function ScaleLabel({ editor, id }: { editor: Editor; id: number }): ReactElement {
  const { workspace } = editor;
  const text = useWatched(editor, () => {
    const view = workspace.viewports.viewOf(workspace.viewports.find(id));
    if (view.camera.focalLengthMm) return `${rounded(view.camera.focalLengthMm)} mm`;
    const scale = (pixelsPerUnit(view) * MM_PER_INCH) / SCREEN_DPI / UNIT_MM[modelUnitOf(workspace.tables)];
    return scale > 1 ? `${rounded(scale)}:1` : `1:${rounded(1 / scale)}`;
  });
  return <span>{text}</span>;
}
