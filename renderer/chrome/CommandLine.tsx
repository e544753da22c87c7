import { ChevronDown, ChevronUp } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { withNextField } from '../../app/interaction/input/cursor-entry';
import { endsAtSpace } from '../../app/interaction/input/quotes';
import { shortFormOf } from '../../app/interaction/prompt';
import { focusCommandLine } from '../actions/keyboard';
import { IconButton } from '../controls/IconButton';
import type { Editor } from '../editor/editor';
import { useApp, useWatched } from '../state/state';
import { completionsFor } from './completion';
import { PatternSwatches } from './PatternSwatches';

/** An option with the letters that stand for it underlined. */
export function OptionName({ option }: { option: string }): ReactElement {
  const name = option.length < 3 ? option : option[0].toUpperCase() + option.slice(1).toLowerCase();
  const start = option.toLowerCase().indexOf(shortFormOf(option), option.search(/[A-Z\d]/));
  const end = start + shortFormOf(option).length;
  return (
    <>
      {name.slice(0, start)}
      <u>{name.slice(start, end)}</u>
      {name.slice(end)}
    </>
  );
}

/** The command history is shared by all drawings, and has the latest entry last. */
const entered: string[] = [];

export function CommandLine({ editor }: { editor: Editor }): ReactElement {
  const { runner, cursor } = editor;
  const prompt = useWatched(editor, () => runner.prompt);
  const log = useWatched(editor, () => editor.log);
  const text = useWatched(editor, () => cursor.draft);
  const [tall, setTall] = useState(false);
  /**
   * `marked` is the completion chosen with the arrow keys, and `recalled` is how far back in the history they have
   * gone.
   */
  const [{ marked, recalled }, setPlace] = useState<{ marked?: number; recalled?: number }>({});
  const history = useRef<HTMLDivElement>(null);
  const completions = recalled === undefined ? completionsFor(text, prompt) : [];
  const chosen = marked ?? (prompt ? undefined : 0);
  useEffect(() => focusCommandLine(), []);
  useEffect(() => {
    if (log.length > 0 || tall) history.current?.scrollTo(0, history.current.scrollHeight);
  }, [log, tall]);

  /** With no completion, what was typed is entered. */
  function enter(completion: string | undefined): void {
    const line = completion ?? text;
    if (line !== '' && line !== entered.at(-1)) entered.push(line);
    useApp.setState({ mode: 'select' });
    setPlace({});
    cursor.enter(completion);
  }

  function step(by: number): void {
    const count = completions.length;
    const back = Math.max(0, Math.min((recalled ?? 0) - by, entered.length));
    setPlace(count > 0 ? { marked: ((chosen ?? (by > 0 ? -1 : 0)) + by + count) % count } : { recalled: back });
    if (count === 0) cursor.type(entered[entered.length - back] ?? '');
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (event.ctrlKey) return;
    const completion = chosen === undefined ? undefined : completions[chosen]?.text;
    const tabbed =
      key === 'Tab' &&
      !event.shiftKey &&
      (prompt ? (withNextField(text, prompt) ?? (text && completions[chosen ?? 0]?.text)) : completion);
    if (key === 'Escape') setPlace({});
    if (key === 'Enter' || ((key === ' ' || key === ';') && endsAtSpace(text, prompt))) enter(completion);
    else if (key === 'ArrowUp' || key === 'ArrowDown') step(key === 'ArrowUp' ? -1 : 1);
    else if (key === 'F2') setTall(!tall);
    else if (tabbed && tabbed !== text) cursor.type(tabbed);
    else return;
    event.preventDefault();
  }

  return (
    <section className="command-line" aria-label="Command line">
      {prompt?.swatches && <PatternSwatches editor={editor} names={prompt.suggestions ?? []} typed={text} />}
      {completions.length > 0 && !prompt?.swatches && (
        <div className="menu completions">
          {completions.map((each, i) => (
            <button
              key={each.text}
              type="button"
              tabIndex={-1}
              className="menu-item"
              data-highlighted={i === chosen || undefined}
              ref={(row) => void (i === chosen && row?.scrollIntoView({ block: 'nearest' }))}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => enter(each.text)}
            >
              <span>{each.text}</span>
              <span className="quiet clipped">{each.detail}</span>
            </button>
          ))}
        </div>
      )}
      <IconButton
        icon={tall ? ChevronDown : ChevronUp}
        label={tall ? 'Less history' : 'More history'}
        hint="F2"
        small
        onClick={() => setTall(!tall)}
      />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div ref={history} className="log" data-tall={tall} role="log" aria-label="History" tabIndex={0}>
        {log.map((line) => (
          <div key={line.id} className={line.kind}>
            {line.text}
          </div>
        ))}
      </div>
      <div className="prompt">
        {prompt && <strong>{runner.command?.name.toUpperCase()}</strong>}
        <label htmlFor="command-input" className={prompt ? '' : 'quiet'}>
          {prompt?.message ?? 'Command'}
          {prompt?.fallback !== undefined && <span className="quiet">{` <${prompt.fallback}>`}</span>}
        </label>
        {prompt?.options.map((option) => (
          <button
            key={option}
            type="button"
            className="option"
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => cursor.enter(option)}
          >
            <OptionName option={option} />
          </button>
        ))}
        <input
          id="command-input"
          autoComplete="off"
          spellCheck={false}
          placeholder={prompt ? '' : 'Type a command, such as LINE, CIRCLE or TRIM'}
          value={prompt?.inPlace ? '' : text}
          readOnly={prompt?.inPlace !== undefined}
          onChange={(event) => {
            setPlace({});
            cursor.type(event.target.value);
          }}
          onKeyDown={onKeyDown}
        />
      </div>
    </section>
  );
}
