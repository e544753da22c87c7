/** MTEXT's paragraphs as a ProseMirror document, and how that is shown. */

import { type DOMOutputSpec, type MarkSpec, type Node, Schema } from 'prosemirror-model';
import { AUTOMATIC, toRgba } from '../../../app/model/records/colour';
import type { TextStyle } from '../../../app/model/records/tables';
import type { ParagraphFormat } from '../../../app/model/text/mtext-formats';
import { PLAIN_PARAGRAPH } from '../../../app/model/text/mtext-formats';
import type { MarkName, Marks, RichParagraph, RichSpan, Stack } from '../../../app/model/text/rich-text';
import { fontOfCode, MARK_NAMES, type RULE_CODES } from '../../../app/model/text/rich-text';
import { BLACK, channelOf } from '../../../app/raster/rgba';

/** A capital's height, as a share of the font size. */
export const CAPITAL = 0.716;

function cssOf(name: MarkName, value: string, style: TextStyle): string {
  const number = Number.parseFloat(value.slice(2));
  if (name === 'height') return `font-size: ${value}em`;
  if (name === 'slant') return `font-style: ${number ? 'italic' : 'normal'}`;
  if (name === 'colour') {
    const colour =
      value[1] === 'c'
        ? number & 0xffffff
        : number > 0 && number < 256 && number !== AUTOMATIC
          ? toRgba(number, BLACK)
          : undefined;
    return colour === undefined ? '' : `color: rgb(${[0, 1, 2].map((k) => channelOf(colour, k))})`;
  }
  if (name === 'font') {
    const { bold, italic } = fontOfCode(value, style);
    return `font-weight: ${bold ? 700 : 400}; font-style: ${italic ? 'italic' : 'normal'}`;
  }
  const line = { underline: 'underline', overline: 'overline', strike: 'line-through' }[
    name as keyof typeof RULE_CODES
  ];
  return line ? `text-decoration: ${line}` : '';
}

export function schemaFor(height: number, style: TextStyle): Schema {
  const em = (length: number): string => `${(CAPITAL * length) / height}em`;
  const markOf = (name: MarkName): MarkSpec => ({
    attrs: { value: {} },
    toDOM: ({ attrs }) => ['span', { style: cssOf(name, String(attrs.value), style) }, 0],
  });
  function paragraphOf({ attrs }: Node): DOMOutputSpec {
    const { align, justify, indent, left, right, tabs }: ParagraphFormat = attrs.format;
    const side = justify ? 'justify' : align === undefined ? 'inherit' : ['left', 'center', 'right'][2 * align];
    const css = `text-align: ${side}; text-indent: ${em(indent)}; padding: 0 ${em(right)} 0 ${em(left)}; tab-size: ${em(tabs[0]?.at ?? 4 * height)}`;
    return ['p', { style: css }, 0];
  }
  const atom = { group: 'inline', inline: true, atom: true };
  return new Schema({
    nodes: {
      doc: { content: 'paragraph+' },
      paragraph: {
        content: 'inline*',
        attrs: { format: { default: PLAIN_PARAGRAPH }, after: { default: '\\P' } },
        toDOM: paragraphOf,
      },
      text: { group: 'inline' },
      stack: {
        ...atom,
        attrs: { upper: {}, divider: {}, lower: {} },
        leafText: ({ attrs }) => attrs.upper + attrs.divider + attrs.lower,
        toDOM: ({ attrs }) => [
          'span',
          { class: 'stack', 'data-divider': attrs.divider },
          ['span', attrs.upper || ' '],
          ['span', attrs.lower || ' '],
        ],
      },
      field: {
        ...atom,
        attrs: { code: {} },
        toDOM: () => ['span', { class: 'quiet', title: 'A field that has no value' }, '####'],
      },
    },
    marks: Object.fromEntries(MARK_NAMES.map((name) => [name, markOf(name)])),
  });
}

export function documentOf(paragraphs: readonly RichParagraph[], schema: Schema): Node {
  function nodeOf(span: RichSpan): Node {
    const marks = MARK_NAMES.flatMap((name) =>
      span.marks[name] ? schema.mark(name, { value: span.marks[name] }) : [],
    );
    if ('text' in span) return schema.text(span.text, marks);
    return 'stack' in span
      ? schema.node('stack', span.stack, [], marks)
      : schema.node('field', { code: span.field }, [], marks);
  }
  return schema.node(
    'doc',
    null,
    paragraphs.map(({ after, format, spans }) => schema.node('paragraph', { after, format }, spans.map(nodeOf))),
  );
}

export function paragraphsOf(document: Node): RichParagraph[] {
  function spanOf(node: Node): RichSpan {
    const marks: Marks = Object.fromEntries(node.marks.map(({ type, attrs }) => [type.name, attrs.value]));
    if (node.isText) return { marks, text: node.textContent };
    return node.type.name === 'stack' ? { marks, stack: node.attrs as Stack } : { marks, field: node.attrs.code };
  }
  return document.children.map(({ attrs, children }) => ({
    after: attrs.after,
    format: attrs.format,
    spans: children.map(spanOf),
  }));
}
