import { toDegrees } from '../geometry/angle';
import { ORIGIN } from '../geometry/vector';
import type { Camera } from './camera';

interface StandardView extends Pick<Camera, 'azimuthDegrees' | 'elevationDegrees' | 'focalLengthMm'> {
  readonly title: string;
}

export const DEFAULT_FOCAL_LENGTH_MM = 35;

export const STANDARD_VIEWS = {
  top: { title: 'Top', azimuthDegrees: 270, elevationDegrees: 90 },
  bottom: { title: 'Bottom', azimuthDegrees: 270, elevationDegrees: -90 },
  front: { title: 'Front', azimuthDegrees: 270, elevationDegrees: 0 },
  back: { title: 'Back', azimuthDegrees: 90, elevationDegrees: 0 },
  left: { title: 'Left', azimuthDegrees: 180, elevationDegrees: 0 },
  right: { title: 'Right', azimuthDegrees: 0, elevationDegrees: 0 },
  iso: { title: 'Isometric', azimuthDegrees: 315, elevationDegrees: toDegrees(Math.atan(Math.SQRT1_2)) },
  'three-point': {
    title: 'Perspective',
    azimuthDegrees: 305,
    elevationDegrees: 30,
    focalLengthMm: DEFAULT_FOCAL_LENGTH_MM,
  },
} as const satisfies Record<string, StandardView>;

export type ViewName = keyof typeof STANDARD_VIEWS;

export const VIEW_NAMES = Object.keys(STANDARD_VIEWS) as ViewName[];

/** The named view of what `from` looks at. */
export function standardCamera(
  name: ViewName,
  from: Pick<Camera, 'target' | 'height'> = { target: ORIGIN, height: 100 },
): Camera {
  const { title: _, ...direction }: StandardView = STANDARD_VIEWS[name];
  return { target: from.target, height: from.height, ...direction };
}

/** The standard view that a camera has, if any. Every perspective camera counts as the one perspective view. */
export function viewNameOf(camera: Camera): ViewName | undefined {
  if (camera.focalLengthMm !== undefined) return 'three-point';
  return VIEW_NAMES.find((name) => {
    const view: StandardView = STANDARD_VIEWS[name];
    return (
      !view.focalLengthMm &&
      view.azimuthDegrees === camera.azimuthDegrees &&
      view.elevationDegrees === camera.elevationDegrees
    );
  });
}

export function titleOf(camera: Camera): string {
  const name = viewNameOf(camera);
  return name ? STANDARD_VIEWS[name].title : 'Axonometric';
}
