/** Moving a multileader whole, its content alone, or one of its points. */

import { type Matrix, transformPoint, transformVector } from '../../../geometry/matrix';
import { normalOrNone, planeOf } from '../../../geometry/plane';
import { samePoint } from '../../../geometry/tolerance';
import { flatImage, reflection, translation } from '../../../geometry/transforms';
import { add, addScaled, dot, normalize, scale, subtract, type Vec3 } from '../../../geometry/vector';
import { type Insert, insert } from '../insert';
import type { Grip, Resources } from '../kind';
import { type MText, mtext } from '../mtext';
import { letteringPlane } from '../text';
import { doglegEnd, isVertical } from './layout';
import type { Arrow, Branch, LeaderLine, Multileader } from './record';

const contentOf = ({ note, block }: Multileader): MText | Insert | undefined => note ?? block;

/** A text that is mirrored top to bottom still hangs from its top, and as far above its landing as before. */
function transformNote(note: MText, branch: Branch | undefined, m: Matrix): MText {
  const moved = mtext.transform(note, m);
  if (moved.vertical === note.vertical || !branch || isVertical(branch)) return moved;
  const { y } = letteringPlane(moved);
  const above = dot(subtract(moved.at, transformPoint(m, branch.landing)), y);
  return { ...moved, vertical: note.vertical, at: addScaled(moved.at, y, -2 * above) };
}

/** A mirrored block goes to the mirror image of its place, and still reads the right way round. */
function transformBlock(block: Insert, m: Matrix): Insert {
  const { mirrored, x, y } = flatImage(m, letteringPlane(block));
  const moved = insert.transform(block, m);
  if (!mirrored) return moved;
  const axis = normalize(dot(x, letteringPlane(block).x) < -1e-9 ? x : y);
  const back = insert.transform(moved, reflection(moved.at, axis));
  return { ...back, scale: back.scale && [Math.abs(back.scale[0]), Math.abs(back.scale[1]), back.scale[2]] };
}

export function transformMultileader(entity: Multileader, m: Matrix): Multileader {
  const { factor, normal } = flatImage(m, planeOf(entity.normal));
  const point = (at: Vec3): Vec3 => transformPoint(m, at);
  const movedBreaks = ({ breaks }: Pick<Branch, 'breaks'>): Pick<Branch, 'breaks'> =>
    breaks ? { breaks: breaks.map(([from, to]) => [point(from), point(to)]) } : {};
  const scaled = (arrow: Arrow): Arrow => ({ ...arrow, size: arrow.size * factor });
  return {
    ...entity,
    branches: entity.branches.map((branch) => ({
      ...branch,
      ...movedBreaks(branch),
      landing: point(branch.landing),
      direction: normalize(transformVector(m, branch.direction)),
      dogleg: branch.dogleg * factor,
      lines: branch.lines.map((line) => ({
        ...line,
        ...movedBreaks(line),
        ...(line.arrow && { arrow: scaled(line.arrow) }),
        points: line.points.map(point),
      })),
    })),
    arrow: scaled(entity.arrow),
    gap: entity.gap * factor,
    scale: factor === 1 ? entity.scale : (entity.scale ?? 1) * factor,
    note: entity.note && transformNote(entity.note, entity.branches[0], m),
    block: entity.block && transformBlock(entity.block, m),
    normal: normalOrNone(normal),
  };
}

const withLines = (entity: Multileader, linesOf: (branch: number) => readonly LeaderLine[]): Multileader => ({
  ...entity,
  branches: entity.branches.map((branch, i) => ({ ...branch, lines: linesOf(i) })),
});

/** The content and its landings go, and the arrows stay. */
const withContentMoved = (entity: Multileader, m: Matrix): Multileader =>
  withLines(transformMultileader(entity, m), (i) => entity.branches[i].lines);

