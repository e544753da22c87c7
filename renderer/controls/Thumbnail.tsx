import type { ReactElement } from 'react';
import { useEffect, useRef } from 'react';
import { unlessRefused } from '../../app/base/errors';
import { ORIGIN } from '../../app/geometry/vector';
import type { Camera } from '../../app/model/camera/camera';
import { standardCamera } from '../../app/model/camera/standard-views';
import { zoomToExtents } from '../../app/render/picking/navigation';
import type { DisplayList } from '../../app/render/scene/display-list';
import { solidsIn } from '../../app/render/visibility/placements';
import { inDevicePixels } from '../engine/layout';
import { Picture } from '../engine/picture';
import { useApp } from '../state/state';
import { screenSettings } from '../state/theme';

interface Props {
  readonly list: DisplayList;
  readonly camera?: Camera;
  readonly width: number;
  readonly height: number;
}

/** A small picture of all of a drawing, in the window's colours. */
export function Thumbnail({ list, camera, width, height }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const picture = useRef<Picture>(undefined);
  useApp((state) => state.light);
  useEffect(() => {
    const solid = Boolean(unlessRefused(() => solidsIn(list).placements.length));
    const view = inDevicePixels({
      widthPx: width,
      heightPx: height,
      style: 'shaded',
      camera: camera ?? standardCamera(solid ? 'trimetric' : 'top', { target: ORIGIN, height: 1 }),
    });
    const fitted = zoomToExtents(view, list);
    picture.current ??= new Picture(canvas.current as HTMLCanvasElement, (message) =>
      useApp.getState().editor?.say(message, 'error'),
    );
    picture.current.show(list, {
      view: { ...view, camera: { ...fitted, height: 1.08 * fitted.height } },
      settings: screenSettings(false),
    });
  });
  return <canvas ref={canvas} className="thumbnail" style={{ width, height }} />;
}
