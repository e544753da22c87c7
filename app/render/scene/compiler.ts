/**
 * Keeps a display list in step with a drawing. The drawing is immutable, so what changed is whatever is no longer the
 * same object: an edit costs one comparison a page, and describes only the entities that it touched.
 */

import { memoize } from '../../base/memoize';
import { emptyBox, growByBox } from '../../geometry/box';
import { blockNameOf, expansionOf, shownMembersOf } from '../../model/document/blocks';
import type { Block, Drawing } from '../../model/document/drawing';
import type { EntityTable } from '../../model/document/entity-table';
import { entriesOf, type Page, toPages } from '../../model/document/entity-table';
import { type SheetUnit, tablesOnSheet } from '../../model/document/sheet';
import { formsOf } from '../../model/entities/annotative';
import type { Resources } from '../../model/entities/kind';
import { type Entity, kindOf } from '../../model/entities/registry';
import { mapList, withField } from '../../model/records/references';
import type { Linetype, Tables } from '../../model/records/tables';
import { findNamed, nameKey } from '../../model/records/tables';
import type { Fonts } from '../../model/text/fonts';
import { type BlockSource, ChunkBuilder } from './chunk-builder';
import { type Chunk, type CompiledBlock, type DisplayList, EMPTY_LIST, type StyleTables } from './display-list';
import { texturesOf } from './textures';

interface Compiled {
  readonly page: Page;
  readonly chunk: Chunk;
}

const EMPTY_CHUNK = new ChunkBuilder(0, [], () => undefined).finish();

function compilePage(page: Page, resources: Resources, blocks: BlockSource, before?: Compiled): Chunk {
  if (page.length === 0) return EMPTY_CHUNK;
  const builder = new ChunkBuilder(page.length, resources.fonts.shapes, blocks, before?.chunk);
  for (let slot = 0; slot < page.length; slot++) {
    const entity = page[slot];
    if (before && before.page[slot] === entity) {
      builder.copySlot();
      continue;
    }
    if (entity?.annotative) {
      for (const [form, scale] of formsOf(entity, entity.annotative)) {
        builder.beginSlot(form, scale);
        kindOf(form).describe(form, builder, resources);
      }
    } else if (entity) {
      builder.beginSlot(entity);
      kindOf(entity).describe(entity, builder, resources);
    }
    builder.endSlot();
  }
  return builder.finish();
}

/** Lists what an entity's ops can depend on, besides the entity itself and the blocks. */
function inputsOf({ textStyles, dimensionStyles, settings }: Drawing, { user }: Fonts): unknown[] {
  return [user, textStyles, dimensionStyles, settings.units, settings.pointStyle, settings.pointSize];
}

const withShapes = memoize<object, ReturnType<typeof memoize<readonly Linetype[], readonly Linetype[]>>>();

export class Compiler {
  private drawing: Drawing | undefined;
  private inputs: readonly unknown[] = [];
  private list = EMPTY_LIST;
  private readonly paperPages = new WeakMap<Page, { readonly inputs: readonly unknown[]; readonly chunk: Chunk }>();
  private blockRecords = new Map<string, Block>();

  constructor(readonly fonts: Fonts) {}

  listOf(drawing: Drawing): DisplayList {
    if (drawing === this.drawing && this.inputs[0] === this.fonts.user) return this.list;
    const inputs = inputsOf(drawing, this.fonts);
    const before = inputs.every((input, i) => input === this.inputs[i]) ? this.drawing : undefined;
    const old = this.list;
    const tables = this.tablesOf(drawing);
    const textures = texturesOf(drawing.images);
    const sameBlocks = before?.blocks === drawing.blocks;
    if (sameBlocks && before.entities === drawing.entities) {
      if (tables !== old.tables || textures !== old.textures) this.list = { ...old, textures, tables };
      this.drawing = drawing;
      return this.list;
    }

    const resources = { tables: drawing, fonts: this.fonts };
    // An insert of a block that did not exist left no trace in its chunk, so a new name makes every chunk suspect.
    const newName = !sameBlocks && drawing.blocks.some(({ name }) => !old.blocks.has(nameKey(name)));
    const blocks = sameBlocks
      ? old.blocks
      : this.compileBlocks(drawing, resources, before && !newName ? old.blocks : new Map());
    const chunks = drawing.entities.map((page, i) => {
      const [oldPage, chunk] = [before?.entities[i], old.chunks[i]];
      const usable =
        oldPage && (sameBlocks || (!newName && chunk.blocks.every((key) => blocks.get(key) === old.blocks.get(key))));
      if (usable && oldPage === page) return chunk;
      return compilePage(page, resources, (key) => blocks.get(key), usable ? { page: oldPage, chunk } : undefined);
    });
    [this.drawing, this.inputs] = [drawing, inputs];
    this.list = { chunks, blocks, glyphs: [...this.fonts.shapes], textures, tables };
    return this.list;
  }

