/** A multileader's pieces, and how its text and its landings keep to each other. */

import { degreesOf, normalField, type Plane, pointIn } from '../../../geometry/plane';
import { touches } from '../../../geometry/tolerance';
import type { Vec3 } from '../../../geometry/vector';
import { add, addScaled, distance, dot, lerp, normalize, subtract } from '../../../geometry/vector';
import type { Appearance } from '../../records/appearance';
import type { Resources } from '../kind';
import { layOutMText, type MText } from '../mtext';
import { ownedBy, type Piece, strokedAs, strokeThrough } from '../pieces';
import type { Arrow, Branch, LeaderLine, Multileader } from './record';

/** AutoCAD leaves this share of the text height between a baseline and the line under it. */
const UNDERLINE_DROP = 0.2;

/** These arrows are centred on the tip, so the line runs right up to it. */
const CENTRED_ARROWS = /^_?(archtick|oblique|dotsmall|small|integral|none)$/i;

interface TextBox {
  /** The origin is the top left corner of the letters, which may be narrower than the width that they wrap at. */
  readonly plane: Plane;
  readonly width: number;
  readonly height: number;
  /** How far each line's baseline is below the top. */
  readonly baselines: readonly number[];
}

export function textBoxOf(note: MText, resources: Resources): TextBox {
  const { runs, plane, width, height } = layOutMText(note, resources);
  const inked = runs.filter(({ run }) => run.width > 0);
  const left = inked.reduce((least, { x }) => Math.min(least, x), width);
  const right = inked.reduce((most, { x, run }) => Math.max(most, x + run.width), left);
  const baselines = [...new Set(inked.map(({ y }) => -y))].sort((a, b) => a - b);
  return {
    plane: { ...plane, origin: pointIn(plane, left, 0) },
    width: right - left,
    height: height || note.height,
    baselines: baselines.length > 0 ? baselines : [note.height],
  };
}

export const isVertical = ({ attachment }: Branch): boolean => attachment.startsWith('centre');

export const doglegEnd = ({ landing, direction, dogleg }: Branch): Vec3 => addScaled(landing, direction, dogleg);

/** Where the end of a branch's dogleg belongs, for a text as it is laid out here. */
export function hookOf({ gap, framed }: Multileader, note: MText, branch: Branch, resources: Resources): Vec3 {
  const { plane, width, height, baselines } = textBoxOf(note, resources);
  if (isVertical(branch)) return pointIn(plane, width / 2, dot(branch.direction, plane.y) > 0 ? -height - gap : gap);
  const drop = UNDERLINE_DROP * note.height;
  const depths: Partial<Record<Branch['attachment'], number>> = {
    'top of top line': 0,
    'middle of top line': baselines[0] / 2,
    'middle of text': height / 2,
    'middle of bottom line': height - note.height / 2,
    'bottom of bottom line': height,
    'bottom of top line': baselines[0],
    'underline top line': baselines[0] + drop,
  };
  const depth = depths[branch.attachment] ?? height + drop;
  const reach = framed && depth > height ? height + gap : depth;
  return pointIn(plane, dot(branch.direction, plane.x) < 0 ? width + gap : -gap, -reach);
}

/**
 * After its text has changed, moves the text so that the first branch meets it as before, and the other branches with
 * their sides of the text. Only differences count, so a font that is wider than the author's moves nothing.
 */
export function refitted(old: Multileader, now: Multileader, resources: Resources): Multileader {
  const [before, after] = [old.note, now.note];
  if (!before || !after || now.branches.length === 0) return now;
  const drifts = now.branches.map((branch, i) =>
    subtract(hookOf(now, after, branch, resources), hookOf(old, before, old.branches[i] ?? branch, resources)),
  );
  return {
    ...now,
    note: { ...after, at: subtract(after.at, drifts[0]) },
    branches: now.branches.map((branch, i) => ({
      ...branch,
      landing: add(branch.landing, subtract(drifts[i], drifts[0])),
    })),
  };
}

/** The segment that a break lies on, or -1. */
export function segmentOfBreak(points: readonly Vec3[], ends: readonly [Vec3, Vec3]): number {
  return points.slice(1).findIndex((to, i) => {
    const length = distance(points[i], to);
    return ends.every((end) => distance(points[i], end) + distance(end, to) - length <= 1e-9 * length);
  });
}

