import { UserError } from '../../base/errors';
import { entityOfCurves } from '../../editing/join';
import type { Region } from '../../editing/regions';
import { linksToRegions, regionsAmong } from '../../editing/regions';
import { cosSin } from '../../geometry/angle';
import { pointAt } from '../../geometry/curve';
import { loopPolygon } from '../../geometry/loops';
import { normalField, planeOf } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { add, addScaled, dot, ORIGIN, scale, subtract, Z_AXIS } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Memory } from '../../interaction/memory';
import type { Picked } from '../../interaction/picks';
import { WrongKind } from '../../interaction/picks';
import type { Click } from '../../interaction/prompt';
import { askForSelection } from '../../interaction/selection';
import type { Workspace } from '../../interaction/workspace';
import type { EntityId } from '../../model/document/entity-table';
import { nextId } from '../../model/document/entity-table';
import { currentDimensionStyle, paperMillimetre } from '../../model/entities/dimension/record';
import type { Gradient } from '../../model/entities/gradient';
import type { Hatch } from '../../model/entities/hatch';
import { hatchLoops } from '../../model/entities/hatch';
import type { Shape } from '../../model/entities/registry';
import type { Colour } from '../../model/records/colour';
import { curvesOfRecord } from '../../model/records/curve-record';
import { hasTrueSize, patternNames, placedPattern, SOLID, USER } from '../../model/records/patterns';
import { COLOUR_NAMES, parseColour } from '../../model/records/property-names';
import type { Tables } from '../../model/records/tables';
import { findNamed } from '../../model/records/tables';
import { RegionPicker } from './region-picker';

const usualScale = (name: string, tables: Tables): number =>
  hasTrueSize(name) ? 1 : currentDimensionStyle(tables).scale;

/** A scale is offered again only for a pattern of the same sort, since one of true size needs quite another. */
async function askForPattern(
  { ask, workspace: { tables } }: CommandContext,
  old: Memory['pattern'],
): Promise<Memory['pattern']> {
  const parse = (text: string): string =>
    /^s$/i.test(text)
      ? SOLID
      : /^u(ser)?$/i.test(text) && !findNamed(tables.patterns, text)
        ? USER
        : (placedPattern(text, 1, 0, ORIGIN, tables)?.name ?? SOLID);
  const name = await ask.parsed('Pattern, or User for plain lines', parse, {
    fallback: old.name,
    suggestions: [...patternNames(tables), 'User'],
    swatches: true,
  });
  if (name === SOLID) return { ...old, name };
  const isLike = hasTrueSize(name) === hasTrueSize(old.name) && (name === USER) === (old.name === USER);
  const scale = isLike ? old.scale : undefined;
  if (name !== USER)
    return {
      name,
      scale: await ask.number('Scale', { fallback: scale ?? usualScale(name, tables) }),
      angleDegrees: await ask.angle('Angle', { fallback: old.angleDegrees }),
    };
  return {
    name,
    angleDegrees: await ask.angle('Angle of the lines', { fallback: old.angleDegrees }),
    scale: await ask.length('Spacing of the lines', { fallback: scale ?? 3 * paperMillimetre(tables) }),
    isCrossed: await ask.yes('Cross them?', old.isCrossed ?? false),
  };
}

async function askForGradient({ ask, workspace: { memory } }: CommandContext): Promise<void> {
  const { shape, colours, angleDegrees } = memory.gradient ?? USUAL_GRADIENT;
  const colour = (message: string, k: number): Promise<Colour> =>
    ask.parsed(message, parseColour, { fallback: String(colours[k]), suggestions: COLOUR_NAMES });
  memory.gradient = {
    colours: [await colour('First colour', 0), await colour('Second colour', 1)],
    shape: await ask.option('Shape', ['linear', 'cylinder', 'spherical'], { fallback: shape }),
    angleDegrees: await ask.angle('Angle', { fallback: angleDegrees }),
  };
}

const USUAL_GRADIENT: Gradient = { shape: 'linear', colours: ['#5b9bd5', '#e8f1fa'], angleDegrees: 90 };

