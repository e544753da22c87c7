/** Finds the region round a point for a hatch, and finds it again when its boundary has changed. */

import { leastBy } from '../base/collections';
import { UserError } from '../base/errors';
import { Arrangement, BRIDGE, type Outline } from '../geometry/arrangement';
import { type Curve, curveLength, pointAt } from '../geometry/curve';
import { coordinatesIn, normalOf, type Plane, pointIn } from '../geometry/plane';
import { simplified } from '../geometry/simplify';
import type { Vec3 } from '../geometry/vector';
import type { EntityId } from '../model/document/entity-table';
import { type EntityTable, handleAt } from '../model/document/entity-table';
import type { Hatch } from '../model/entities/hatch';
import { recordOfCurve } from '../model/records/curve-record';
import type { Handle } from '../model/records/identity';
import { unitMmOf } from '../model/records/tables';
import type { Stroke } from '../render/picking/picking';
import type { Finder, Rectangle } from './finder';
import { type FaceChooser, seedIn } from './hatch-faces';

/** A point in a region, and the entities round it and within it. */
export interface Source {
  readonly seed: Vec3;
  readonly outer: readonly EntityId[];
  readonly inner: readonly EntityId[];
}

export interface Region {
  readonly source: Source;
  readonly loops: Hatch['loops'];
  readonly area: number;
}

/** What a hatch keeps of its regions in order to follow them. */
export function linksToRegions(regions: readonly Region[], entities: EntityTable): Hatch['regions'] {
  const handlesOf = (ids: readonly EntityId[]): Handle[] => ids.map((id) => handleAt(entities, id));
  return regions.map(({ source: { seed, outer, inner } }) => ({
    seed,
    outer: handlesOf(outer),
    inner: handlesOf(inner),
  }));
}

const DEFAULT_GAP_MM = 0.05;

/** A boundary that does not close, with the two sides of its widest opening. */
export class OpenBoundary extends UserError {
  constructor(readonly opening: Curve) {
    const [x, y] = pointAt(opening, 0.5).map((value) => Number(value.toPrecision(6)));
    super(
      `The boundary has an opening of ${Number(curveLength(opening).toPrecision(3))} at ${x},${y}; close it, or raise the Gap`,
    );
  }
}

class Survey {
  readonly arrangement: Arrangement;

  constructor(
    private readonly strokes: readonly Stroke[],
    plane: Plane,
    gap: number,
  ) {
    this.arrangement = new Arrangement(
      strokes.map(({ span }) => span.curve),
      plane,
      gap,
    );
  }

  idsOf(outlines: readonly Outline[]): EntityId[] {
    const sources = outlines.flatMap((outline) => outline.sources).filter((source) => source !== BRIDGE);
    return [...new Set(sources.map((source) => this.strokes[source].id))].sort((a, b) => a - b);
  }

  regionOf(face: Outline, seed: Vec3): Region {
    const islands = this.arrangement.islandsOf(face);
    const normal = normalOf(this.arrangement.plane);
    const loops = [face, ...islands].map(({ loop }) =>
      simplified({ curves: loop, closed: true }).curves.map((curve) => recordOfCurve(curve, normal)),
    );
    return { source: { seed, outer: this.idsOf([face]), inner: this.idsOf(islands) }, loops, area: face.area };
  }
}

const within = ([left, bottom, right, top]: Rectangle, [x, y]: Vec3): boolean =>
  x >= left && x <= right && y >= bottom && y <= top;

function padded([left, bottom, right, top]: Rectangle, share: number): Rectangle {
  const by = share * Math.max(right - left, top - bottom);
  return [left - by, bottom - by, right + by, top + by];
}

/** It looks through ever larger windows, so the work follows the region's size. It remembers them, for the pointer's sake. */
export class RegionFinder {
  private readonly extents: Rectangle;
  private readonly surveys = new Map<string, Survey>();

  constructor(
    private readonly finder: Finder,
    private readonly plane: Plane,
    private readonly gap: number,
  ) {
    this.extents = finder.extents(plane) ?? [0, 0, 0, 0];
  }

  at(point: Vec3): Region | undefined {
    const [x, y] = coordinatesIn(this.plane, point);
    for (const window of this.windowsAbout(x, y)) {
      const survey =
        this.surveys.get(window.join()) ?? new Survey(this.finder.edges(this.plane, window), this.plane, this.gap);
      this.surveys.set(window.join(), survey);
      const face = survey.arrangement.faceAt(point);
      if (face?.polygon.every((corner) => within(window, corner)))
        return survey.regionOf(face, pointIn(this.plane, x, y));
    }
    return undefined;
  }

