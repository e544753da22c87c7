/** Which versions hold multileaders, multilines and tables, what stands for them in the others, and the blocks that they need. */

import { exploded } from '../../../editing/explode';
import { ORIGIN, type Vec3 } from '../../../geometry/vector';
import type { Entity } from '../../../model/entities/registry';
import { picturePlacement } from '../../../model/entities/table';
import { appearanceOf } from '../../../model/records/appearance';
import { nameKey } from '../../../model/records/tables';
import { canonicalMText } from '../../../model/text/mtext-writing';
import { type DxfVersion, isAtLeast } from '../versions';
import { tablePictureOf } from './acad-tables';
import type { WriteContext } from './context';
import { fits } from './strings';
import { MOST_IN_16_BITS } from './tags';

/** AutoCAD also puts later kinds into earlier versions, so a drawing that came so keeps them. */
const FIRST_VERSIONS: Readonly<Record<string, DxfVersion>> = { multiline: '2000', table: '2004', multileader: '2007' };

/** Why the file cannot hold a multileader, a multiline or a table as itself. Undefined where it can, and for other kinds. */
export function obstacleTo(entity: Entity, { version, isOwnVersion, plan }: WriteContext): string | undefined {
  const first = FIRST_VERSIONS[entity.kind];
  if (!first) return undefined;
  if (!isAtLeast(version, first) && (version === 'r12' || !(isOwnVersion || plan.isForDwg)))
    return 'this version lacks them';
  if (entity.kind === 'table' && entity.cells.length === 0) return 'their cells could not be read';
  if (entity.kind === 'multiline' && entity.vertices.length > MOST_IN_16_BITS)
    return 'DXF allows 32,767 vertices in each';
  const isLong = entity.kind === 'multileader' && entity.note && !fits(canonicalMText(entity.note.text), version);
  return isLong ? 'their text is too long for DXF' : undefined;
}

/** Undefined where the entity is written as itself. */
export function compoundPartsOf(entity: Entity, context: WriteContext): Entity[] | undefined {
  const obstacle = obstacleTo(entity, context);
  if (!obstacle) return undefined;
  const placement = entity.kind === 'table' ? picturePlacement(entity) : undefined;
  context.report.note(`Wrote {n} ${entity.kind}s as ${placement ? 'blocks' : 'their parts'}, since ${obstacle}`);
  if (placement) return [{ kind: 'insert', ...appearanceOf(entity), ...placement }];
  return exploded(entity, context.drawing, context.fonts) ?? [];
}

interface MadeBlock {
  readonly name: string;
  readonly base: Vec3;
  readonly entities: readonly Entity[];
}

/**
 * The blocks that the file needs besides those named in `present`. A table owns its block, so only the first that
 * shows a stored picture at its true size keeps that one.
 */
export function compoundBlocksOf(
  entities: readonly Entity[],
  present: readonly string[],
  context: WriteContext,
): MadeBlock[] {
  const made: MadeBlock[] = [];
  const taken = new Set(present.map(nameKey));
  const owned = new Set<string>();
  let number = 0;
  for (const entity of entities) {
    if (entity.kind !== 'table' || obstacleTo(entity, context) || context.pictures.has(entity)) continue;
    let name = entity.picture && !entity.picture.scale ? context.nameIn('blocks', entity.picture.block) : undefined;
    if (!name || owned.has(name)) {
      do name = `*T${++number}`;
      while (taken.has(nameKey(name)));
      made.push({ name, base: ORIGIN, entities: tablePictureOf(entity, context) });
    }
    owned.add(name);
    context.pictures.set(entity, name);
  }
  return made;
}