function brokenAt(points: readonly Vec3[], breaks: LeaderLine['breaks'] = []): Vec3[][] {
  const runs = [[points[0]]];
  points.slice(1).forEach((to, i) => {
    const nearFirst = (a: Vec3, b: Vec3): number => distance(points[i], a) - distance(points[i], b);
    const cuts = breaks.filter((ends) => segmentOfBreak(points, ends) === i).map((ends) => [...ends].sort(nearFirst));
    for (const [stop, start] of cuts.sort((a, b) => nearFirst(a[0], b[0]))) {
      runs[runs.length - 1].push(stop);
      runs.push([start]);
    }
    runs[runs.length - 1].push(to);
  });
  return runs;
}

function linePieces(entity: Multileader, line: LeaderLine, landing: Vec3, own: Appearance): Piece[] {
  const points = [...line.points, landing].filter((point, i, all) => i === 0 || !touches(point, all[i - 1]));
  if (points.length < 2) return [];
  const { size, shape = 'closed', block }: Arrow = line.arrow ?? entity.arrow;
  const curved = entity.path === 'curved';
  const [first, ...rest] = curved ? [points] : brokenAt(points, line.breaks);
  const [tip, next] = first;
  const plane = entity.normal ? normalField(entity.normal) : {};
  const isTrimmed = block && !curved && !CENTRED_ARROWS.test(block) && size < distance(tip, next);
  const shaft: Piece = {
    kind: 'leader',
    ...own,
    ...plane,
    points: isTrimmed ? [lerp(tip, next, size / distance(tip, next)), ...first.slice(1)] : first,
    arrowSize: block || shape === 'none' ? 0 : size,
    ...(shape !== 'none' && shape !== 'closed' && { arrow: shape }),
    ...(curved && { curved }),
  };
  const rotationDegrees = degreesOf(normalize(subtract(tip, next)), entity.normal);
  const heads: Piece[] =
    block && size > 0
      ? [{ kind: 'insert', ...own, ...plane, block, at: tip, scale: [size, size, size], rotationDegrees }]
      : [];
  return [shaft, ...rest.map((run) => strokeThrough(run, own)), ...heads];
}

/** The frame, or else the lines under the text. They reach the doglegs even where the text is narrower than its author's. */
function rulesOf(entity: Multileader, note: MText, own: Appearance, resources: Resources): Piece[] {
  const ruled = entity.branches.filter(({ attachment }) => /^underline|with a line$/.test(attachment));
  if (!entity.framed && ruled.length === 0) return [];
  const { plane, width, height, baselines } = textBoxOf(note, resources);
  const { gap } = entity;
  const inBox = (branch: Branch, axis: Vec3): number => dot(subtract(doglegEnd(branch), plane.origin), axis);
  const ends = entity.branches.filter((branch) => !isVertical(branch)).map((branch) => inBox(branch, plane.x));
  const margin = entity.framed ? gap : 0;
  const [left, right] = [Math.min(-margin, ...ends), Math.max(width + margin, ...ends)];
  const rule = (y: number): Vec3[] => [pointIn(plane, left, y), pointIn(plane, right, y)];
  if (entity.framed) return [strokeThrough([...rule(gap), ...rule(-height - gap).reverse()], own, true)];
  const upper = ruled.some(({ attachment }) => attachment === 'underline all lines') ? baselines.slice(0, -1) : [];
  const levels = [
    ...ruled.map((branch) => inBox(branch, plane.y)),
    ...upper.map((depth) => -depth - UNDERLINE_DROP * note.height),
  ];
  return levels.map((y) => strokeThrough(rule(y), own));
}

export function multileaderPieces(entity: Multileader, resources: Resources): Piece[] {
  const own = strokedAs(entity, entity.stroke);
  const { note, block } = entity;
  const leaders = (entity.path === 'none' ? [] : entity.branches).flatMap((branch) => [
    ...branch.lines.flatMap((line) => linePieces(entity, line, branch.landing, strokedAs(own, line))),
    ...(branch.dogleg > 0
      ? brokenAt([branch.landing, doglegEnd(branch)], branch.breaks).map((run) => strokeThrough(run, own))
      : []),
  ]);
  return [
    ...leaders,
    ...(note ? [ownedBy(entity, note), ...rulesOf(entity, note, own, resources)] : []),
    ...(block ? [ownedBy(entity, block)] : []),
  ];
}