  /** A list of entities that are not in the drawing, such as a preview, with the blocks and tables of another. */
  listOfExtras(drawing: Tables, entities: readonly Entity[], { blocks, textures, tables }: DisplayList): DisplayList {
    const resources = { tables: drawing, fonts: this.fonts };
    const chunks = toPages(entities).map((page) => compilePage(page, resources, (key) => blocks.get(key)));
    return { chunks, blocks, glyphs: [...this.fonts.shapes], textures, tables };
  }

  /** Pages of a sheet, compiled with the drawing's blocks. A page that has not changed is not compiled again. */
  chunksOnPaper(drawing: Drawing, pages: EntityTable, unit: SheetUnit): Chunk[] {
    const { blocks } = this.listOf(drawing);
    const inputs = [...inputsOf(drawing, this.fonts), blocks, unit.units, unit.plotScale];
    const resources = { tables: tablesOnSheet(drawing, unit), fonts: this.fonts };
    return pages.map((page) => {
      const known = this.paperPages.get(page);
      if (known?.inputs.every((input, i) => input === inputs[i])) return known.chunk;
      const chunk = compilePage(page, resources, (key) => blocks.get(key));
      this.paperPages.set(page, { inputs, chunk });
      return chunk;
    });
  }

  private tablesOf({ layers, linetypes, settings }: Drawing): StyleTables {
    const old = this.list.tables;
    const { linetypeScale } = settings;
    const drawn = this.linetypesOf(linetypes);
    return old.layers === layers && old.linetypes === drawn && old.linetypeScale === linetypeScale
      ? old
      : { layers, linetypes: drawn, linetypeScale };
  }

  /** The threads that draw have no fonts, so the shapes of the user's files go to them as lines. */
  private linetypesOf(linetypes: readonly Linetype[]): readonly Linetype[] {
    const known = withShapes(this.fonts.user, memoize<readonly Linetype[], readonly Linetype[]>);
    return known(linetypes, () =>
      mapList(linetypes, (linetype) =>
        withField(
          linetype,
          'symbols',
          linetype.symbols &&
            mapList(linetype.symbols, (symbol) =>
              symbol.inFile
                ? { ...symbol, strokes: this.fonts.strokesOf([symbol.inFile.file], symbol.inFile.number)?.lines ?? [] }
                : symbol,
            ),
        ),
      ),
    );
  }

  private compileBlocks(drawing: Drawing, resources: Resources, old: DisplayList['blocks']): DisplayList['blocks'] {
    const blocks = new Map<string, CompiledBlock>();
    const records = new Map<string, Block>();
    const source: BlockSource = (key) => {
      const record = findNamed(drawing.blocks, key);
      // A block that is begun and not finished is one that contains itself: that insert is left out.
      if (!record || records.has(key)) return blocks.get(key);
      records.set(key, record);
      const kept = this.blockRecords.get(key) === record ? old.get(key) : undefined;
      const fresh = kept?.chunks.every((chunk) => chunk.blocks.every((inner) => source(inner) === old.get(inner)));
      blocks.set(key, kept && fresh ? kept : compileBlock(record));
      return blocks.get(key);
    };
    const compileBlock = ({ base, entities }: Block): CompiledBlock => {
      const pages = shownMembersOf(entities);
      const chunks = pages.map((page) => compilePage(page, resources, source));
      const box = emptyBox();
      for (const chunk of chunks) growByBox(box, chunk.box);
      return { base, chunks, box };
    };
    // A cycle is cut where it closes, so it is entered where the drawing enters it.
    if (expansionOf(drawing.blocks).cyclic.size > 0)
      for (const [, entity] of entriesOf(drawing.entities)) source(nameKey(blockNameOf(entity) ?? ''));
    for (const block of drawing.blocks) source(nameKey(block.name));
    this.blockRecords = records;
    return blocks;
  }
}
