import type { Block, Drawing } from '../model/document/drawing';

/** Makes the drawing that the block editor shows, in which a block's members stand where the model would. */
export class BlockPreview {
  private last: { readonly of: Drawing; readonly shown: Drawing } | undefined;

  /** The block itself is left out of the table, so that an edit recompiles only one page and no block. */
  drawingOf(drawing: Drawing, block: Block): Drawing {
    const { last } = this;
    if (last?.of === drawing && last.shown.entities === block.entities) return last.shown;
    const others = drawing.blocks.filter((other) => other !== block);
    const kept = last?.shown.blocks;
    const blocks = kept?.length === others.length && others.every((other, i) => other === kept[i]) ? kept : others;
    this.last = { of: drawing, shown: { ...drawing, blocks, entities: block.entities } };
    return this.last.shown;
  }
}
