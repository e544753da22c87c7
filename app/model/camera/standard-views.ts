import { toDegrees } from '../../geometry/angle';
import type { Vec2, Vec3 } from '../../geometry/vector';
import { addScaled, ORIGIN, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import type { Camera } from './camera';
import { axesOf, eyeDistance, eyeOf, withLensShift } from './camera';

interface StandardView extends Pick<Camera, 'azimuthDegrees' | 'elevationDegrees' | 'focalLengthMm' | 'oblique'> {
  readonly title: string;
  /** The shift is in picture heights. It lets a level camera see the top of the model while verticals stay vertical. */
  readonly lensShift?: Vec2;
}

export const DEFAULT_FOCAL_LENGTH_MM = 35;

const FRONT = { azimuthDegrees: 270, elevationDegrees: 0 };
const LENS = { focalLengthMm: DEFAULT_FOCAL_LENGTH_MM };

export const STANDARD_VIEWS = {
  top: { title: 'Top', azimuthDegrees: 270, elevationDegrees: 90 },
  bottom: { title: 'Bottom', azimuthDegrees: 270, elevationDegrees: -90 },
  front: { title: 'Front', ...FRONT },
  back: { title: 'Back', azimuthDegrees: 90, elevationDegrees: 0 },
  left: { title: 'Left', azimuthDegrees: 180, elevationDegrees: 0 },
  right: { title: 'Right', azimuthDegrees: 0, elevationDegrees: 0 },
  iso: { title: 'Isometric', azimuthDegrees: 315, elevationDegrees: toDegrees(Math.atan(Math.SQRT1_2)) },
  /** This is the dimetric view of ISO 5456-3, in which x and z are drawn twice as long as y. */
  dimetric: {
    title: 'Dimetric',
    azimuthDegrees: 270 + toDegrees(Math.asin(Math.sqrt(1 / 8))),
    elevationDegrees: toDegrees(Math.asin(1 / 3)),
  },
  trimetric: { title: 'Trimetric', azimuthDegrees: 305, elevationDegrees: 25 },
  cavalier: { title: 'Cavalier', ...FRONT, oblique: { angleDegrees: 45, depthFactor: 1 } },
  cabinet: { title: 'Cabinet', ...FRONT, oblique: { angleDegrees: 45, depthFactor: 0.5 } },
  'plan-oblique': {
    title: 'Plan oblique',
    azimuthDegrees: 315,
    elevationDegrees: 90,
    oblique: { angleDegrees: 270, depthFactor: 1 },
  },
  'one-point': { title: 'One-point', ...FRONT, ...LENS, lensShift: [-0.7, -0.6] },
  'two-point': { title: 'Two-point', azimuthDegrees: 305, elevationDegrees: 0, ...LENS, lensShift: [0, -0.6] },
  'three-point': { title: 'Three-point', azimuthDegrees: 305, elevationDegrees: 30, ...LENS },
} as const satisfies Record<string, StandardView>;

export type ViewName = keyof typeof STANDARD_VIEWS;
export const VIEW_NAMES = Object.keys(STANDARD_VIEWS) as ViewName[];

/** The named view of what `from` looks at. */
export function standardCamera(
  name: ViewName,
  from: Pick<Camera, 'target' | 'height'> = { target: ORIGIN, height: 100 },
): Camera {
  const { title: _, lensShift, ...direction }: StandardView = STANDARD_VIEWS[name];
  const camera = { target: from.target, height: from.height, ...direction };
  return lensShift ? withLensShift(camera, lensShift) : camera;
}

const AXES = [X_AXIS, Y_AXIS, Z_AXIS];

/** Lists the vanishing point of each world axis that has one, as a point in the plane through the target. */
export function vanishingPointsOf(camera: Camera): { axis: number; at: Vec3 }[] {
  const { back } = axesOf(camera);
  return AXES.flatMap((along, axis) =>
    camera.focalLengthMm && Math.abs(back[axis]) > 1e-9
      ? [{ axis, at: addScaled(eyeOf(camera).at, along, -eyeDistance(camera) / back[axis]) }]
      : [],
  );
}

/** The standard view that a camera has, if any. A perspective counts by its vanishing points. */
export function viewNameOf(camera: Camera): ViewName | undefined {
  if (camera.focalLengthMm)
    return (['one-point', 'two-point', 'three-point'] as const)[vanishingPointsOf(camera).length - 1];
  return VIEW_NAMES.find((name) => {
    const view: StandardView = STANDARD_VIEWS[name];
    return (
      !view.focalLengthMm &&
      view.azimuthDegrees === camera.azimuthDegrees &&
      view.elevationDegrees === camera.elevationDegrees &&
      view.oblique?.depthFactor === camera.oblique?.depthFactor
    );
  });
}

export function titleOf(camera: Camera): string {
  const name = viewNameOf(camera);
  if (name || camera.oblique) return name ? STANDARD_VIEWS[name].title : 'Oblique';
  const parts = axesOf(camera).back.map((part) => Math.abs(part).toFixed(6));
  if (parts.includes('0.000000')) return 'Auxiliary';
  return ['Isometric', 'Dimetric', 'Trimetric'][new Set(parts).size - 1];
}
