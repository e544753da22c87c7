import { Lock, LockOpen, Scan } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Size } from '../../app/model/camera/camera';
import { WHOLE_PAGE } from '../../app/model/camera/viewport';
import { tablesOnSheet } from '../../app/model/document/sheet';
import { fullSize, scaleTextIn } from '../../app/model/records/scales';
import { actionOf, run } from '../actions/actions';
import { IconButton } from '../controls/IconButton';
import type { Editor } from '../editor/editor';
import { rectOf, snapped, TITLE_PX } from '../engine/layout';
import { useWatched } from '../state/state';
import { Surface } from './Surface';
import { TextEditor } from './text/TextEditor';
import { ViewCube } from './ViewCube';
import { ViewMenus } from './ViewMenus';

/** The one window that shows a sheet. While the model is worked in through a viewport, its title is that viewport's. */
export function SheetWindow({ editor, page }: { editor: Editor; page: Size }): ReactElement {
  const { workspace } = editor;
  const viewports = workspace.sheetViewports;
  const { id } = viewports.active;
  const name = useWatched(editor, () => workspace.sheet?.name);
  const through = useWatched(editor, () => workspace.through?.[1]);
  const inPlace = useWatched(editor, () => editor.runner.prompt?.inPlace);
  const { sheet } = workspace;
  return (
    <section className="viewport" aria-label={`${name} viewport`} data-active style={rectOf(WHOLE_PAGE, page)}>
      <header style={{ height: snapped(TITLE_PX) }}>
        {through ? <ViewMenus editor={editor} id={id} /> : <span className="view-name">Paper</span>}
        <span className="sheet-hint clipped">
          {through && sheet
            ? scaleTextIn(through.scale / fullSize(tablesOnSheet(workspace.drawing, sheet)), workspace.drawing)
            : 'Double-click a view to work in the model through it'}
        </span>
        {through && (
          <>
            <button type="button" className="option" onClick={() => run(actionOf('pspace'))}>
              Back to the paper
            </button>
            <IconButton
              icon={through.locked ? Lock : LockOpen}
              label={through.locked ? 'Unlock the view' : 'Lock the view'}
              small
              onClick={() => workspace.changeThrough({ ...through, locked: !through.locked })}
            />
          </>
        )}
        <IconButton icon={Scan} label="Zoom to extents" hint="Z E" small onClick={() => viewports.zoomToExtents(id)} />
      </header>
      <Surface editor={editor} id={id} />
      {through && !through.locked && <ViewCube editor={editor} id={id} />}
      {inPlace && <TextEditor editor={editor} inPlace={inPlace} />}
    </section>
  );
}