function hatchOf(workspace: Workspace, regions: readonly Region[], isGradient: boolean): Shape[] {
  const { tables, memory, workNormal } = workspace;
  const { name, scale: size = usualScale(name, tables), angleDegrees, isCrossed } = memory.pattern;
  if (regions.length === 0) return [];
  const given = memory.hatchOrigin ?? ORIGIN;
  const origin = addScaled(given, workNormal, dot(workNormal, subtract(regions[0].source.seed, given)));
  const behind = workspace
    .entries(regions.flatMap(({ source }) => [...source.outer, ...source.inner]))
    .reduce((least, [id, entity]) => Math.min(least, entity.order ?? id), nextId(workspace.entities));
  const pattern = isGradient ? undefined : placedPattern(name, size, angleDegrees, origin, tables, isCrossed);
  return [
    {
      kind: 'hatch',
      loops: regions.flatMap((region) => region.loops),
      pattern,
      ...(pattern && { clearings: [] }),
      ...(isGradient && { gradient: memory.gradient ?? USUAL_GRADIENT }),
      regions: regions.every(({ source }) => source.outer.length > 0)
        ? linksToRegions(regions, workspace.entities)
        : undefined,
      gap: memory.hatchGap,
      order: behind - 1e-3,
      ...normalField(workNormal),
    },
  ];
}

/** Whether any of the pattern's lines passes through a region. */
function shows({ pattern, normal }: Omit<Hatch, 'layer'>, region: Region): boolean {
  const polygon = loopPolygon(region.loops[0].flatMap(curvesOfRecord), planeOf(normal, pattern?.origin));
  return (
    !pattern ||
    pattern.lines.some(({ angleDegrees, base, offset }) => {
      const [cos, sin] = cosSin(angleDegrees);
      const lines = polygon.map(
        ([x, y]) => ((y - base[1]) * cos - (x - base[0]) * sin) / (offset[1] * cos - offset[0] * sin),
      );
      return (
        Math.floor(lines.reduce((a, b) => Math.min(a, b)) + 1e-9) + 1 < lines.reduce((a, b) => Math.max(a, b)) - 1e-9
      );
    })
  );
}

function keyOf({ loops, area }: Region): string {
  const corners = loops[0].flatMap(curvesOfRecord).map((curve) => pointAt(curve, 0.5));
  return [area, ...scale(corners.reduce(add), 1 / corners.length)].map((value) => (value + 1).toPrecision(9)).join();
}

async function fill(context: CommandContext, isGradient: boolean): Promise<void> {
  const { ask, workspace, say } = context;
  const { memory, store, finder } = workspace;
  const mark = store.mark;
  const picker = new RegionPicker(workspace);
  const among = (ids: Iterable<EntityId>): Region[] =>
    regionsAmong(finder, [...ids], planeOf(workspace.workNormal, workspace.levelOf(ids)), picker.gap);
  let regions = workspace.selection.size > 0 ? among(workspace.selection) : [];
  const isNew = (region: Region): boolean => !regions.some((other) => keyOf(other) === keyOf(region));
  const newAt = ({ at }: Click): Region[] => picker.at(at).filter(isNew);
  for (;;) {
    store.rollBack(mark);
    workspace.select([]);
    context.add(...hatchOf(workspace, regions, isGradient));
    const answer = await ask.place(`Point inside (${isGradient ? 'gradient' : memory.pattern.name})`, {
      options: [
        'Properties',
        'Select',
        'Gap',
        ...(isGradient ? [] : (['Origin'] as const)),
        ...(regions.length > 0 ? (['Undo'] as const) : []),
      ],
      ends: true,
      picksArea: true,
      refuse: picker.refuse,
      preview: (click) => hatchOf(workspace, newAt(click), isGradient),
    });
    workspace.flags = [];
    if (answer === undefined) break;
    if (answer === 'Properties' && isGradient) await askForGradient(context);
    else if (answer === 'Properties') memory.pattern = await askForPattern(context, memory.pattern);
    else if (answer === 'Gap') await picker.askForGap(ask);
    else if (answer === 'Origin') memory.hatchOrigin = await ask.point('Origin of the pattern');
    else if (answer === 'Undo') regions = regions.slice(0, -1);
    else if (answer !== 'Select') regions = [...regions, ...newAt(answer)];
    else {
      await askForSelection(context, 'Select boundaries');
      const closed = among(workspace.selection);
      if (closed.length === 0) throw new UserError('What is selected closes no region');
      regions = [...regions, ...closed.filter(isNew)];
    }
  }
  const [made] = hatchOf(workspace, regions, isGradient);
  if (made?.kind === 'hatch' && !regions.every((region) => shows(made, region)))
    say('The pattern is too coarse to show in that region; give the hatch a smaller scale');
}

