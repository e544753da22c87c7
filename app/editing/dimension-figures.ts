/**
 * Keeps the figures of neighbouring dimensions apart, and the gaps of DIMBREAK where lines cross. Longer dimensions are
 * placed first, so it is the figure that does not fit which moves.
 */

import { memoize } from '../base/memoize';
import { carrierOf, nearestOn, spanOf } from '../geometry/along';
import { crossingsOf, endsOf, rectangleOf } from '../geometry/crossings';
import type { Segment } from '../geometry/curve';
import { segment, segmentsThrough } from '../geometry/curve';
import { rectangleIn } from '../geometry/loops';
import { coordinatesIn, planeOf } from '../geometry/plane';
import { touchAt, touches } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { cross, distance, dot, lerp, subtract, Z_AXIS } from '../geometry/vector';
import type { EntityId, Page } from '../model/document/entity-table';
import { entityAt, idOfHandle, PAGE_SIZE } from '../model/document/entity-table';
import { layOutDimension } from '../model/entities/dimension/layout';
import { measurementOf } from '../model/entities/dimension/measure';
import type { Definition, Dimension, Gap } from '../model/entities/dimension/record';
import { dimensionStyleOf, unitsPerMm } from '../model/entities/dimension/record';
import { feetOf } from '../model/entities/dimension/reshape';
import type { Resources } from '../model/entities/kind';
import type { Entity } from '../model/entities/registry';
import { withField } from '../model/records/references';
import type { Finder } from './finder';
import type { Step } from './links';

type Defined = Dimension & { readonly definition: Definition };

/** The places that a figure tries, in order. The first is the one that its style gives. */
const PLACES: readonly Definition['aside'][] = [
  undefined,
  ...([1, -1] as const).map((side) => ({ side, row: 0 })),
  ...[1, -2, 2, -3, 3].map((row) => ({ side: 0 as const, row })),
];
/** A step that changes more dimensions than this moves or restyles them wholesale, and they stay as they lay. */
const MOST_ARRANGED = 500;

const isDefined = (entity: Entity | undefined): entity is Defined =>
  entity?.kind === 'dimension' && entity.definition !== undefined;

const isMovable = ({ definition, picture }: Defined): boolean =>
  !picture && !definition.textAt && (definition.type === 'linear' || definition.type === 'aligned');

function figureOf(entity: Defined, resources: Resources, marginShare: number): Segment[] {
  const { plane, width, height } = layOutDimension(entity, entity.definition, resources).textBox;
  const [x, y] = [width, height].map((size) => size / 2 + marginShare * height);
  return rectangleIn(plane, -x, -y, x, y);
}

/** Two convex outlines overlap unless a side of one has all of the other beyond it. */
function overlap(a: readonly Segment[], b: readonly Segment[], normal: Vec3): boolean {
  const ends = (sides: readonly Segment[]): Vec3[] => sides.flatMap(({ from, to }) => [from, to]);
  return [...a, ...b].every(({ from, to }) => {
    const across = cross(normal, subtract(to, from));
    const [first, second] = [a, b].map((sides) => ends(sides).map((at) => dot(at, across)));
    return Math.max(...first) >= Math.min(...second) && Math.max(...second) >= Math.min(...first);
  });
}

function neighboursOf(id: EntityId, entity: Defined, finder: Finder, resources: Resources): [EntityId, Defined][] {
  const { normal, location } = entity.definition;
  const plane = planeOf(normal, location);
  const { width, height } = layOutDimension(entity, entity.definition, resources).textBox;
  const [first, second] = feetOf(entity.definition);
  const [left, bottom, right, top] = rectangleOf(segment(first, second), plane);
  const reach = 3 * width + 6 * height;
  const ids = new Set(
    finder.strokes(plane, [left - reach, bottom - reach, right + reach, top + reach]).map((stroke) => stroke.id),
  );
  return [...ids].flatMap((other): [EntityId, Defined][] => {
    const each = entityAt(finder.entities, other);
    const isLevel = isDefined(each) && Math.abs(coordinatesIn(plane, each.definition.location)[2]) <= touchAt(location);
    return isLevel && other !== id ? [[other, each]] : [];
  });
}

