/** What the text editor's buttons and keys do to its document. */

import type { Node } from 'prosemirror-model';
import { type Command, type EditorState, NodeSelection, type Transaction } from 'prosemirror-state';
import type { ParagraphFormat } from '../../../app/model/text/mtext-formats';
import type { MarkName } from '../../../app/model/text/rich-text';

/** The value that a format has where the selection begins. */
export function markIn({ selection, storedMarks, schema }: EditorState, name: MarkName): string | number | undefined {
  const marks = selection.empty ? (storedMarks ?? selection.$from.marks()) : (selection.$from.nodeAfter?.marks ?? []);
  return schema.marks[name].isInSet(marks)?.attrs.value;
}

/** Sets a format of the selection, or of what is typed next. `valueFor` gets the value that each span has now. */
export function setMark(name: MarkName, valueFor: (old: string | undefined) => string | number | undefined): Command {
  return (state, dispatch) => {
    const { tr, selection, schema, doc } = state;
    const type = schema.marks[name];
    if (selection.empty) {
      const value = valueFor(markIn(state, name) as string | undefined);
      dispatch?.(value ? tr.addStoredMark(type.create({ value })) : tr.removeStoredMark(type));
      return true;
    }
    doc.nodesBetween(selection.from, selection.to, (node, at) => {
      if (!node.isInline) return;
      const [from, to] = [Math.max(at, selection.from), Math.min(at + node.nodeSize, selection.to)];
      const value = valueFor(type.isInSet(node.marks)?.attrs.value);
      if (value) tr.addMark(from, to, type.create({ value }));
      else tr.removeMark(from, to, type);
    });
    dispatch?.(tr);
    return true;
  };
}

function chosenParagraphs({ doc, selection }: EditorState): [Node, number][] {
  const found: [Node, number][] = [];
  doc.nodesBetween(selection.from, selection.to, (node, at) => {
    found.push([node, at]);
    return false;
  });
  return found;
}

const reformat = (tr: Transaction, [node, at]: [Node, number], change: Partial<ParagraphFormat>): Transaction =>
  tr.setNodeAttribute(at, 'format', { ...node.attrs.format, ...change });

export const align =
  (share: number): Command =>
  (state, dispatch) => {
    dispatch?.(
      chosenParagraphs(state).reduce(
        (tr, paragraph) => reformat(tr, paragraph, { align: share, justify: undefined }),
        state.tr,
      ),
    );
    return true;
  };

/** An item of a list begins with its bullet or its number, and then a tab. */
const ITEM = /^(?:•|(\d+)\.)\t/;
const itemOf = (paragraph: Node): RegExpExecArray | null => ITEM.exec(paragraph.firstChild?.text ?? '');
/** A list's text is indented by this many heights of the text. */
const LIST_INDENT = 3;
const UNLISTED = { indent: 0, left: 0, tabs: [] };

export function listIn(state: EditorState): 'bullets' | 'numbers' | undefined {
  const item = itemOf(state.selection.$from.parent);
  return item ? (item[1] ? 'numbers' : 'bullets') : undefined;
}

export const toggleList =
  (kind: 'bullets' | 'numbers', height: number): Command =>
  (state, dispatch) => {
    const [{ tr }, isOff, left] = [state, listIn(state) === kind, LIST_INDENT * height];
    for (const [i, [node, at]] of [...chosenParagraphs(state).entries()].reverse()) {
      reformat(tr, [node, at], isOff ? UNLISTED : { indent: -left, left, tabs: [{ at: left, align: 'left' }] });
      tr.delete(at + 1, at + 1 + (itemOf(node)?.[0].length ?? 0));
      if (!isOff) tr.insert(at + 1, state.schema.text(kind === 'bullets' ? '•\t' : `${i + 1}.\t`));
    }
    dispatch?.(tr);
    return true;
  };

/** The new paragraph has the formats of the old. In a list it is the next item, and an empty item ends the list. */
export const newParagraph: Command = (state, dispatch) => {
  const tr = state.tr.deleteSelection();
  const { $from } = tr.selection;
  const { parent } = $from;
  const item = $from.parentOffset > 0 ? itemOf(parent) : null;
  if (item && parent.content.size === item[0].length) {
    dispatch?.(reformat(tr, [parent, $from.before()], UNLISTED).delete($from.start(), $from.end()));
    return true;
  }
  const marks = state.storedMarks ?? $from.marks();
  tr.split($from.pos, 1, [{ type: parent.type, attrs: { format: parent.attrs.format } }]);
  if (item) tr.insert(tr.selection.from, state.schema.text(item[1] ? `${Number(item[1]) + 1}.\t` : '•\t'));
  // The items below move down by one.
  for (let at = tr.selection.$from.after(), number = Number(item?.[1]) + 2; item?.[1]; number++) {
    const next = tr.doc.nodeAt(at);
    const digits = next && itemOf(next)?.[1];
    if (!digits || Number(digits) !== number - 1) break;
    tr.insertText(String(number), at + 1, at + 1 + digits.length);
    at += (tr.doc.nodeAt(at) as Node).nodeSize;
  }
  dispatch?.(tr.ensureMarks(marks).scrollIntoView());
  return true;
};

/** Stacks the selection, or the word before the caret, at its `/`, `#` or `^`. A stack there is taken apart. */
export const toggleStack: Command = ({ tr, selection, doc, schema }, dispatch) => {
  const { $from, to, empty } = selection;
  const node = selection instanceof NodeSelection ? selection.node : empty ? $from.nodeBefore : $from.nodeAfter;
  if (node?.type.name === 'stack') {
    const { upper, divider, lower } = node.attrs;
    const from = empty ? to - 1 : selection.from;
    // A space keeps it apart from a digit before it, or 1 and a half would read as eleven halves.
    const gap = /\d/.test(doc.textBetween(from - 1, from)) ? ' ' : '';
    dispatch?.(tr.replaceWith(from, from + 1, schema.text(gap + upper + (divider || '^') + lower, node.marks)));
    return true;
  }
  const from = empty ? to - (/\S*$/.exec($from.nodeBefore?.text ?? '')?.[0].length ?? 0) : selection.from;
  const [, upper, divider, lower] = /^([^/#^\n]*)([/#^])([^\n]*)$/.exec(doc.textBetween(from, to, '\n')) ?? [];
  if (!divider) return false;
  dispatch?.(
    tr.replaceWith(from, to, schema.node('stack', { upper, divider, lower }, [], doc.resolve(from).nodeAfter?.marks)),
  );
  return true;
};

export const insertText =
  (text: string): Command =>
  ({ tr }, dispatch) => {
    dispatch?.(tr.insertText(text));
    return true;
  };
