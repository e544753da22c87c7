/** What an op draws, as exact curves and areas in the world. */

import { liangBarsky } from '../../clip/liang-barsky';
import { nearestOn, subCurve } from '../../geometry/along';
import { diagonalOf, emptyBox } from '../../geometry/box';
import type { Curve, Segment } from '../../geometry/curve';
import { curveLength, segment } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import type { Matrix } from '../../geometry/matrix';
import { identity, inverse, multiply } from '../../geometry/matrix';
import { frameOf, pointIn } from '../../geometry/plane';
import { scaling, transformCurve, translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { ORIGIN, unpack } from '../../geometry/vector';
import type { GlyphShape } from '../../model/text/fonts';
import type { Plotter } from '../../raster/plotter';
import { NO_PLOTTER } from '../../raster/plotter';
import { NON_ZERO } from '../../raster/protocol';
import type { Pen } from '../../render/paint/render-settings';
import { PAPER_SETTINGS, penOf } from '../../render/paint/render-settings';
import { ClipStage } from '../../render/paint/trace/clip-stage';
import { periodOf } from '../../render/paint/trace/dasher';
import { OpPainter } from '../../render/paint/trace/op-painter';
import { Space } from '../../render/paint/trace/space';
import { EMPTY_LIST } from '../../render/scene/display-list';
import { growByOp, mapOfPlane } from '../../render/scene/op-bounds';
import { loopsOfPath, spansOfOp } from '../../render/scene/op-curves';
import {
  FAMILY_DASH_COUNT,
  FAMILY_DASHES,
  FAMILY_SPACING,
  FILL,
  FILL_PATH,
  FILL_RULE,
  GLYPH_SHAPE,
  GLYPH_SIZE,
  GLYPH_X,
  GLYPHS,
  GLYPHS_FIRST,
  GLYPHS_PLANE,
  MASK,
  nextOp,
  PATTERN,
  PATTERN_FAMILIES,
  PATTERN_PLANE,
  patternPathAt,
  RIBBON,
  ribbonOutlineAt,
} from '../../render/scene/ops';
import { Style } from '../../render/scene/styles';

export interface OpGeometry {
  readonly curves: readonly Curve[];
  /** Each area is filled by the even-odd rule. */
  readonly areas: readonly (readonly Loop[])[];
}

const PATTERN_PX = 1e6;
const MOST_PATTERN_LINES = 200_000;

/**
 * Returns a hatch's lines as segments, by running the pipeline's hatcher on a very fine picture of the pattern's plane.
 */
export function patternLines(ops: Float64Array, at: number, hatchFactor = 1): Segment[] {
  const plane = {
    origin: unpack(ops.subarray(at + PATTERN_PLANE), 0),
    x: unpack(ops.subarray(at + PATTERN_PLANE), 1),
    y: unpack(ops.subarray(at + PATTERN_PLANE), 2),
  };
  const toPlane = inverse(frameOf(plane));
  const box = emptyBox();
  growByOp(box, toPlane, ops, at, [], false);
  const zoom = PATTERN_PX / diagonalOf(box);
  let count = 0;
  for (
    let family = at + PATTERN_FAMILIES;
    family < patternPathAt(ops, at);
    family += FAMILY_DASHES + ops[family + FAMILY_DASH_COUNT]
  ) {
    const period = periodOf(
      ops.subarray(family + FAMILY_DASHES, family + FAMILY_DASHES + ops[family + FAMILY_DASH_COUNT]),
    );
    count += (diagonalOf(box) / ops[family + FAMILY_SPACING]) * (period > 0 ? diagonalOf(box) / period : 1);
  }
  if (!(count / hatchFactor < MOST_PATTERN_LINES)) return [];
  const lines: Segment[] = [];
  const line = (points: Float64Array, end: number, start = 0): void =>
    void lines.push(
      segment(
        pointIn(plane, points[start] / zoom, points[start + 1] / zoom),
        pointIn(plane, points[end] / zoom, points[end + 1] / zoom),
      ),
    );
  const plotter: Plotter = {
    ...NO_PLOTTER,
    line,
    polyline: ({ data, count: n, stride }) => line(data, (n - 1) * stride),
  };
  const everywhere = { minX: -1e18, minY: -1e18, maxX: 1e18, maxY: 1e18 };
  const painter = new OpPainter(new ClipStage(plotter, everywhere, liangBarsky, true, false), [], 0, false);
  const pen = penOf(Style.model(EMPTY_LIST.tables), PAPER_SETTINGS) as Pen;
  painter.paint(ops, at, new Space().setModel(multiply(scaling(ORIGIN, zoom), toPlane)), { ...pen, hatchFactor });
  return lines;
}

function glyphGeometry(ops: Float64Array, at: number, glyphs: readonly GlyphShape[]): OpGeometry {
  const [curves, areas]: [Curve[], Loop[][]] = [[], []];
  const run = mapOfPlane(identity(), ops, at + GLYPHS_PLANE, identity());
  for (let i = at + GLYPHS_FIRST; i < nextOp(ops, at); i += GLYPH_SIZE) {
    const { path, filled } = glyphs[ops[i + GLYPH_SHAPE]];
    const m = multiply(run, translation([ops[i + GLYPH_X], 0, 0]));
    const loops = loopsOfPath(path, 0, path.length).map((loop) => loop.map((curve) => transformCurve(curve, m)));
    if (filled) areas.push(loops);
    else curves.push(...loops.flat());
  }
  return { curves, areas };
}

function localGeometry(ops: Float64Array, at: number, glyphs: readonly GlyphShape[], hatchFactor: number): OpGeometry {
  const end = nextOp(ops, at);
  if (ops[at] === GLYPHS) return glyphGeometry(ops, at, glyphs);
  if (ops[at] === PATTERN) return { curves: patternLines(ops, at, hatchFactor), areas: [] };
  if (ops[at] === FILL && ops[at + FILL_RULE] === MASK) return { curves: [], areas: [] };
  const loops = loopsOfPath(ops, ops[at] === RIBBON ? ribbonOutlineAt(ops, at) : at + FILL_PATH, end);
  return {
    curves: [],
    areas: ops[at] === FILL && ops[at + FILL_RULE] !== NON_ZERO ? [loops] : loops.map((loop) => [loop]),
  };
}

/** Returns an op's geometry in the world. An endless line is cut off at `reach` from its point nearest to `near`. */
export function geometryOfOp(
  ops: Float64Array,
  at: number,
  toWorld: Matrix,
  glyphs: readonly GlyphShape[],
  near: Vec3,
  reach: number,
  hatchFactor = 1,
): OpGeometry {
  if (![GLYPHS, PATTERN, RIBBON, FILL].includes(ops[at])) {
    const curves = spansOfOp(ops, at, toWorld).map((span) => {
      if (span.to === 1) return span.curve;
      const [t, steps] = [nearestOn(span, near), reach / curveLength(span.curve)];
      return subCurve(span.curve, Math.max(span.from, t - steps), t + steps);
    });
    return { curves, areas: [] };
  }
  const { curves, areas } = localGeometry(ops, at, glyphs, hatchFactor);
  const placed = (some: readonly Curve[]): Curve[] => some.map((curve) => transformCurve(curve, toWorld));
  return { curves: placed(curves), areas: areas.map((loops) => loops.map(placed)) };
}
