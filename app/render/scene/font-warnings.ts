import type { Drawing } from '../../model/document/drawing';
import type { Compiler } from './compiler';

/** What the fonts could not give the model and the sheets. That is known only once their text has been laid out. */
export function fontWarningsOf(drawing: Drawing, compiler: Compiler): string[] {
  compiler.listOf(drawing);
  for (const sheet of drawing.sheets) compiler.chunksOnPaper(drawing, sheet.entities, sheet);
  return compiler.fonts.warnings;
}
