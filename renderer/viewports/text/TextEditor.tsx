/** Edits text where it stands in the drawing, at its size and slope where those can be read. */

import type { CSSProperties, KeyboardEvent, ReactElement } from 'react';
import { useLayoutEffect, useRef } from 'react';
import { outcode2d } from '../../../app/clip/window';
import { pointIn } from '../../../app/geometry/plane';
import type { Vec2 } from '../../../app/geometry/vector';
import type { InPlace } from '../../../app/interaction/prompt';
import type { View } from '../../../app/model/camera/camera';
import { project } from '../../../app/model/camera/camera';
import { letteringPlane } from '../../../app/model/entities/text';
import { windowOf } from '../../../app/render/frame/frame';
import type { Editor } from '../../editor/editor';
import { useWatched } from '../../state/state';
import { CAPITAL } from './document';
import { RichText } from './RichText';
import { TextTools } from './TextTools';

/** These are shares of the font size: a line's height, and the offset of a capital's top in it. */
const LINE = 1.2;
const ABOVE_CAPITAL = 0.23;

function placementOf({ entity }: InPlace, view: View): CSSProperties {
  const plane = letteringPlane(entity);
  const middle: Vec2 = [view.widthPx / 2, view.heightPx / 2];
  const [at, ahead] = [entity.at, pointIn(plane, entity.height, 0)].map((point) => project(view, point) ?? middle);
  const heightPx = Math.hypot(ahead[0] - at[0], ahead[1] - at[1]);
  const fontSize = Math.max(13, Math.min(heightPx / CAPITAL, 72));
  const inView = !outcode2d(windowOf(view), ...at);
  const across = { left: 0, centre: 50, right: 100 }[entity.horizontal ?? 'left'];
  const vertical = entity.vertical ?? (entity.kind === 'text' ? 'baseline' : 'top');
  const down = {
    top: `${-ABOVE_CAPITAL}em`,
    middle: '-50%',
    baseline: `${-ABOVE_CAPITAL - CAPITAL}em`,
    bottom: `calc(${LINE - ABOVE_CAPITAL - CAPITAL}em - 100%)`,
  }[vertical];
  const wrapPx =
    entity.kind === 'mtext' && entity.width && heightPx
      ? (entity.width / entity.height) * CAPITAL * fontSize
      : undefined;
  return {
    left: (inView ? at : middle)[0],
    top: (inView ? at : middle)[1],
    width: wrapPx,
    fontSize,
    lineHeight: LINE,
    whiteSpace: wrapPx ? 'pre-wrap' : 'pre',
    textAlign: entity.horizontal === 'centre' ? 'center' : entity.horizontal,
    transform: `rotate(${Math.atan2(ahead[1] - at[1], ahead[0] - at[0])}rad) translate(${-across}%, ${down})`,
  };
}

function PlainText({
  editor,
  inPlace,
  placement,
}: {
  editor: Editor;
  inPlace: InPlace;
  placement: CSSProperties;
}): ReactElement {
  const { cursor } = editor;
  const text = useWatched(editor, () => cursor.textOf(inPlace));
  const area = useRef<HTMLTextAreaElement>(null);

  useLayoutEffect(() => {
    area.current?.focus();
    // Text that has been changed is not selected when the editor comes back after a zoom, or the next key would replace it.
    const { length } = cursor.textOf(inPlace);
    area.current?.setSelectionRange(cursor.textOf(inPlace) === inPlace.initial ? 0 : length, length);
    return () => document.getElementById('command-input')?.focus();
  }, [cursor, inPlace]);

  function onKeyDown(event: KeyboardEvent): void {
    // Shift+Tab still leaves the editor, so the keyboard is not trapped in it.
    const isTab = event.key === 'Tab' && !event.shiftKey && !event.ctrlKey && !event.altKey && !event.metaKey;
    if (!isTab && event.key !== 'Enter') return;
    event.preventDefault();
    if (isTab) insert(' ');
    else cursor.enter();
  }

  function insert(symbol: string): void {
    const field = area.current as HTMLTextAreaElement;
    field.setRangeText(symbol, field.selectionStart, field.selectionEnd, 'end');
    cursor.edit(inPlace, field.value);
  }

  return (
    <>
      <div className="text-editor" style={placement}>
        {/* This hidden copy of the text gives the field its size. */}
        <span aria-hidden>{`${text} `}</span>
        <textarea
          ref={area}
          id="text-editor"
          aria-label="Text in the drawing"
          rows={1}
          spellCheck={false}
          value={text}
          onKeyDown={onKeyDown}
          onChange={(event) => cursor.edit(inPlace, event.target.value.replaceAll('\n', ' '))}
        />
      </div>
      <TextTools
        editor={editor}
        placement={placement}
        insert={insert}
        hint={inPlace.goesOn ? 'Enter for the next line' : 'Enter'}
      />
    </>
  );
}

export function TextEditor({ editor, inPlace }: { editor: Editor; inPlace: InPlace }): ReactElement {
  const view = useWatched(editor, () => editor.workspace.viewports.viewOf());
  const shared = { editor, inPlace, placement: placementOf(inPlace, view) };
  return (
    <div className="text-layer">
      {inPlace.formatted ? <RichText {...shared} formatted={inPlace.formatted} /> : <PlainText {...shared} />}
    </div>
  );
}