/** A lone branch whose lines all come from beyond its landing is turned round, so that they do not cross the content. */
function facingItsLines(entity: Multileader): Multileader {
  const [branch, other] = entity.branches;
  if (!branch || other || isVertical(branch) || branch.lines.length === 0) return entity;
  const isBeyond = ({ points }: LeaderLine): boolean =>
    dot(subtract(points[points.length - 1], doglegEnd(branch)), branch.direction) > 0;
  return branch.lines.every(isBeyond) ? withContentMoved(entity, reflection(branch.landing, branch.direction)) : entity;
}

export function stretchMultileader(entity: Multileader, moved: (point: Vec3) => Vec3): Multileader {
  const holds = [contentOf(entity)?.at ?? [], ...entity.branches.map(({ landing }) => landing)].filter(
    (at): at is Vec3 => at.length > 0,
  );
  const taken = holds.find((at) => !samePoint(at, moved(at)));
  const carried = taken ? transformMultileader(entity, translation(subtract(moved(taken), taken))) : entity;
  return withLines(carried, (i) =>
    entity.branches[i].lines.map((line) => ({ ...line, points: line.points.map(moved) })),
  );
}

function doglegGrip(entity: Multileader, branch: Branch): Grip<Multileader> {
  return {
    at: doglegEnd(branch),
    axis: branch.direction,
    move(to) {
      const dogleg = dot(subtract(to, branch.landing), branch.direction);
      return dogleg < 0 ? undefined : withDogleg(entity, branch, dogleg);
    },
  };
}

/** The branch's landing stays, and the content moves with the end of its dogleg. */
export function withDogleg(entity: Multileader, branch: Branch, dogleg: number): Multileader {
  const moved = withContentMoved(entity, translation(scale(branch.direction, dogleg - branch.dogleg)));
  return {
    ...moved,
    branches: moved.branches.map((each, i) => (entity.branches[i] === branch ? { ...branch, dogleg } : each)),
  };
}

export function multileaderGrips(entity: Multileader, resources: Resources): Grip<Multileader>[] {
  const carrying = (at: Vec3): Grip<Multileader> => ({
    at,
    move: (to) => facingItsLines(withContentMoved(entity, translation(subtract(to, at)))),
  });
  const content = contentOf(entity);
  const pointGrips = entity.branches.flatMap(({ lines }) =>
    lines.flatMap((line) =>
      line.points.map((at, k): Grip<Multileader> => {
        const bent = (to: Vec3): LeaderLine => ({ ...line, points: line.points.map((old, n) => (n === k ? to : old)) });
        return {
          at,
          move: (to) =>
            withLines(entity, (i) => entity.branches[i].lines.map((old) => (old === line ? bent(to) : old))),
        };
      }),
    ),
  );
  const wrapping = (entity.note ? mtext.grips(entity.note, resources).slice(1) : []).map(
    ({ at, move }): Grip<Multileader> => ({ at, move: (to) => move(to) && { ...entity, note: move(to) } }),
  );
  return [
    ...(content ? [carrying(content.at)] : []),
    ...entity.branches.flatMap((branch) => [
      carrying(branch.landing),
      ...(branch.dogleg > 0 ? [doglegGrip(entity, branch)] : []),
    ]),
    ...pointGrips,
    ...wrapping,
  ];
}

/** The multileader with one more line from a tip, on the side of the content that is nearer to it. */
export function withLeaderFrom(entity: Multileader, tip: Vec3, hook: (branch: Branch) => Vec3): Multileader {
  const [first] = entity.branches;
  const opposite = { ...first, direction: scale(first.direction, -1), lines: [], breaks: undefined };
  const landing = add(hook(opposite), scale(first.direction, first.dogleg));
  const branches = entity.branches.length > 1 ? entity.branches : [first, { ...opposite, landing }];
  const away = (branch: Branch): number => Math.abs(dot(subtract(tip, branch.landing), branch.direction));
  const chosen = branches.reduce((best, branch) => (away(branch) < away(best) ? branch : best));
  return {
    ...entity,
    branches: branches
      .map((branch) => (branch === chosen ? { ...branch, lines: [...branch.lines, { points: [tip] }] } : branch))
      .filter(({ lines }) => lines.length > 0),
  };
}
