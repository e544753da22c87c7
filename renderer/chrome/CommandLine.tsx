import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { shortFormOf } from '../../app/commands/prompt';
import type { Editor } from '../editor/editor';
import { useApp, useWatched } from '../editor/state';

/** An option with the letters that stand for it underlined. */
function OptionName({ option }: { option: string }): ReactElement {
  const name = option[0] + option.slice(1).toLowerCase();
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

export function CommandLine({ editor }: { editor: Editor }): ReactElement {
  const { runner } = editor;
  const prompt = useWatched(editor, () => runner.prompt);
  const log = useWatched(editor, () => editor.log);
  const [text, setText] = useState('');
  const history = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);

  useEffect(() => input.current?.focus(), []);
  useEffect(() => {
    if (log.length > 0) history.current?.scrollTo(0, history.current.scrollHeight);
  }, [log]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const isText = runner.prompt?.wants === 'text';
    if (event.key === 'Escape') setText('');
    if (event.key !== 'Enter' && (event.key !== ' ' || isText)) return;
    event.preventDefault();
    useApp.setState({ mode: 'select' });
    runner.answer(isText ? text : text.trim());
    setText('');
  }

  return (
    <section className="command-line" aria-label="Command line">
      <div ref={history} className="log" role="log">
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
            onClick={() => runner.answer(option)}
          >
            <OptionName option={option} />
          </button>
        ))}
        <input
          ref={input}
          id="command-input"
          autoComplete="off"
          spellCheck={false}
          placeholder={prompt ? '' : 'Type LINE, CIRCLE, RECTANG, ERASE or ZOOM'}
          value={text}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={onKeyDown}
        />
      </div>
    </section>
  );
}
