/**
 * The entry of one point. A modifier such as FROM or M2P asks for further points before the command gets its own, and
 * those may have modifiers too. So the open modifiers form a stack, and each point is handed down it until one of them
 * needs another.
 */

import { leastBy } from '../base/collections';
import { UserError } from '../base/errors';
import type { Span } from '../geometry/along';
import { carrierOf, tangentAt } from '../geometry/along';
import { coordinatesIn, pointIn, turned } from '../geometry/plane';
import { samePoint } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { addScaled, dot, lerp, normalize, ORIGIN, subtract } from '../geometry/vector';
import { evaluate, evaluateAngle, lengthNotationOf } from '../model/records/expression';
import { SNAPS } from '../model/records/snap-kinds';
import { PickRay } from '../render/picking/pick-ray';
import { looksLikePoint, parsePoint } from './input/typed-point';
import type { Click, Input, Prompt } from './prompt';
import type { Snap } from './snap/kinds';
import { snapNamed } from './snap/kinds';
import { namedSnap } from './snap/snapper';
import type { Workspace } from './workspace';

/** Coordinates in the work plane, of which some are not known yet. */
type Known = readonly (number | undefined)[];

type Modifier =
  | { readonly type: 'from'; readonly base?: Vec3 }
  | { readonly type: 'between'; readonly first?: Vec3 }
  | { readonly type: 'tracking' }
  | { readonly type: 'filter'; readonly known: Known; readonly taking?: string };

const KEYWORDS: readonly (readonly [RegExp, Modifier])[] = [
  [/^from?$/, { type: 'from' }],
  [/^m[2t]p$/, { type: 'between' }],
  [/^tt$/, { type: 'tracking' }],
];
/** Before a snap or a modifier, this tells it from an option that is spelt alike, as `tt` is in CIRCLE. */
export const SNAP_PREFIX = 'snap:';
const FILTER = /^\.(x|y|z|xy|xz|yz)$/;
const AXES = ['x', 'y', 'z'];

/** What the window's menu offers, each with what is typed for it. */
// biome-ignore format: a table
export const POINT_MODIFIERS = [
  ['From', 'from'], ['Mid between 2 points', 'm2p'], ['Temporary tracking point', 'tt'],
  ['X of a point', '.x'], ['Y of a point', '.y'], ['Z of a point', '.z'],
] as const;

const missingIn = (known: Known): string => AXES.filter((_, k) => known[k] === undefined).join('');

function messageFor(modifier: Modifier): string {
  switch (modifier.type) {
    case 'from':
      return modifier.base ? 'Offset' : 'Base point';
    case 'between':
      return modifier.first ? 'Second point of mid' : 'First point of mid';
    case 'tracking':
      return 'Temporary tracking point';
    case 'filter':
      return modifier.taking
        ? `${modifier.taking.toUpperCase()} of`
        : `Need ${missingIn(modifier.known).toUpperCase()}`;
  }
}

type Given = Omit<Prompt, 'wants' | 'options' | 'preview'>;
type Outcome = { readonly at: Vec3 } | { readonly open: readonly Modifier[]; readonly tracked?: Vec3 };

