/**
 * The drawing as the pipeline wants it: exact geometry in typed arrays, with a box round each entity. It is immutable
 * plain data, so a worker can hold a copy and be sent only the chunks that changed. Layers and linetypes are looked up
 * while drawing, so switching a layer compiles nothing.
 */

import { memoize } from '../../base/memoize';
import type { Box } from '../../geometry/box';
import type { Vec3 } from '../../geometry/vector';
import type { AnnotationView, FormScale } from '../../model/records/annotation-scales';
import type { Appearance } from '../../model/records/appearance';
import type { Layer, Linetype } from '../../model/records/tables';
import type { Body } from '../../model/solid/body';
import type { GlyphShape } from '../../model/text/fonts';
import type { Texture } from '../../raster/texture';

/** A ray's box reaches this far. The value is finite so that arithmetic on boxes never gives NaN. */
export const ENDLESS_REACH = 1e100;

/** An appearance that belongs to one form of an annotative entity has that form's scale. */
export type ScaledAppearance = Appearance & { readonly form?: FormScale };

/** A page of entities. */
export interface Chunk {
  readonly ops: Float64Array;
  /** Slot i's ops run from `starts[i]` to `starts[i + 1]`. */
  readonly starts: Int32Array;
  /** A box for each slot. */
  readonly boxes: Box;
  readonly box: Box;
  readonly appearances: readonly ScaledAppearance[];
  /** The keys of the blocks that it inserts. */
  readonly blocks: readonly string[];
  /** The names of the images that it shows. */
  readonly images: readonly string[];
  readonly bodies: readonly Body[];
}

/** A block's geometry, stored once however often it is inserted. */
export interface CompiledBlock {
  readonly base: Vec3;
  readonly chunks: readonly Chunk[];
  readonly box: Box;
}

export interface StyleTables {
  readonly layers: readonly Layer[];
  readonly linetypes: readonly Linetype[];
  readonly linetypeScale: number;
  /** This is set for the model as a viewport with an annotation scale shows it. */
  readonly annotation?: AnnotationView;
}

export interface DisplayList {
  readonly chunks: readonly Chunk[];
  /** The entities of a sheet, where one is being drawn. They share the model's blocks, glyphs and textures. */
  readonly paper?: readonly Chunk[];
  readonly blocks: ReadonlyMap<string, CompiledBlock>;
  /** Glyphs are only ever appended, so the indices in existing ops stay valid. */
  readonly glyphs: readonly GlyphShape[];
  readonly textures: ReadonlyMap<string, Texture>;
  readonly tables: StyleTables;
}

export const EMPTY_LIST: DisplayList = {
  chunks: [],
  blocks: new Map(),
  glyphs: [],
  textures: new Map(),
  tables: { layers: [], linetypes: [], linetypeScale: 1 },
};

export const allChunks = (list: DisplayList): Chunk[] => [
  ...list.chunks,
  ...[...list.blocks.values()].flatMap((block) => block.chunks),
];

const bodyMaps = memoize<DisplayList, Map<number, Body>>();

/** Collects the bodies of the model and its blocks, by serial number. */
function bodiesIn(list: DisplayList): ReadonlyMap<number, Body> {
  return bodyMaps(
    list,
    () => new Map(allChunks(list).flatMap(({ bodies }) => bodies.map((body) => [body.serial, body]))),
  );
}

/** A body is large, so a chunk that is sent again has only the serials of those that the other side holds. */
function withBodies(chunk: Chunk, change: (body: Body) => Body): Chunk {
  return chunk.bodies.length > 0 ? { ...chunk, bodies: chunk.bodies.map(change) } : chunk;
}

interface ChunkChanges {
  readonly count: number;
  readonly changed: readonly [index: number, chunk: Chunk][];
}

export interface ListChange {
  readonly chunks: ChunkChanges;
  readonly paper: ChunkChanges;
  readonly blocks: readonly [key: string, block: CompiledBlock | undefined][];
  readonly glyphsKept: number;
  readonly glyphs: readonly GlyphShape[];
  readonly textures: DisplayList['textures'] | undefined;
  readonly tables: StyleTables | undefined;
}

export function changeBetween(from: DisplayList, to: DisplayList): ListChange {
  const keys = from.blocks === to.blocks ? [] : [...new Set([...from.blocks.keys(), ...to.blocks.keys()])];
  const differing = to.glyphs.findIndex((glyph, i) => glyph !== from.glyphs[i]);
  const glyphsKept = differing < 0 ? to.glyphs.length : differing;
  const changesIn = (before: readonly Chunk[] = [], after: readonly Chunk[] = []): ChunkChanges => ({
    count: after.length,
    changed: (before === after ? [] : [...after.keys()])
      .filter((i) => after[i] !== before[i])
      .map((i) => [
        i,
        withBodies(after[i], (body) => (bodiesIn(from).has(body.serial) ? ({ serial: body.serial } as Body) : body)),
      ]),
  });
  return {
    chunks: changesIn(from.chunks, to.chunks),
    paper: changesIn(from.paper, to.paper),
    blocks: keys.filter((key) => from.blocks.get(key) !== to.blocks.get(key)).map((key) => [key, to.blocks.get(key)]),
    glyphsKept,
    glyphs: to.glyphs.slice(glyphsKept),
    textures: from.textures === to.textures ? undefined : to.textures,
    tables: from.tables === to.tables ? undefined : to.tables,
  };
}

export function applyChange(list: DisplayList, change: ListChange): DisplayList {
  function applied(before: readonly Chunk[], { count, changed }: ChunkChanges): readonly Chunk[] {
    if (count === before.length && changed.length === 0) return before;
    const chunks = before.slice(0, count);
    for (const [i, chunk] of changed) chunks[i] = withBodies(chunk, (body) => bodiesIn(list).get(body.serial) ?? body);
    return chunks;
  }
  const blocks = change.blocks.length > 0 ? new Map(list.blocks) : undefined;
  for (const [key, block] of change.blocks) {
    if (block) blocks?.set(key, block);
    else blocks?.delete(key);
  }
  return {
    chunks: applied(list.chunks, change.chunks),
    paper: applied(list.paper ?? [], change.paper),
    blocks: blocks ?? list.blocks,
    glyphs: [...list.glyphs.slice(0, change.glyphsKept), ...change.glyphs],
    textures: change.textures ?? list.textures,
    tables: change.tables ?? list.tables,
  };
}
