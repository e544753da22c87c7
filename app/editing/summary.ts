/** What `casement info` reports. Its fields are a contract. */

import { type Box, boxMax, boxMin, isEmptyBox } from '../geometry/box';
import { curveLength } from '../geometry/curve';
import type { Vec3 } from '../geometry/vector';
import type { Drawing } from '../model/document/drawing';
import { entitiesIn, entriesOf } from '../model/document/entity-table';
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
  readonly volume: number;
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

export function summarize(drawing: Drawing, extents: Box, warnings: readonly string[]): Summary {
  const counts = new Map<KindName, number>();
  const dimensions: string[] = [];
  let [length, area, volume] = [0, 0, 0];
  for (const [, entity] of entriesOf(drawing.entities)) {
    if (entity.kind === 'foreign') continue;
    counts.set(entity.kind, (counts.get(entity.kind) ?? 0) + 1);
    for (const curve of kindOf(entity).curves?.(entity) ?? []) length += curveLength(curve);
    volume += massOfEntity(entity)?.volume ?? 0;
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
    volume,
    dimensions,
    lostLinks: lostLinksOf(drawing),
    warnings: [...warnings, ...outdatedWarnings(drawing)],
  };
}
