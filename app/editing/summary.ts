/** What `casement info` reports. Its fields are a contract. */

import { type Box, boxMax, boxMin, isEmptyBox } from '../geometry/box';
import { curveLength } from '../geometry/curve';
import type { Vec3 } from '../geometry/vector';
import type { Block, Drawing } from '../model/document/drawing';
import { type EntityTable, entitiesIn, entriesOf } from '../model/document/entity-table';
import { shownText } from '../model/entities/dimension/text';
import { hatchArea } from '../model/entities/hatch';
import { bodyOfMesh } from '../model/entities/mesh';
import { type Entity, KIND_NAMES, type KindName, kindOf } from '../model/entities/registry';
import { massOfSolid } from '../model/entities/solid';
import { findNamed, namesOf } from '../model/records/tables';
import type { Unit } from '../model/records/units';
import type { Mass } from '../model/solid/mesh';
import { massOf } from '../model/solid/mesh';
import { plainMText } from '../model/text/mtext-codes';
import { plainSingleLine } from '../model/text/single-line';
import { type LostLink, lostLinksOf, outdatedWarnings } from './detached';

export interface Summary {
  readonly units: Unit;
  readonly layers: readonly string[];
  readonly sheets: readonly string[];
  readonly counts: Partial<Record<KindName, number>>;
  /** Null for a drawing with nothing in it. */
  readonly extents: { readonly min: Vec3; readonly max: Vec3 } | null;
  readonly length: number;
  readonly hatchArea: number;
  /** The model's own solids and closed meshes, and the repeated parts that came from STEP files. */
  readonly volume: number;
  /** As `volume`, but with what every other block holds too. */
  readonly totalVolume: number;
  readonly dimensions: readonly string[];
  /** The dimensions, hatches and views, in any space, that have lost what they followed. */
  readonly lostLinks: readonly LostLink[];
  readonly warnings: readonly string[];
}

function plainText(entity: Entity): string[] {
  if (entity.kind === 'text') return [plainSingleLine(entity.text)];
  return entity.kind === 'mtext' ? [plainMText(entity.text)] : [];
}

/** Undefined for what has no inside. */
export function massOfEntity(entity: Entity): Mass | undefined {
  if (entity.kind === 'solid') return massOfSolid(entity);
  return entity.kind === 'mesh' && bodyOfMesh(entity).closed ? massOf(bodyOfMesh(entity)) : undefined;
}

/** The volume of a table's bodies, and of those in the blocks that `counts` accepts, as often as they are inserted. */
function volumeIn(
  table: EntityTable,
  blocks: readonly Block[],
  counts: (block: Block) => boolean,
  known = new Map<Block, number>(),
): number {
  let volume = 0;
  for (const [, entity] of entriesOf(table)) {
    volume += massOfEntity(entity)?.volume ?? 0;
    if (entity.kind !== 'insert') continue;
    const block = findNamed(blocks, entity.block);
    if (!block || !counts(block)) continue;
    if (!known.has(block)) {
      // A block that contains itself meets this zero.
      known.set(block, 0);
      known.set(block, volumeIn(block.entities, blocks, counts, known));
    }
    const [x, y, z] = entity.scale ?? [1, 1, 1];
    const cells = entity.grid ? entity.grid.columns * entity.grid.rows : 1;
    volume += cells * Math.abs(x * y * z) * (known.get(block) as number);
  }
  return volume;
}

export function summarize(drawing: Drawing, extents: Box, warnings: readonly string[]): Summary {
  const counts = new Map<KindName, number>();
  const dimensions: string[] = [];
  let [length, area] = [0, 0];
  for (const [, entity] of entriesOf(drawing.entities)) {
    if (entity.kind === 'foreign') continue;
    counts.set(entity.kind, (counts.get(entity.kind) ?? 0) + 1);
    for (const curve of kindOf(entity).curves?.(entity) ?? []) length += curveLength(curve);
    if (entity.kind === 'hatch') area += hatchArea(entity);
    if (entity.kind === 'dimension') {
      const stored = entity.picture && findNamed(drawing.blocks, entity.picture.block);
      dimensions.push(
        entity.definition && !stored
          ? shownText(entity, entity.definition, drawing)
          : entitiesIn(stored?.entities ?? [])
              .flatMap(plainText)
              .join(' '),
      );
    }
  }
  return {
    units: drawing.settings.units,
    layers: drawing.layers.map((layer) => layer.name),
    sheets: namesOf(drawing.sheets),
    counts: Object.fromEntries(KIND_NAMES.filter((kind) => counts.has(kind)).map((kind) => [kind, counts.get(kind)])),
    extents: isEmptyBox(extents) ? null : { min: boxMin(extents), max: boxMax(extents) },
    length,
    hatchArea: area,
    volume: volumeIn(drawing.entities, drawing.blocks, ({ isPart }) => isPart === true),
    totalVolume: volumeIn(drawing.entities, drawing.blocks, () => true),
    dimensions,
    lostLinks: lostLinksOf(drawing),
    warnings: [...warnings, ...outdatedWarnings(drawing)],
  };
}