export const hatch = defineCommand({
  name: 'hatch',
  aliases: ['h', 'bhatch', 'bh'],
  title: 'Hatch',
  summary: 'Fill the region round a point with a pattern or a solid colour',
  group: 'Draw',
  drawsOnFaces: true,
  variants: [
    { title: 'Hatch', answers: [] },
    { title: 'Hatch with a pattern…', answers: ['properties'] },
  ],
  run: (context) => fill(context, false),
});

export const gradient = defineCommand({
  name: 'gradient',
  aliases: ['gd'],
  title: 'Gradient',
  summary: 'Fill the region round a point with one colour that runs into another',
  group: 'Draw',
  drawsOnFaces: true,
  run: (context) => fill(context, true),
});

export const hatchedit = defineCommand({
  name: 'hatchedit',
  aliases: ['he'],
  title: 'Edit a hatch',
  summary: "Change a hatch's pattern, origin or islands, or draw its boundary again",
  group: 'Modify',
  async run(context) {
    const { ask, workspace } = context;
    const take = ({ id, entity }: Pick<Picked, 'id' | 'entity'>): [EntityId, Hatch] => {
      if (entity.kind !== 'hatch') throw new WrongKind('Pick a hatch');
      if (workspace.stateOf(id) === 'locked') throw new UserError(`Layer "${entity.layer}" is locked`);
      return [id, entity];
    };
    const [chosen] = workspace.selection.size === 1 ? workspace.entries(workspace.selection) : [];
    const [id, entity] = chosen ? take({ id: chosen[0], entity: chosen[1] }) : await ask.entity('Hatch', take);
    const { pattern, normal = Z_AXIS } = entity;
    const put = (change: Partial<Hatch>): void => workspace.put([[id, { ...entity, ...change }]]);
    const option = await ask.option(
      'Change',
      ['Properties', 'Gradient', 'Origin', 'Style', 'Boundary', 'DIsassociate'],
      { fallback: 'Properties' },
    );
    const start = pointAt(hatchLoops(entity)[0][0], 0);
    if (option === 'DIsassociate') return put({ regions: undefined, detached: undefined });
    if (option === 'Boundary') {
      const like = workspace.applyDefaults({ kind: 'point', at: ORIGIN });
      return context.add(...hatchLoops(entity).map((loop) => entityOfCurves(like, loop, true, normal)));
    }
    if (option === 'Style') {
      const style = await ask.option('Islands', ['Normal', 'Outer', 'Ignore'], { fallback: 'Normal' });
      return put({ islands: style === 'Outer' ? 'outer' : style === 'Ignore' ? 'ignore' : undefined });
    }
    if (option === 'Origin') {
      if (!pattern) throw new UserError('A fill has no origin');
      const from = (at: Vec3): Partial<Hatch> => ({
        pattern: { ...pattern, origin: addScaled(at, normal, dot(subtract(start, at), normal)) },
      });
      return put(from(await ask.point('Origin of the pattern', { preview: (at) => [{ ...entity, ...from(at) }] })));
    }
    if (option === 'Gradient') {
      workspace.memory.gradient = entity.gradient ?? workspace.memory.gradient;
      await askForGradient(context);
      return put({ pattern: undefined, gradient: workspace.memory.gradient });
    }
    const old = pattern ? { ...pattern, isCrossed: pattern.lines.length > 1 } : { name: SOLID, angleDegrees: 0 };
    const { name, scale: size = 1, angleDegrees, isCrossed } = await askForPattern(context, old);
    put({
      gradient: undefined,
      pattern: placedPattern(name, size, angleDegrees, pattern?.origin ?? start, workspace.tables, isCrossed),
    });
  },
});
