import { UserError } from '../../base/errors';
import { tangentAt } from '../../geometry/along';
import { toRadians } from '../../geometry/angle';
import { arcTowards, bulgeOf, tangentBulge } from '../../geometry/circles';
import { bulgeCurve, pointAt } from '../../geometry/curve';
import { normalField, planeOf, turned } from '../../geometry/plane';
import { samePoint } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, distance } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { needArc, notAt, notBelowZero, notZero } from '../../interaction/refusals';
import type { Shape } from '../../model/entities/registry';
import type { Vertex } from '../../model/records/curve-fields';
import { bulgeForRadius } from './arc';

/** A polyline as it is being drawn. The last vertex holds the widths of the piece that comes next. */
class PolylineDraft {
  readonly vertices: Vertex[] = [];

  constructor(
    start: Vec3,
    width: number,
    readonly normal: Vec3,
  ) {
    this.vertices.push({ at: start, startWidth: width || undefined, endWidth: width || undefined });
  }

  get last(): Vertex {
    return this.vertices[this.vertices.length - 1];
  }

  get heading(): Vec3 {
    const before = this.vertices.at(-2);
    return before
      ? tangentAt(bulgeCurve(before.at, this.last.at, before.bulge ?? 0, this.normal), 1)
      : planeOf(this.normal).x;
  }

  changeLast(change: Partial<Vertex>): void {
    this.vertices.splice(-1, 1, { ...this.last, ...change });
  }

  extend({ to, bulge }: Piece): void {
    const width = this.last.endWidth;
    this.changeLast({ bulge: bulge || undefined });
    this.vertices.push({ at: to, startWidth: width, endWidth: width });
  }

  shape(next?: Piece, closed?: true): Shape {
    const leaving = [...this.vertices.slice(0, -1), { ...this.last, bulge: next?.bulge || undefined }];
    const vertices = next && !closed ? [...leaving, { at: next.to }] : leaving;
    return { kind: 'polyline', vertices, closed, ...normalField(this.normal) };
  }

  tangentPiece(to: Vec3, heading = this.heading): Piece {
    const bulge = tangentBulge(this.last.at, heading, to, this.normal);
    if (Math.abs(bulge) > 1e6) throw new UserError('No arc turns straight back');
    return { to, bulge };
  }
}

interface Piece {
  readonly to: Vec3;
  readonly bulge?: number;
}

const ARC_METHODS = ['Angle', 'CEntre', 'Direction', 'Radius', 'Second'] as const;

type Option =
  (typeof ARC_METHODS)[number] | 'Line' | 'Arc' | 'Length' | 'Close' | 'CLose' | 'Undo' | 'Width' | 'Halfwidth';

async function askForArcPiece(
  { ask }: CommandContext,
  draft: PolylineDraft,
  method: (typeof ARC_METHODS)[number],
): Promise<Piece> {
  const {
    last: { at: from },
    normal,
  } = draft;
  async function pieceBy(): Promise<(to: Vec3) => Piece> {
    if (method === 'Angle') {
      const degrees = await ask.angle('Included angle', {
        refuse: (value) => Math.abs(value) >= 360 && 'It must be less than a whole turn',
      });
      return (to) => ({ to, bulge: Math.tan(toRadians(degrees) / 4) });
    }
    if (method === 'Radius') {
      const radius = await ask.length('Radius', { from, refuse: notZero });
      return (to) => ({ to, bulge: bulgeForRadius(distance(from, to), radius) });
    }
    if (method === 'Direction') {
      const heading = turned(planeOf(normal), await ask.angle('Direction at the start', { from })).x;
      return (to) => draft.tangentPiece(to, heading);
    }
    const given = await ask.point(method === 'Second' ? 'Second point' : 'Centre', { from, refuse: notAt(from) });
    return (to) => {
      const conic = method === 'Second' ? needArc(from, given, to) : arcTowards(given, from, to, normal);
      return { to: method === 'Second' ? to : pointAt(conic, 1), bulge: bulgeOf(conic, normal) };
    };
  }
  const make = await pieceBy();
  return make(
    await ask.point('End of the arc', { from, refuse: notAt(from), preview: (to) => [draft.shape(make(to))] }),
  );
}

async function askForWidths({ ask, workspace }: CommandContext, draft: PolylineDraft, factor: number): Promise<void> {
  const word = factor === 1 ? 'width' : 'half-width';
  const start = await ask.length(`Starting ${word}`, {
    fallback: (draft.last.startWidth ?? 0) / factor,
    refuse: notBelowZero,
  });
  const end = await ask.length(`Ending ${word}`, { fallback: start, refuse: notBelowZero });
  draft.changeLast({ startWidth: start * factor || undefined, endWidth: end * factor || undefined });
  workspace.memory.polylineWidth = end * factor;
}

export const pline = defineCommand({
  name: 'pline',
  aliases: ['pl', 'polyline'],
  title: 'Polyline',
  summary: 'Draw one object of lines and arcs, with widths',
  group: 'Draw',
  drawsOnFaces: true,
  async run(context) {
    const { ask, add, workspace } = context;
    const start = await ask.point('Start point');
    const draft = new PolylineDraft(start, workspace.memory.polylineWidth, workspace.workNormal);
    const { store } = workspace;
    const mark = store.mark;
    const show = (shape?: Shape): void => {
      store.rollBack(mark);
      if (shape || draft.vertices.length > 1) add(shape ?? draft.shape());
    };
    for (let curved = false; ; show()) {
      const from = draft.last.at;
      const count = draft.vertices.length;
      const pieceTo = (to: Vec3): Piece => (curved ? draft.tangentPiece(to) : { to });
      const answer: Vec3 | Option | undefined = await ask.point(curved ? 'End of the arc' : 'Next point', {
        from,
        options: [
          ...(curved ? (['Line', ...ARC_METHODS] as const) : (['Arc', 'Length'] as const)),
          ...(count > 1 ? ([curved ? 'CLose' : 'Close', 'Undo'] as const) : []),
          'Width',
          'Halfwidth',
        ],
        ends: true,
        refuse: notAt(from),
        preview: (to) => [draft.shape(pieceTo(to))],
      });
      if (answer === undefined) return;
      if (answer === 'Close' || answer === 'CLose') {
        const doubled = samePoint(from, start);
        if (doubled) draft.vertices.pop();
        return show(draft.shape(doubled ? { to: start, bulge: draft.last.bulge } : pieceTo(start), true));
      }
      if (typeof answer !== 'string') draft.extend(pieceTo(answer));
      else if (answer === 'Arc' || answer === 'Line') curved = answer === 'Arc';
      else if (answer === 'Undo') draft.vertices.pop();
      else if (answer === 'Width' || answer === 'Halfwidth')
        await askForWidths(context, draft, answer === 'Width' ? 1 : 2);
      else if (answer === 'Length')
        draft.extend({ to: addScaled(from, draft.heading, await ask.length('Length', { from })) });
      else draft.extend(await askForArcPiece(context, draft, answer));
      workspace.lastPoint = draft.last.at;
    }
  },
});
