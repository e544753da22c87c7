/** Edits multi-line text with its formats showing. */

import * as lucide from 'lucide-react';
import { baseKeymap } from 'prosemirror-commands';
import { history, redo, undo } from 'prosemirror-history';
import { keymap } from 'prosemirror-keymap';
import { type Command, EditorState, TextSelection } from 'prosemirror-state';
import { EditorView } from 'prosemirror-view';
import { unlessRefused } from '../../../app/base/errors';
import { propertyText } from '../../../app/interaction/input/property-text';
import type { InPlace } from '../../../app/interaction/prompt';
import { textStyleOf } from '../../../app/model/entities/text';
import { evaluate, lengthNotationOf } from '../../../app/model/records/expression';
import { COLOUR_NAMES, colourName } from '../../../app/model/records/property-names';
import type { TextStyle } from '../../../app/model/records/tables';
import { readoutSettingsOf } from '../../../app/model/records/tables';
import { readFontName } from '../../../app/model/text/font-names';
import { toEditable } from '../../../app/model/text/mtext-editing';
import type { MarkName } from '../../../app/model/text/rich-text';
import { editedMText, fontCodeWith, fontOfCode, RULE_CODES, richTextOf } from '../../../app/model/text/rich-text';
import { shortcutLabel } from '../../actions/actions';
import { IconButton } from '../../controls/IconButton';
import type { Editor } from '../../editor/editor';
import { TextTools } from './TextTools';
import 'prosemirror-view/style/prosemirror.css';
import { type CSSProperties, type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import { documentOf, paragraphsOf, schemaFor } from './document';
import { align, insertText, listIn, markIn, newParagraph, setMark, toggleList, toggleStack } from './formatting';

interface Props {
  readonly editor: Editor;
  readonly inPlace: InPlace;
  readonly formatted: { codes: string };
  readonly placement: CSSProperties;
}

/** The slant of italic in a pen font, which has no italic of its own. */
const PEN_SLANT = '\\Q15;';

function togglesFor(
  style: TextStyle,
): Record<'bold' | 'italic' | 'underline', { isOn(state: EditorState): boolean; command: Command }> {
  const fontIn = (state: EditorState): ReturnType<typeof fontOfCode> =>
    fontOfCode(markIn(state, 'font') as string | undefined, style);
  const isPen = (state: EditorState): boolean => readFontName(fontIn(state).font).kind === 'pen';
  const switched =
    (name: MarkName, code: string): Command =>
    (state, dispatch) =>
      setMark(name, () => (markIn(state, name) ? undefined : code))(state, dispatch);
  const inFont =
    (key: 'bold' | 'italic'): Command =>
    (state, dispatch) =>
      !isPen(state) &&
      setMark('font', (old) => fontCodeWith(old, style, { [key]: !fontIn(state)[key] }))(state, dispatch);
  return {
    bold: { isOn: (state) => fontIn(state).bold, command: inFont('bold') },
    italic: {
      isOn: (state) => (isPen(state) ? markIn(state, 'slant') !== undefined : fontIn(state).italic),
      command: (state, dispatch) => (isPen(state) ? switched('slant', PEN_SLANT) : inFont('italic'))(state, dispatch),
    },
    underline: {
      isOn: (state) => markIn(state, 'underline') !== undefined,
      command: switched('underline', RULE_CODES.underline),
    },
  };
}

function createView(
  element: HTMLElement,
  { editor, inPlace, formatted }: Omit<Props, 'placement'>,
  onChange: (state: EditorState) => void,
): EditorView {
  const { cursor, workspace } = editor;
  const { entity, onTab } = inPlace;
  const style = textStyleOf(entity.style, workspace.tables);
  const doc = documentOf(richTextOf(formatted.codes, entity.height), schemaFor(entity.height, style));
  const { bold, italic, underline } = togglesFor(style);
  const finish = (by?: number) => (): boolean => {
    if (by) onTab?.(by);
    cursor.enter();
    return true;
  };
  const keys = {
    ...{ 'Mod-z': undo, 'Mod-y': redo, 'Mod-Shift-z': redo, 'Mod-Enter': finish() },
    ...{ 'Mod-b': bold.command, 'Mod-i': italic.command, 'Mod-u': underline.command },
    ...{ Enter: onTab ? finish() : newParagraph, 'Shift-Enter': newParagraph },
    // Outside a table Shift+Tab still leaves the editor, so the keyboard is not trapped in it.
    ...(onTab ? { Tab: finish(1), 'Shift-Tab': finish(-1) } : { Tab: insertText('\t') }),
  };
  // Text that has been changed is not selected when the editor comes back after a zoom, or the next key would replace it.
  const end = doc.content.size - 1;
  const selection = TextSelection.create(doc, formatted.codes === entity.text ? 1 : end, end);
  const view: EditorView = new EditorView(element, {
    state: EditorState.create({ doc, selection, plugins: [history(), keymap(keys), keymap(baseKeymap)] }),
    attributes: {
      id: 'text-editor',
      role: 'textbox',
      'aria-multiline': 'true',
      'aria-label': 'Text in the drawing',
      spellcheck: 'false',
    },
    handleDOMEvents: {
      // ProseMirror would keep Esc from the window, which ends the command with it.
      keydown: (_, { key }) => key === 'Escape',
      paste(_, event) {
        event.preventDefault();
        pasteLines(view, event.clipboardData?.getData('text/plain') ?? '');
        return true;
      },
    },
    clipboardTextSerializer: ({ content }) => content.textBetween(0, content.size, '\n'),
    dispatchTransaction(transaction) {
      view.updateState(view.state.apply(transaction));
      onChange(view.state);
      if (!transaction.docChanged) return;
      formatted.codes = editedMText(paragraphsOf(view.state.doc), entity.text, entity.height);
      cursor.edit(inPlace, toEditable(formatted.codes));
    },
  });
  return view;
}

/** What is pasted comes as its characters, with its spaces and empty lines, in the formats at the caret. */
function pasteLines(view: EditorView, text: string): void {
  const tr = view.state.tr.deleteSelection();
  for (const [i, line] of text.split(/\r\n?|\n/).entries()) {
    if (i > 0) tr.split(tr.selection.from);
    if (line) tr.insertText(line);
  }
  view.dispatch(tr);
}

export function RichText({ editor, inPlace, formatted, placement }: Props): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const [state, setState] = useState<EditorState>();
  useLayoutEffect(() => {
    const own = createView(holder.current as HTMLElement, { editor, inPlace, formatted }, setState);
    view.current = own;
    setState(own.state);
    own.focus();
    return () => {
      own.destroy();
      document.getElementById('command-input')?.focus();
    };
  }, [editor, inPlace, formatted]);

  const { height, style: styleName } = inPlace.entity;
  const { tables } = editor.workspace;
  const style = textStyleOf(styleName, tables);
  const { bold, italic, underline } = togglesFor(style);
  function perform(command: Command): void {
    const own = view.current as EditorView;
    command(own.state, own.dispatch);
    own.focus();
  }
  function setHeight(typed: string): void {
    const size = unlessRefused(() => evaluate(typed, lengthNotationOf(tables)));
    perform(size && size > 0 ? setMark('height', () => (size === height ? undefined : size / height)) : () => false);
  }
  const button = (
    icon: lucide.LucideIcon,
    label: string,
    command: Command,
    pressed?: boolean,
    hint?: string,
  ): ReactElement => (
    <IconButton
      icon={icon}
      label={label}
      hint={hint}
      pressed={pressed}
      disabled={!state || !command(state)}
      onClick={() => perform(command)}
    />
  );
  const share = state?.selection.$from.parent.attrs.format?.align;
  const colour = String((state && markIn(state, 'colour')) ?? '');
  const size = propertyText(
    'length',
    Number((state && markIn(state, 'height')) ?? 1) * height,
    readoutSettingsOf(tables),
  );
  const own = fontOfCode(undefined, style);
  return (
    <>
      <div
        ref={holder}
        className="text-editor rich"
        style={{ ...placement, fontWeight: own.bold ? 700 : 400, fontStyle: own.italic ? 'italic' : 'normal' }}
      />
      <TextTools
        editor={editor}
        placement={placement}
        insert={(symbol) => perform(insertText(symbol))}
        hint={inPlace.onTab ? 'Tab for the next cell' : shortcutLabel('CmdOrCtrl+Enter')}
      >
        {button(lucide.Bold, 'Bold', bold.command, state && bold.isOn(state), shortcutLabel('CmdOrCtrl+B'))}
        {button(lucide.Italic, 'Italic', italic.command, state && italic.isOn(state), shortcutLabel('CmdOrCtrl+I'))}
        {button(
          lucide.Underline,
          'Underline',
          underline.command,
          state && underline.isOn(state),
          shortcutLabel('CmdOrCtrl+U'),
        )}
        <input
          key={size}
          aria-label="Height of the letters"
          title="Height of the letters"
          defaultValue={size}
          onFocus={(event) => event.target.select()}
          onBlur={({ target }) => target.value !== size && setHeight(target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            view.current?.focus();
          }}
        />
        <select
          aria-label="Colour of the letters"
          title="Colour of the letters"
          value={colour}
          onChange={({ target }) => perform(setMark('colour', () => target.value || undefined))}
        >
          <option value="">Own colour</option>
          {COLOUR_NAMES.map((_, i) => (
            <option key={i} value={`\\C${i + 1};`}>
              {colourName(i + 1)}
            </option>
          ))}
          {!/^(\\C\d;)?$/.test(colour) && <option value={colour}>Other</option>}
        </select>
        {button(lucide.AlignLeft, 'Align left', align(0), share === 0)}
        {button(lucide.AlignCenter, 'Centre', align(0.5), share === 0.5)}
        {button(lucide.AlignRight, 'Align right', align(1), share === 1)}
        {button(lucide.List, 'Bullets', toggleList('bullets', height), state && listIn(state) === 'bullets')}
        {button(lucide.ListOrdered, 'Numbers', toggleList('numbers', height), state && listIn(state) === 'numbers')}
        {button(lucide.Divide, 'Stack or unstack 1/2, 1#2 or +1^-2', toggleStack)}
      </TextTools>
    </>
  );
}
