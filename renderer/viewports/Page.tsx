import { type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import type { Size } from '../../app/model/camera/camera';
import type { Editor } from '../editor/editor';
import { pictureSizeOf } from '../engine/layout';
import { useWatched } from '../state/state';
import { SheetWindow } from './SheetWindow';
import { ViewportWindow } from './ViewportWindow';

/** The area in which a drawing's viewport windows lie. */
export function Page({ editor }: { editor: Editor }): ReactElement {
  const sheet = useWatched(editor, () => editor.workspace.sheet?.name);
  const { viewports, store, modelViewports, sheetViewports } = editor.workspace;
  const element = useRef<HTMLElement>(null);
  const [page, setPage] = useState<Size>();
  // Windows are in order of id, not of stacking, because moving an element in the DOM would end a drag on it.
  const ids = useWatched(editor, () =>
    viewports.all
      .map(({ id }) => id)
      .sort((a, b) => a - b)
      .join(),
  );

  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const observer = new ResizeObserver(() => {
      const size = { widthPx: target.clientWidth, heightPx: target.clientHeight };
      for (const each of [modelViewports, sheetViewports]) each.measure = (bounds) => pictureSizeOf(bounds, size);
      modelViewports.openFirst();
      setPage(size);
      store.notify();
    });
    // Device pixels change too when the window moves to a screen of another density. Safari cannot watch them.
    observer.observe(target, {
      box: 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype ? 'device-pixel-content-box' : 'content-box',
    });
    return () => observer.disconnect();
  }, [modelViewports, sheetViewports, store]);

  return (
    <main ref={element} className="page" aria-label={sheet ?? 'Model'}>
      {page && sheet !== undefined && <SheetWindow key={sheet} editor={editor} page={page} />}
      {page &&
        sheet === undefined &&
        ids.match(/\d+/g)?.map((id) => <ViewportWindow key={id} editor={editor} id={Number(id)} page={page} />)}
    </main>
  );
}
