/** Tells which of the groups that an entity came with still hold. `read/kept-groups.ts` says what they are. */

import { clearingsOf, type Hatch } from '../../../model/entities/hatch';
import type { Entity } from '../../../model/entities/registry';
import { type Groups, type Handle, handleIn, pairsOf } from '../../../model/records/foreign';
import { digestOf, valueIn } from '../foreign-rules';

/** The groups of an entity that is as it was read, and otherwise none. */
export const groupsAsRead = (entity: Entity): Groups =>
  (entity.foreign?.groups && entity.foreign.digest === digestOf(entity) && entity.foreign.groups) || [];

const LINK_CODES: Readonly<Partial<Record<Entity['kind'], number>>> = { hatch: 330, leader: 340 };

/** The entities that a hatch followed, or the annotation that a leader hung on, in the file that it came from. */
export function linkedHandlesOf({ kind, foreign }: Entity): Handle[] {
  const wanted = LINK_CODES[kind];
  if (!wanted || foreign?.isCopy) return [];
  return [...pairsOf(foreign?.groups)].flatMap(([code, value]) => (code === wanted ? handleIn(value) : []));
}

export interface HatchPath {
  readonly flags: number;
  readonly sources: string[];
}

export function hatchPathsOf({ foreign }: Hatch): HatchPath[] {
  const paths: HatchPath[] = [];
  for (const [code, value] of pairsOf(foreign?.groups)) {
    if (code === 92) paths.push({ flags: Number(value), sources: [] });
    else if (code === 330) paths.at(-1)?.sources.push(String(value));
  }
  return paths;
}

/** Another program would undo an edit by the links, so they hold only while the entity is as it was read. */
export function fitsItsLinks(entity: Entity): boolean {
  if (groupsAsRead(entity).length === 0) return false;
  return entity.kind !== 'hatch' || hatchPathsOf(entity).length === entity.loops.length + clearingsOf(entity).length;
}

/** The dimension style that a leader or a tolerance frame came with. */
export function styleAsRead({ foreign }: Entity): string | undefined {
  return String(valueIn(foreign?.groups, 3) ?? '') || undefined;
}
