import type { ReactElement, PointerEvent as ReactPointerEvent } from 'react';
import { useState } from 'react';
import { unlessRefused } from '../../app/base/errors';
import type { Vec3 } from '../../app/geometry/vector';
import { addScaled, dot } from '../../app/geometry/vector';
import type { Axes } from '../../app/model/camera/camera';
import { axesOf, pointUnder } from '../../app/model/camera/camera';
import { STANDARD_VIEWS, viewNameOf } from '../../app/model/camera/standard-views';
import { lookingFrom, orbit } from '../../app/render/picking/navigation';
import { solidsIn } from '../../app/render/visibility/placements';
import type { Editor } from '../editor/editor';
import { useWatched } from '../state/state';
import { ORBIT_DEGREES_PER_PX } from './pointer';

const FACES = ['top', 'bottom', 'front', 'back', 'left', 'right'] as const;
/** A face is cut in three both ways: its middle, its edges and its corners each give a view. */
const CUTS = [-20, -12, 12, 20];
const CELLS = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => [column, row] as const));
const DRAG_PX = 4;

/** Shows which way the model is turned. A click looks from that face, edge or corner, and a drag orbits. */
export function ViewCube({ editor, id }: { editor: Editor; id: number }): ReactElement | undefined {
  const { workspace } = editor;
  const { viewports } = workspace;
  const turned = useWatched(editor, () => {
    const { camera } = viewports.find(id);
    const flat = viewNameOf(camera) === 'top' && unlessRefused(() => solidsIn(workspace.list).placements.length) === 0;
    return flat ? undefined : JSON.stringify(axesOf(camera));
  });
  const [hot, setHot] = useState<string>();
  if (!turned) return undefined;
  const eye: Axes = JSON.parse(turned);

  function press(event: ReactPointerEvent<SVGElement>, direction: Vec3): void {
    if (event.button !== 0) return;
    event.preventDefault();
    const view = viewports.viewOf(viewports.find(id));
    const pivot = pointUnder(view, [view.widthPx / 2, view.heightPx / 2]);
    const controller = new AbortController();
    let moved = false;
    function follow({ clientX, clientY }: PointerEvent): void {
      const [dx, dy] = [clientX - event.clientX, clientY - event.clientY];
      moved ||= Math.hypot(dx, dy) > DRAG_PX;
      if (moved)
        viewports.setCamera(
          id,
          orbit(view.camera, -2 * dx * ORBIT_DEGREES_PER_PX, 2 * dy * ORBIT_DEGREES_PER_PX, pivot),
        );
    }
    function release(): void {
      controller.abort();
      if (!moved)
        viewports.orientAndFit(id, {
          ...lookingFrom(view.camera, direction),
          focalLengthMm: view.camera.focalLengthMm,
        });
    }
    window.addEventListener('pointermove', follow, { signal: controller.signal });
    window.addEventListener('pointerup', release, { signal: controller.signal });
  }

  return (
    <svg
      className="view-cube"
      viewBox="-36 -36 72 72"
      role="img"
      aria-label="View cube"
      onPointerLeave={() => setHot(undefined)}
    >
      {FACES.map((name) => {
        const { right, up, back } = axesOf(STANDARD_VIEWS[name]);
        const seen = (axis: Vec3, size: number): number[] => [size * dot(axis, eye.right), -size * dot(axis, eye.up)];
        const cells = CELLS.map(([column, row]) => {
          const direction = addScaled(addScaled(back, right, column), up, -row);
          const key = direction.join();
          const [x, y] = [CUTS[column + 1], CUTS[row + 1]];
          return (
            <rect
              key={key}
              x={x}
              y={y}
              width={CUTS[column + 2] - x}
              height={CUTS[row + 2] - y}
              data-towards={key}
              data-hot={key === hot}
              onPointerEnter={() => setHot(key)}
              onPointerDown={(event) => press(event, direction)}
            />
          );
        });
        return (
          dot(back, eye.back) > 0.02 && (
            <g key={name} transform={`matrix(${[...seen(right, 1), ...seen(up, -1), ...seen(back, 20)]})`}>
              {cells}
              <path d="M-20-20h40v40h-40z" />
              <text>{STANDARD_VIEWS[name].title}</text>
            </g>
          )
        );
      })}
    </svg>
  );
}
