/** The note beside the cursor: the snap's name, the length and angle, what is being typed, and why a place would be refused. */

import { coordinatesIn, degreesOf, normalOf } from '../../app/geometry/plane';
import { touchAt } from '../../app/geometry/tolerance';
import { distance, dot, subtract } from '../../app/geometry/vector';
import { cursorFields } from '../../app/interaction/input/cursor-entry';
import type { Click, Prompt } from '../../app/interaction/prompt';
import { workPlaneOf } from '../../app/model/camera/camera';
import { formatAngle, formatLength } from '../../app/model/records/number-format';
import { readoutSettingsOf } from '../../app/model/records/tables';
import type { Editor } from '../editor/editor';
import { useApp } from '../state/state';
import { previewAt } from './preview';

const OFFSET_PX = 18;

function span(text: string, className = ''): HTMLElement {
  return Object.assign(document.createElement('span'), { textContent: text, className });
}

function values({ workspace, cursor: { draft } }: Editor, prompt: Prompt, pointer: Click): HTMLElement[] {
  const settings = readoutSettingsOf(workspace.tables);
  const { from, measures } = prompt;
  const fields = cursorFields(draft, prompt);
  if (prompt.wants !== 'point' || !from || prompt.rectangle || !fields) return draft ? [span(draft, 'typed')] : [];
  const plane = { ...workPlaneOf(pointer.view), origin: from };
  const length = (value: number): string => formatLength(value, settings, settings.units);
  const angle = formatAngle(degreesOf(subtract(pointer.at, from), normalOf(plane)));
  if (prompt.axis) {
    const height = dot(subtract(pointer.at, from), prompt.axis);
    return [
      span(
        draft || length(Math.abs(height) > touchAt(from) ? height : distance(from, pointer.at)),
        draft ? 'typed' : '',
      ),
    ];
  }
  if (measures === 'angle') return [span(draft || angle, draft ? 'typed' : '')];
  const [first, second] =
    measures === 'sides' ? coordinatesIn(plane, pointer.at).map(length) : [length(distance(from, pointer.at)), angle];
  return [
    span(fields[0] || first, fields[0] && fields[1] === undefined ? 'typed' : ''),
    span(measures === 'sides' ? ' × ' : ' ∠ ', 'quiet'),
    span(fields[1] || second, fields[1] === undefined ? '' : 'typed'),
  ];
}

export function showTip(tip: HTMLElement, editor: Editor, hasPointer: boolean): void {
  const { pointer } = editor.workspace;
  const { prompt } = editor.runner;
  const shown = hasPointer && pointer && prompt && !prompt.inPlace;
  const { fault } = previewAt(editor);
  const rows = shown
    ? [
        pointer.snap?.label ? [span(pointer.snap.label, 'snap')] : [],
        useApp.getState().preferences.cursorInput ? values(editor, prompt, pointer) : [],
        fault ? [span(fault, 'fault')] : [],
      ].filter((row) => row.length > 0)
    : [];
  // A prompt that the pointer cannot answer is easily missed down on the command line.
  if (shown && (prompt.wants === 'value' || prompt.wants === 'text'))
    rows.unshift([span(prompt.message + (prompt.fallback ? ` <${prompt.fallback}>` : ''), 'quiet')]);
  tip.hidden = rows.length === 0;
  if (!shown || tip.hidden) return;
  tip.replaceChildren(
    ...rows.map((row) => {
      const line = document.createElement('div');
      line.append(...row);
      return line;
    }),
  );
  const place = (at: number, size: number, room: number): number =>
    Math.max(0, at + OFFSET_PX + size > room ? at - OFFSET_PX - size : at + OFFSET_PX);
  tip.style.translate = `${place(pointer.pixel[0], tip.offsetWidth, pointer.view.widthPx)}px ${place(pointer.pixel[1], tip.offsetHeight, pointer.view.heightPx)}px`;
}
