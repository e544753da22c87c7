/** The streaming DXF reader: from the bytes of a text or binary file to the builder's tags. */

import type { DrawingReader } from '../../reader';
import { BinaryTags, isBinaryDxf } from './binary-tags';
import { DrawingBuilder } from './builder';
import { Strings } from './strings';
import type { TagSource } from './tags';
import { TextTags } from './text-tags';

export class DxfReader implements DrawingReader {
  private readonly strings: Strings;
  private parts: { readonly source: TagSource; readonly builder: DrawingBuilder } | undefined;

  constructor(isUnicode: boolean) {
    this.strings = new Strings(isUnicode);
  }

  push(chunk: Uint8Array): void {
    this.parts ??= this.start(isBinaryDxf(chunk));
    this.parts.source.push(chunk);
  }

  finish(): ReturnType<DrawingReader['finish']> {
    const { source, builder } = this.parts ?? this.start(false);
    source.finish();
    if (this.strings.guessed)
      builder.report.note(
        'Some text is not UTF-8, and was read as Western European; if it looks wrong, save the file again as DXF 2007 or later',
      );
    return builder.finish(`${source.unit} ${source.position}`);
  }

  private start(binary: boolean): NonNullable<DxfReader['parts']> {
    const source: TagSource = new (binary ? BinaryTags : TextTags)(this.strings, (code, value, position) => {
      if (!builder.take(code, value, position)) source.stop();
    });
    const builder = new DrawingBuilder(source.unit, (variable) => {
      const codePage = variable('$DWGCODEPAGE', 3);
      this.strings.setVersion(variable('$ACADVER', 1));
      if (codePage && !this.strings.setCodePage(codePage))
        builder.report.note(`The code page ${codePage} is not known, so text is read as Western European`);
    });
    return { source, builder };
  }
}
