import { UserError } from '../../base/errors';
import type { Region } from '../../editing/regions';
import { defaultGap, linksToRegions, OpenBoundary, RegionFinder, regionsAmong } from '../../editing/regions';
import { cosSin } from '../../geometry/angle';
import { pointAt } from '../../geometry/curve';
import { loopPolygon } from '../../geometry/loops';
import { normalField, planeOf } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { add, dot, ORIGIN, scale } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Click } from '../../interaction/prompt';
import { notBelowZero } from '../../interaction/refusals';
import { askForSelection } from '../../interaction/selection';
import type { Workspace } from '../../interaction/workspace';
import type { EntityId } from '../../model/document/entity-table';
import { nextId } from '../../model/document/entity-table';
import { currentDimensionStyle } from '../../model/entities/dimension/record';
import type { Hatch } from '../../model/entities/hatch';
import type { Shape } from '../../model/entities/registry';
import { curvesOfRecord } from '../../model/records/curve-record';
import { patternNames, placedPattern, SOLID } from '../../model/records/patterns';

async function askForPattern({ ask, workspace }: CommandContext): Promise<void> {
  const { tables, memory } = workspace;
  const parse = (text: string): string =>
    /^s$/i.test(text) ? SOLID : (placedPattern(text, 1, 0, ORIGIN, tables)?.name ?? SOLID);
  const name = await ask.parsed('Pattern', parse, {
    fallback: memory.pattern.name,
    suggestions: patternNames(tables),
  });
  if (name === SOLID) memory.pattern = { ...memory.pattern, name };
  else
    memory.pattern = {
      name,
      scale: await ask.number('Scale', { fallback: memory.pattern.scale ?? currentDimensionStyle(tables).scale }),
      angleDegrees: await ask.angle('Angle', { fallback: memory.pattern.angleDegrees }),
    };
}

function hatchOf(workspace: Workspace, regions: readonly Region[]): Shape[] {
  const { tables, memory, workNormal } = workspace;
  const { name, scale: size = currentDimensionStyle(tables).scale, angleDegrees } = memory.pattern;
  if (regions.length === 0) return [];
  const origin = scale(workNormal, dot(workNormal, regions[0].source.seed));
  const behind = workspace
    .entries(regions.flatMap(({ source }) => [...source.outer, ...source.inner]))
    .reduce((least, [id, entity]) => Math.min(least, entity.order ?? id), nextId(workspace.entities));
  return [
    {
      kind: 'hatch',
      loops: regions.flatMap((region) => region.loops),
      pattern: placedPattern(name, size, angleDegrees, origin, tables),
      regions: linksToRegions(regions, workspace.entities),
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

export const hatch = defineCommand({
  name: 'hatch',
  aliases: ['h', 'bhatch', 'bh'],
  title: 'Hatch',
  summary: 'Fill the region round a point with a pattern or a solid colour',
  group: 'Draw',
  async run(context) {
    const { ask, workspace, say } = context;
    const { memory, store, finder } = workspace;
    const mark = store.mark;
    const gap = (): number => memory.hatchGap ?? defaultGap(finder);
    const among = (ids: Iterable<EntityId>): Region[] =>
      regionsAmong(finder, [...ids], planeOf(workspace.workNormal, workspace.levelOf(ids)), gap());
    let regions = workspace.selection.size > 0 ? among(workspace.selection) : [];
    const finders = new Map<string, RegionFinder>();
    function finderFor(at: Vec3): RegionFinder {
      const height = dot(at, workspace.workNormal);
      const key = [gap(), height, ...workspace.workNormal].join();
      const found =
        finders.get(key) ??
        new RegionFinder(finder, planeOf(workspace.workNormal, scale(workspace.workNormal, height)), gap());
      finders.set(key, found);
      return found;
    }
    const isNew = (region: Region): boolean => !regions.some((other) => keyOf(other) === keyOf(region));
    const newAt = ({ at }: Click): Region[] => [finderFor(at).at(at) ?? []].flat().filter(isNew);
    function refuse({ at }: Click): string | false {
      if (finderFor(at).at(at)) return false;
      const fault = finderFor(at).faultAt(at);
      workspace.flags = fault instanceof OpenBoundary ? [pointAt(fault.opening, 0), pointAt(fault.opening, 1)] : [];
      return fault.message;
    }
    for (;;) {
      store.rollBack(mark);
      workspace.select([]);
      context.add(...hatchOf(workspace, regions));
      const answer = await ask.place(`Point inside (${memory.pattern.name})`, {
        options: ['Properties', 'Select', 'Gap', ...(regions.length > 0 ? (['Undo'] as const) : [])],
        ends: true,
        refuse,
        preview: (click) => hatchOf(workspace, newAt(click)),
      });
      workspace.flags = [];
      if (answer === undefined) break;
      if (answer === 'Properties') await askForPattern(context);
      else if (answer === 'Gap')
        memory.hatchGap = await ask.length('Widest gap to bridge', { fallback: gap(), refuse: notBelowZero });
      else if (answer === 'Undo') regions = regions.slice(0, -1);
      else if (answer !== 'Select') regions = [...regions, ...newAt(answer)];
      else {
        await askForSelection(context, 'Select boundaries');
        const closed = among(workspace.selection);
        if (closed.length === 0) throw new UserError('What is selected closes no region');
        regions = [...regions, ...closed.filter(isNew)];
      }
    }
    const [made] = hatchOf(workspace, regions);
    if (made?.kind === 'hatch' && !regions.every((region) => shows(made, region)))
      say('The pattern is too coarse to show in that region; give the hatch a smaller scale');
  },
});