  /** Says why there is no region: it tries wider and wider gaps, and names the bridge that closes one. */
  faultAt(point: Vec3): UserError {
    const [left, bottom, right, top] = this.extents;
    const size = Math.max(right - left, top - bottom);
    const strokes = this.finder.edges(this.plane, padded(this.extents, 0.1));
    for (let gap = Math.max(4 * this.gap, size / 4096); gap < size && strokes.length < 5000; gap *= 3) {
      const face = new Survey(strokes, this.plane, gap).arrangement.faceAt(point);
      const widest = leastBy(
        face?.loop.filter((_, i) => face.sources[i] === BRIDGE) ?? [],
        (bridge) => -curveLength(bridge),
      );
      if (widest) return new OpenBoundary(widest);
    }
    return new UserError('That point is not inside a closed boundary');
  }

  /** Each lies on a grid of half its size, so that nearby points share it. */
  private *windowsAbout(x: number, y: number): Generator<Rectangle> {
    const [left, bottom, right, top] = this.extents;
    const whole = Math.max(right - left, top - bottom);
    for (let half = whole / 256; half > 0 && half < whole / 2; half *= 4) {
      const [middleX, middleY] = [Math.round(x / half) * half, Math.round(y / half) * half];
      yield [middleX - half, middleY - half, middleX + half, middleY + half];
    }
    if (whole > 0 && within(padded(this.extents, 0.1), [x, y, 0])) yield padded(this.extents, 0.1);
    // Construction lines can close a region beyond everything else.
    const reach = 2 ** Math.ceil(Math.log2(Math.max(whole, Math.abs(x), Math.abs(y), 1)) + 6);
    if (this.finder.hasEndless) yield [-reach, -reach, reach, reach];
  }
}

function surveyOf(finder: Finder, ids: readonly EntityId[], plane: Plane, gap: number): Survey {
  const window = padded(finder.extents(plane, ids) ?? [-1e5, -1e5, 1e5, 1e5], finder.hasEndless ? 64 : 0.1);
  return new Survey(finder.edges(plane, window, ids), plane, gap);
}

/** The regions that some entities close among themselves, leaving out those that lie in another. */
export function regionsAmong(finder: Finder, ids: readonly EntityId[], plane: Plane, gap: number): Region[] {
  const survey = surveyOf(finder, ids, plane, gap);
  const { faces } = survey.arrangement;
  const isInner = (face: Outline): boolean =>
    faces.some((other) => survey.arrangement.islandsOf(other).some((hull) => hull.sources.includes(face.sources[0])));
  return faces.filter((face) => !isInner(face)).map((face) => survey.regionOf(face, pointAt(face.loop[0], 0.5)));
}

/** Of the faces that a region's entities now close, the one bounded by most nearly the same ones. */
export function retraced(
  finder: Finder,
  source: Source,
  plane: Plane,
  gap: number,
  choose?: FaceChooser,
): Region | undefined {
  const survey = surveyOf(finder, [...source.outer, ...source.inner], plane, gap);
  const likeness = (face: Outline): number => {
    const ids = survey.idsOf([face]);
    const shared = ids.filter((id) => source.outer.includes(id)).length;
    return shared / (ids.length + source.outer.length - shared);
  };
  const { arrangement } = survey;
  const most = arrangement.faces.reduce((best, candidate) => Math.max(best, likeness(candidate)), 0.5);
  const faces = arrangement.faces.filter((candidate) => likeness(candidate) > most - 0.01);
  const atSeed = faces.find((candidate) => arrangement.holds(candidate, source.seed));
  const face = (faces.length > 1 ? choose?.(faces, atSeed) : undefined) ?? atSeed ?? faces[0];
  if (!face) return undefined;
  const region = survey.regionOf(face, (face === atSeed ? undefined : seedIn(face, arrangement)) ?? source.seed);
  // An island that has left is still watched, in case it comes back.
  return {
    ...region,
    source: {
      ...region.source,
      inner: [...source.outer, ...source.inner].filter((id) => !region.source.outer.includes(id)),
    },
  };
}

export const defaultGap = (finder: Finder): number => DEFAULT_GAP_MM / unitMmOf(finder.tables);
