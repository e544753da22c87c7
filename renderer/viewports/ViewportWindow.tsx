import { Maximize2, Minimize2, Scan, X } from 'lucide-react';
import type { ReactElement, PointerEvent as ReactPointerEvent } from 'react';
import type { Size } from '../../app/model/camera/camera';
import { titleOf } from '../../app/model/camera/standard-views';
import { boundsOf } from '../../app/model/camera/viewport';
import { dragBounds, type Side } from '../../app/render/picking/window-edges';
import { IconButton } from '../controls/IconButton';
import type { Editor } from '../editor/editor';
import { rectOf, snapped, TITLE_PX } from '../engine/layout';
import { useWatched } from '../state/state';
import { ScaleLabel } from './ScaleLabel';
import { Surface } from './Surface';
import { TextEditor } from './text/TextEditor';
import { ViewCube } from './ViewCube';
import { ViewMenus } from './ViewMenus';

const HANDLES: readonly (readonly Side[])[] = [
  ['left'],
  ['right'],
  ['top'],
  ['bottom'],
  ['top', 'left'],
  ['top', 'right'],
  ['bottom', 'left'],
  ['bottom', 'right'],
];

/** Follows a drag of some sides of a window, or with none, of the whole of it. */
function followDrag(
  { workspace: { viewports } }: Editor,
  id: number,
  sides: readonly Side[],
  page: Size,
  event: ReactPointerEvent<HTMLElement>,
): void {
  const start = viewports.find(id);
  if (event.button !== 0 || start.maximized) return;
  const others = viewports.all.filter((viewport) => viewport.id !== id).map((viewport) => viewport.bounds);
  const handle = event.currentTarget;
  const controller = new AbortController();
  const follow = ({ clientX, clientY }: PointerEvent): void => {
    const bounds = dragBounds(start.bounds, sides, [clientX - event.clientX, clientY - event.clientY], page, others);
    if (sides.length === 0) viewports.move(id, bounds);
    else viewports.resize(start, bounds);
  };
  handle.setPointerCapture(event.pointerId);
  handle.addEventListener('pointermove', follow, { signal: controller.signal });
  handle.addEventListener('lostpointercapture', () => controller.abort(), { once: true });
}

export function ViewportWindow({ editor, id, page }: { editor: Editor; id: number; page: Size }): ReactElement {
  const { viewports } = editor.workspace;
  const bounds = useWatched(editor, () => boundsOf(viewports.find(id)));
  const maximized = useWatched(editor, () => viewports.find(id).maximized === true);
  const title = useWatched(editor, () => titleOf(viewports.find(id).camera));
  const depth = useWatched(editor, () => viewports.all.findIndex((viewport) => viewport.id === id));
  const count = useWatched(editor, () => viewports.all.length);
  const covered = useWatched(editor, () => viewports.active.maximized === true && viewports.active.id !== id);
  const inPlace = useWatched(editor, () => editor.runner.prompt?.inPlace);

  return (
    <section
      className="viewport"
      aria-label={`${title} viewport`}
      hidden={covered}
      data-active={depth === count - 1}
      style={{ ...rectOf(bounds, page), zIndex: depth }}
      onPointerDownCapture={() => viewports.raise(id)}
    >
      <header style={{ height: snapped(TITLE_PX) }}>
        <ViewMenus editor={editor} id={id} />
        {/* biome-ignore lint/a11y/noStaticElementInteractions: the keyboard has the buttons beside it, and the VPORTS command */}
        <div
          className="title-grip"
          onPointerDown={(event) => followDrag(editor, id, [], page, event)}
          onDoubleClick={() => viewports.toggleMaximized(id)}
        >
          <ScaleLabel editor={editor} id={id} />
        </div>
        <IconButton icon={Scan} label="Zoom to extents" hint="Z E" small onClick={() => viewports.zoomToExtents(id)} />
        <IconButton
          icon={maximized ? Minimize2 : Maximize2}
          label={maximized ? 'Restore' : 'Maximize'}
          small
          onClick={() => viewports.toggleMaximized(id)}
        />
        {count > 1 && <IconButton icon={X} label="Close viewport" small onClick={() => viewports.close(id)} />}
      </header>
      <Surface editor={editor} id={id} />
      <ViewCube editor={editor} id={id} />
      {inPlace && depth === count - 1 && <TextEditor editor={editor} inPlace={inPlace} />}
      {!maximized &&
        HANDLES.map((sides) => (
          <div
            key={sides.join()}
            className={`handle ${sides.join(' ')}`}
            onPointerDown={(event) => followDrag(editor, id, sides, page, event)}
          />
        ))}
    </section>
  );
}