function placed(
  entity: Defined,
  figures: readonly Defined[],
  others: readonly Defined[],
  resources: Resources,
): Defined {
  const { normal = Z_AXIS } = entity.definition;
  const taken = figures.map((other) => figureOf(other, resources, 0.15));
  const lines = others
    .filter(({ definition }) => ['linear', 'aligned'].includes(definition.type))
    .map(({ definition }) => [segmentsThrough(feetOf(definition))[0]]);
  const [own] = segmentsThrough(feetOf(entity.definition));
  const candidates = PLACES.map((aside) => ({ ...entity, definition: withField(entity.definition, 'aside', aside) }));
  const isClear = (candidate: Defined): boolean => {
    const figure = figureOf(candidate, resources, 0.15);
    const place = nearestOn(carrierOf(own), lerp(figure[0].from, figure[2].from, 0.5));
    // Beyond its own ends, a figure that stands on another dimension's line would be read as that one's.
    const strays =
      (place < 0 || place > 1) && lines.some((line) => overlap(figureOf(candidate, resources, 0.6), line, normal));
    return !strays && !taken.some((other) => overlap(figure, other, normal));
  };
  const extensionLines = [entity, ...others]
    .filter(({ definition }) => ['linear', 'aligned'].includes(definition.type))
    .flatMap(({ definition }) => feetOf(definition).map((foot, i) => [segment(definition.points[i], foot)]))
    .filter(([{ from, to }]) => !touches(from, to));
  const isStruck = (candidate: Defined): boolean =>
    Boolean(candidate.definition.aside?.row) &&
    extensionLines.some((line) => overlap(figureOf(candidate, resources, 0.15), line, normal));
  const best = candidates.find((each) => isClear(each) && !isStruck(each)) ?? candidates.find(isClear) ?? candidates[0];
  return JSON.stringify(best.definition.aside) === JSON.stringify(entity.definition.aside) ? entity : best;
}

export function figureChanges(step: Step, finder: () => Finder, resources: Resources): [EntityId, Entity][] {
  const changed = [...step.changed.values()].flatMap(([was, now]) =>
    isDefined(now) &&
    isMovable(now) &&
    !(isDefined(was) && was.definition === now.definition && was.text === now.text && was.overrides === now.overrides)
      ? [now]
      : [],
  );
  if (changed.length === 0 || changed.length > MOST_ARRANGED) return [];
  const near = (id: EntityId, entity: Defined): [EntityId, Defined][] => neighboursOf(id, entity, finder(), resources);
  const own = changed.map((entity): [EntityId, Defined] => [idOfHandle(step.after, entity.handle) as EntityId, entity]);
  const waiting = new Map([
    ...own,
    ...own.flatMap(([id, entity]) => near(id, entity).filter(([, other]) => isMovable(other))),
  ]);
  const settled = new Map<EntityId, Defined>();
  for (const [id, entity] of [...waiting].sort(
    ([i, a], [k, b]) => measurementOf(b.definition) - measurementOf(a.definition) || i - k,
  )) {
    const others = near(id, entity);
    const figures = others.flatMap(([other, each]) => settled.get(other) ?? (waiting.has(other) ? [] : each));
    settled.set(
      id,
      placed(
        entity,
        figures,
        others.map(([, each]) => each),
        resources,
      ),
    );
  }
  return [...settled].filter(([id, entity]) => entity !== waiting.get(id));
}

const GAP_MM = 3;

/** The gaps where other entities cross a dimension's lines. What it measures, and what ends on a line, cuts none. */
function gapsOf(entity: Defined, id: EntityId, finder: Finder, resources: Resources): Gap[] {
  const { breaks, definition } = entity;
  const plane = planeOf(definition.normal, definition.location);
  const size = GAP_MM * unitsPerMm(dimensionStyleOf(entity, resources.tables), resources.tables);
  const only = breaks?.auto
    ? undefined
    : (breaks?.by ?? []).flatMap((handle) => idOfHandle(finder.entities, handle) ?? []);
  // Where two dimensions with breaks cross, only the later one gives way.
  const cuts = (other: EntityId, each = entityAt(finder.entities, other)): boolean =>
    other !== id &&
    each?.kind !== 'hatch' &&
    each?.kind !== 'viewport' &&
    !(each?.kind === 'dimension' && each.breaks?.auto && other > id);
  return layOutDimension(entity, definition, resources).strokes.flatMap((curve) =>
    finder
      .strokes(plane, rectangleOf(curve, plane), only)
      .filter((stroke) => cuts(stroke.id))
      .flatMap(({ span }) =>
        crossingsOf(spanOf(curve), span).filter(({ point }) =>
          [
            ...endsOf(spanOf(curve)).map((end) => distance(end, point) > size),
            ...endsOf(span).map((end) => !touches(end, point)),
          ].every(Boolean),
        ),
      )
      .map(({ point }) => ({ at: point, size })),
  );
}

const brokenByPage = memoize<Page, number[]>();

export function breakChanges(step: Step, finder: () => Finder, resources: Resources): [EntityId, Entity][] {
  const follows = (entity: Entity | null): boolean =>
    entity?.kind === 'dimension' && Boolean(entity.breaks?.auto || entity.breaks?.by);
  return (step.changed.size === 0 ? [] : step.after).flatMap((page, index) =>
    brokenByPage(page, () => [...page.keys()].filter((slot) => follows(page[slot]))).flatMap(
      (slot): [EntityId, Entity][] => {
        const [id, entity] = [index * PAGE_SIZE + slot, page[slot] ?? undefined];
        if (!isDefined(entity) || !entity.breaks) return [];
        const gaps = [...entity.breaks.gaps.filter(({ manual }) => manual), ...gapsOf(entity, id, finder(), resources)];
        return JSON.stringify(gaps) === JSON.stringify(entity.breaks.gaps)
          ? []
          : [[id, { ...entity, breaks: { ...entity.breaks, gaps } }]];
      },
    ),
  );
}
