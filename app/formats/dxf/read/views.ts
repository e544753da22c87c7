/** Cameras, as saved views and viewports give them. */

import * as v from 'valibot';
import type { Report } from '../../../base/report';
import type { Vec3 } from '../../../geometry/vector';
import { magnitude, Z_AXIS } from '../../../geometry/vector';
import type { Camera, DisplayStyle } from '../../../model/camera/camera';
import { cameraSchema, focalLengthFor } from '../../../model/camera/camera';
import { standardCamera } from '../../../model/camera/standard-views';
import type { SavedView, StoredView } from '../../../model/camera/viewport';
import { savedViewSchema } from '../../../model/camera/viewport';
import { nameKey } from '../../../model/records/tables';
import { lookingFrom } from '../../../render/picking/navigation';
import { type DxfRecord, positiveOr } from './record';

const PERSPECTIVE = 1;
const ON_PAPER = 1;

export interface DxfView {
  readonly target: Vec3;
  readonly towards: Vec3;
  readonly twist: number;
  readonly height: number;
  readonly centre: Vec3;
  readonly lens: number;
  readonly flags: number;
}

/** The lens is for a film whose diagonal of 42 mm is the window's. */
export function cameraOf(
  { target, towards, twist, height, centre, lens, flags }: DxfView,
  width: number,
  tall: number,
): Camera {
  const away = magnitude(towards);
  const seen = flags & PERSPECTIVE ? (away * 42 * tall) / (positiveOr(lens, 50) * Math.hypot(width, tall)) : height;
  return {
    ...lookingFrom({ ...standardCamera('top'), target, height: seen }, away > 0 ? towards : Z_AXIS),
    ...(twist !== 0 && { twistDegrees: twist }),
    ...(flags & PERSPECTIVE
      ? { focalLengthMm: focalLengthFor(away, seen) }
      : { shift: [centre[0], centre[1]] as const }),
  };
}

export function styleOf(record: DxfRecord): { style?: DisplayStyle } {
  const mode = record.number(281);
  return mode < 2 ? {} : { style: mode === 2 ? 'hidden' : 'shaded' };
}

/** Of the records named `*Active`, which are the model's windows, the first is the current one. */
export function storedViewOf(record: DxfRecord): StoredView | undefined {
  if (nameKey(record.name(2)) !== '*active') return undefined;
  const given = {
    target: record.point(17),
    towards: record.point(16, Z_AXIS),
    twist: record.number(51),
    height: record.number(40) || record.number(45),
    centre: record.point(12),
    lens: record.number(42, 50),
    flags: record.number(71),
  };
  const aspect = positiveOr(record.number(41), 1);
  const camera = cameraOf(given, aspect, 1);
  return v.is(cameraSchema, camera) ? { camera, aspect, ...styleOf(record) } : undefined;
}

export function savedViewsOf(records: readonly DxfRecord[], report: Report): SavedView[] {
  const views = new Map<string, SavedView>();
  for (const record of records) {
    const given = {
      target: record.point(12),
      towards: record.point(11, Z_AXIS),
      twist: record.number(50),
      height: record.number(40),
      centre: record.point(10),
      lens: record.number(42, 50),
      flags: record.number(71),
    };
    const view = { name: record.name(2), camera: cameraOf(given, record.number(41), given.height), ...styleOf(record) };
    if (!(record.number(70) & ON_PAPER) && v.is(savedViewSchema, view)) views.set(nameKey(view.name), view);
    else report.note('Skipped {n} saved views that are of paper or have no size', record.place);
  }
  return [...views.values()];
}
