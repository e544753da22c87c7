import type { ReactElement } from 'react';
import { useEffect, useRef, useState } from 'react';
import type { PictureJob } from '../../app/formats/picture/export';
import { frameFor } from '../../app/formats/picture/formats';
import type { Editor } from '../editor/editor';
import { Picture } from '../engine/picture';
import { faultOf } from './export-choices';

export function ExportPreview({ editor, job }: { editor: Editor; job: PictureJob }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const picture = useRef<Picture>(undefined);
  const [room] = useState(() => ({ width: Math.min(460, innerWidth - 400), height: Math.min(400, innerHeight - 190) }));
  useEffect(() => {
    const { list, frame: given } = job.pages[0];
    const frame = frameFor(given, job.mode);
    const { view, settings } = frame;
    const shrink = Math.min(room.width / view.widthPx, room.height / view.heightPx) * devicePixelRatio;
    const small = {
      ...view,
      widthPx: Math.ceil(view.widthPx * shrink - 1e-6),
      heightPx: Math.ceil(view.heightPx * shrink - 1e-6),
    };
    picture.current ??= new Picture(canvas.current as HTMLCanvasElement, (message) => editor.say(message, 'error'));
    if (!faultOf(job))
      picture.current.show(list, {
        ...frame,
        view: small,
        settings: { ...settings, antialias: true, dpi: settings.dpi * shrink },
      });
  }, [editor, job, room]);
  return (
    <div className="preview" style={room}>
      <canvas ref={canvas} aria-label="Preview" data-mode={job.mode} />
    </div>
  );
}