export class PointEntry {
  private open: readonly Modifier[] = [];
  private tracked: readonly Vec3[] = [];
  /** The unit vector to which the direction is locked. */
  private lock: Vec3 | undefined;
  /** The first curve of an apparent intersection. */
  private crossed: Span | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly given: Given,
  ) {}

  /** Whether the next point is the command's own, with no modifier between. */
  get isPlain(): boolean {
    return this.open.length === 0;
  }

  private get from(): Vec3 | undefined {
    const top = this.open.at(-1);
    if (!top) return this.given.from;
    return top.type === 'from' ? top.base : top.type === 'between' ? top.first : undefined;
  }

  get prompt(): Given {
    const { given, from, lock, tracked, workspace } = this;
    const { onlySnap } = workspace;
    const top = this.open.at(-1);
    const own: Given = top ? { message: messageFor(top), from, plane: given.plane, typedIn: given.typedIn } : given;
    const named = onlySnap && onlySnap !== 'none' && `${SNAPS[onlySnap][0]} ${onlySnap === 'parallel' ? 'to' : 'of'}`;
    const typedHeight = (text: string, pointer: Click | undefined): number => this.lockedLength(text, pointer);
    return {
      ...own,
      message: this.crossed ? 'And' : named || own.message,
      ...(tracked.length > 0 && { attraction: { ...own.attraction, tracked } }),
      ...(lock && { axis: lock, typedHeight, measures: undefined }),
    };
  }

  /** Takes the name of a snap or a modifier, or an angle lock. It gives false for any other text. */
  modify(text: string): boolean {
    const { workspace } = this;
    const typed = text.toLowerCase().replace(SNAP_PREFIX, '').replace(/^_/, '');
    const [snap, filter] = [snapNamed(typed), FILTER.exec(typed)?.[1]];
    const keyword = KEYWORDS.find(([pattern]) => pattern.test(typed))?.[1];
    const top = this.open.at(-1);
    if ((snap === 'parallel' || typed.startsWith('<')) && !this.from)
      throw new UserError('A direction needs a point to start from');
    if (snap) workspace.onlySnap = snap;
    else if (keyword) this.open = [...this.open, keyword];
    else if (filter && top?.type === 'filter' && !top.taking)
      this.open = [...this.open.slice(0, -1), { ...top, taking: filter }];
    else if (filter) this.open = [...this.open, { type: 'filter', known: [], taking: filter }];
    else if (typed.startsWith('<'))
      this.lock = turned(workspace.workPlane, evaluateAngle(text.slice(1), lengthNotationOf(workspace.tables))).x;
    else return false;
    return true;
  }

  /** The point that a click would give the command, unless more would be asked first. */
  pointFor(click: Click): Vec3 | undefined {
    if (this.workspace.onlySnap === 'parallel') return undefined;
    const outcome = this.handedDown(this.locked(click.at));
    return 'at' in outcome ? outcome.at : undefined;
  }

  /** Takes a point, and gives the command's own once that is settled. The stack then stays, since it may be refused. */
  take(input: Input): Vec3 | undefined {
    const { workspace } = this;
    const placed = this.placed(input);
    const outcome = placed && this.handedDown(placed.at);
    if (outcome && 'at' in outcome) {
      workspace.lastPoint = outcome.at;
      workspace.lastSnap = this.isPlain && !this.lock ? placed.snap : undefined;
      return outcome.at;
    }
    if (outcome) {
      this.open = outcome.open;
      this.lock = this.crossed = workspace.onlySnap = undefined;
      if (outcome.tracked) this.tracked = [...this.tracked, outcome.tracked];
    }
    return undefined;
  }

  private handedDown(point: Vec3): Outcome {
    const plane = this.given.typedIn ?? this.workspace.viewportPlane;
    let at = point;
    for (let depth = this.open.length - 1; depth >= 0; depth--) {
      const [modifier, below] = [this.open[depth], this.open.slice(0, depth)];
      if (modifier.type === 'tracking') return { open: below, tracked: at };
      if (modifier.type === 'from' && !modifier.base) return { open: [...below, { ...modifier, base: at }] };
      if (modifier.type === 'between') {
        if (!modifier.first) return { open: [...below, { ...modifier, first: at }] };
        at = lerp(modifier.first, at, 0.5);
      }
      if (modifier.type === 'filter') {
        const taken = modifier.taking ?? missingIn(modifier.known);
        const known = coordinatesIn(plane, at).map((value, k) => (taken.includes(AXES[k]) ? value : modifier.known[k]));
        if (missingIn(known)) return { open: [...below, { type: 'filter', known }] };
        at = pointIn(plane, ...(known as [number, number, number]));
      }
    }
    return { at };
  }

  private locked(at: Vec3): Vec3 {
    const { from, lock } = this;
    return from && lock ? addScaled(from, lock, dot(subtract(at, from), lock)) : at;
  }

  /** A length along the lock runs to the pointer's side. */
  private lockedLength(text: string, pointer: Click | undefined): number {
    const { from = ORIGIN, lock = ORIGIN, workspace } = this;
    const isBehind = pointer !== undefined && dot(subtract(pointer.at, from), lock) < 0;
    return evaluate(text, lengthNotationOf(workspace.tables)) * (isBehind ? -1 : 1);
  }

  /** Gives nothing for a pick that only chooses a curve for the point that follows. */
  private placed(input: Input): { at: Vec3; snap?: Snap } | undefined {
    const { workspace, from, given } = this;
    const { onlySnap } = workspace;
    const byNumber =
      typeof input === 'string' && /^[-+.\d(]/.test(input) && !looksLikePoint(input) && this.byNumber(input);
    if (byNumber) return { at: byNumber };
    const typedPoint = (text: string): Vec3 =>
      parsePoint(
        text,
        given.typedIn ?? workspace.planeForTyped(text),
        from ?? workspace.lastPoint,
        lengthNotationOf(workspace.tables),
      );
    if (!onlySnap || onlySnap === 'none')
      return typeof input === 'string' ? { at: typedPoint(input) } : { at: this.locked(input.at), snap: input.snap };

    const click = typeof input === 'string' ? workspace.clickAt(typedPoint(input)) : input;
    const snap = click.snap ?? namedSnap(workspace, click, onlySnap, given.attraction?.defers ? undefined : from);
    if (!snap)
      throw new UserError(`There is no ${onlySnap === 'parallel' ? 'line' : SNAPS[onlySnap][0].toLowerCase()} there`);
    if (snap.span && this.crossed) return { at: this.locked(extendedCrossing(click, this.crossed, snap.span)) };
    if (snap.span && onlySnap === 'parallel') {
      this.lock = tangentAt(snap.span.curve, 0);
      workspace.onlySnap = undefined;
    } else if (onlySnap === 'apparent' && snap.deferred) this.crossed = snap.span;
    else return { at: this.locked(snap.at), snap };
    return undefined;
  }

  /** A number alone is the last coordinate of a filter, or else a distance along the lock or towards the pointer. */
  private byNumber(text: string): Vec3 | undefined {
    const { workspace, from, lock } = this;
    const { pointer } = workspace;
    const value = (): number => evaluate(text, lengthNotationOf(workspace.tables));
    const top = this.open.at(-1);
    if (top?.type === 'filter' && (top.taking ?? missingIn(top.known)).length === 1)
      return pointIn(this.given.typedIn ?? workspace.viewportPlane, value(), value(), value());
    if (from && lock) return addScaled(from, lock, this.lockedLength(text, pointer));
    const origin = pointer?.snap?.origin ?? from;
    if (!origin || !pointer || samePoint(origin, pointer.at)) return undefined;
    return addScaled(origin, normalize(subtract(pointer.at, origin)), value());
  }
}

function extendedCrossing(click: Click, first: Span, second: Span): Vec3 {
  const pickRay = new PickRay(click);
  const crossings = pickRay.apparentCrossings(carrierOf(first.curve), carrierOf(second.curve));
  const nearest = leastBy(crossings, (at) => pickRay.distancePx(at));
  if (!nearest) throw new UserError('The two never cross');
  return nearest;
}
