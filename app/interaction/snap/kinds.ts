import type { Span } from '../../geometry/along';
import type { Vec3 } from '../../geometry/vector';
import type { SnapKind } from '../../model/records/snap-kinds';
import { SNAP_KINDS, SNAPS } from '../../model/records/snap-kinds';

export interface Snap {
  readonly kind: SnapKind | 'vanishing' | 'grid' | 'guide';
  readonly at: Vec3;
  readonly label: string;
  /** The snapped point lies on this curve. */
  readonly span?: Span;
  /** A tangent or perpendicular that cannot be placed until the line's other end is known. */
  readonly deferred?: boolean;
  /** The point was lined up with these lines and arcs, which the window shows. */
  readonly guides?: readonly Span[];
  /** The point is being tracked from here, so a typed distance counts from here too. */
  readonly origin?: Vec3;
}

/** What a prompt adds to the user's own aids, because a near miss there would give a wrong number. */
export interface Attraction {
  /** A pointer on a curve takes a point of that curve. */
  readonly curves?: boolean;
  /** Endless lines that the pointer is drawn to. */
  readonly axes?: readonly Span[];
  /** The point stays horizontal or vertical from the last one, unless Shift is held or it is on a centre. */
  readonly square?: boolean;
  /** Temporary tracking points. */
  readonly tracked?: readonly Vec3[];
  /** A tangent only names its curve, since the command works out where it is touched. */
  readonly defers?: boolean;
}

/** This attraction is for a point that a dimension measures from. */
export const ON_CURVES: Attraction = { curves: true };

export interface Aids {
  readonly objectSnap: boolean;
  readonly snaps: readonly SnapKind[];
  readonly ortho: boolean;
  readonly polar: boolean;
  readonly polarDegrees: number;
  readonly tracking: boolean;
  readonly gridSnap: boolean;
  readonly drawOnFaces: boolean;
}

/** Finds a snap by the first three or more letters of its name, such as `mid`, `tan` or `non`. */
export function snapNamed(text: string): SnapKind | 'none' | undefined {
  const typed = text.toLowerCase().replace(/^_/, '').replace('center', 'centre');
  if (typed.length < 3) return undefined;
  return 'none'.startsWith(typed) ? 'none' : SNAP_KINDS.find((kind) => SNAPS[kind][1].startsWith(typed));
}
