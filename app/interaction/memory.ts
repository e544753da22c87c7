import type { CornerSize } from '../editing/corners';
import type { Vec2, Vec3 } from '../geometry/vector';
import type { View } from '../model/camera/camera';
import type { Viewport } from '../model/camera/viewport';
import type { EntityId } from '../model/document/entity-table';
import type { Gradient } from '../model/entities/gradient';
import { type Multiline, STANDARD_MULTILINE } from '../model/entities/multiline/record';
import type { AreaUnit } from '../model/records/areas';
import type { LayerState } from '../model/records/tables';
import type { Isoplane } from './snap/isometric';

/** What commands offer again the next time. It lasts while the drawing is open. */
export interface Memory {
  radius?: number;
  offset?: number | 'Through';
  filletRadius: number;
  chamfer: readonly [number, number];
  trimsCorners: boolean;
  edgeRadius: number;
  edgeChamfer: readonly [number, number];
  shellThickness?: number;
  /** A diameter, or the name of a screw size. */
  holeSize?: string;
  sides: number;
  isoplane?: Isoplane;
  /** A corner's size is a fillet's radius, or the two distances of a chamfer. */
  rectangle: { corner: CornerSize; width: number; thickness: number; elevation: number; degrees: number };
  donut?: readonly [inside: number, outside: number];
  cloudArcLength?: number;
  offsetErases?: boolean;
  offsetsToCurrentLayer?: boolean;
  copiesOnce?: boolean;
  fuzz?: number;
  /** What LAYERP goes back through, the latest last. Going back is not itself noted. */
  earlierLayers: readonly LayerState[];
  isRestoringLayers?: boolean;
  hatchOrigin?: Vec3;
  gradient?: Gradient;
  areaUnit?: AreaUnit;
  /** A member of a group is selected by itself. */
  ignoresGroups?: boolean;
  polylineWidth: number;
  readonly multiline: { -readonly [K in 'style' | 'scale' | 'justification']: Multiline[K] };
  textHeight?: { readonly value: number; readonly onPaper: boolean };
  /** Until the user chooses a scale, a pattern uses the dimension scale. */
  pattern: { name: string; scale?: number; angleDegrees: number; isCrossed?: boolean };
  hatchGap?: number;
  block?: string;
  /** These are the dimensions drawn so far, in order. Some may have been undone since. */
  readonly dimensions: EntityId[];
  /** The views to go back to when the block that is being edited is closed. */
  camerasOfModel: readonly Viewport[];
  /** Two corners of what was last chosen to be exported. */
  exportArea?: readonly [Vec3, Vec3];
  /** What ordinate dimensions count from. */
  datum?: Vec3;
  /** New dimensions get this tolerance. A positive `minus` is a deviation downwards, as in DIMTM. */
  tolerance: { on: boolean; plus: number; minus: number };
  /** The layers that isolating switched off. */
  isolatedFrom: readonly string[];
  /** The crossing windows of the present selection, which is what STRETCH moves. More than two corners make a polygon. */
  crossings: { readonly view: View; readonly corners: readonly Vec2[] }[];
}

export function newMemory(): Memory {
  const pattern = { name: 'ANSI31', angleDegrees: 0 };
  return {
    filletRadius: 0,
    chamfer: [0, 0],
    trimsCorners: true,
    edgeRadius: 1,
    edgeChamfer: [1, 1],
    sides: 6,
    rectangle: { corner: 0, width: 0, thickness: 0, elevation: 0, degrees: 0 },
    polylineWidth: 0,
    multiline: { style: STANDARD_MULTILINE, scale: 20, justification: 'top' },
    pattern,
    dimensions: [],
    isolatedFrom: [],
    earlierLayers: [],
    camerasOfModel: [],
    tolerance: { on: false, plus: 0, minus: 0 },
    crossings: [],
  };
}
