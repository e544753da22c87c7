/** The manual, from the same pages as the project's docs. */

import { type ReactElement, type ReactNode, useEffect, useState } from 'react';
import Markdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { ACTIONS, shortcutLabel } from '../actions/actions';
import { CloseFooter, Modal } from '../controls/Modal';

const FILES = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true });
const PICTURES = import.meta.glob<string>('../../docs/pictures/*.png', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** The pages for users, in the order in which they are searched for a command. */
// biome-ignore format: a list
const LISTED = [
  'drafting', 'annotation', 'layers-and-blocks', 'text', 'references', 'solids', 'sheets', 'window', 'formats', 'safety',
  'command-line', 'tutorial', 'keys', 'commands', 'credits',
].map((name) => `${name}.md`);

const shortcuts = ACTIONS.flatMap(({ title, shortcut }) =>
  shortcut ? `| ${shortcutLabel(shortcut)} | ${title.replace('…', '')} |` : [],
);

function textOf(page: string): string {
  const text = FILES[`../../docs/${page}`] ?? '';
  return page === 'keys.md' ? `${text}\n## Shortcuts\n\n| Keys | Command |\n| - | - |\n${shortcuts.join('\n')}` : text;
}

const titleOf = (page: string): string => /^# (.*)/.exec(textOf(page))?.[1] ?? page;
const anchorOf = (heading: ReactNode): string =>
  String(heading)
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
const mentionOf = (command: string): RegExp => new RegExp(`(?<![\\w-])${command.toUpperCase()}(?![\\w-])`);

interface Place {
  readonly page: string;
  readonly anchor?: string;
  readonly command?: string;
}

function placeOf(topic = 'window.md'): Place {
  if (topic.endsWith('.md')) return { page: topic };
  return { page: LISTED.find((page) => mentionOf(topic).test(textOf(page))) ?? 'window.md', command: topic };
}

export function HelpDialog({ topic }: { topic?: string }): ReactElement {
  const [place, go] = useState(() => placeOf(topic));
  const [article, setArticle] = useState<HTMLElement | null>(null);
  useEffect(() => {
    const { anchor, command } = place;
    const parts = [...(article?.querySelectorAll('h2, h3, p, li, tr') ?? [])];
    const found = parts.find((part) =>
      command
        ? mentionOf(command).test([...part.childNodes].map((node) => node.textContent).join(' '))
        : anchor && part.id === anchor,
    );
    article?.scrollTo(0, 0);
    found?.scrollIntoView({ block: command ? 'center' : 'start' });
    if (command) found?.classList.add('found');
  }, [place, article]);

  const components: Components = {
    h2: ({ children }) => <h2 id={anchorOf(children)}>{children}</h2>,
    h3: ({ children }) => <h3 id={anchorOf(children)}>{children}</h3>,
    img: ({ src, alt }) => <img src={PICTURES[`../../docs/${src}`]} alt={alt} />,
    a({ href = '', children }) {
      const [page, anchor] = href.split('#');
      if (page && !textOf(page)) return children;
      return (
        <button type="button" className="link" onClick={() => go({ page: page || place.page, anchor })}>
          {children}
        </button>
      );
    },
  };
  return (
    <Modal title="Manual" description="F1 opens it at the command that is running." className="large help">
      <div className="panes">
        <nav aria-label="Pages">
          {LISTED.map((page) => (
            <button
              key={page}
              type="button"
              className="entry"
              aria-current={page === place.page}
              onClick={() => go({ page })}
            >
              {titleOf(page)}
            </button>
          ))}
        </nav>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
        <article key={place.page} ref={setArticle} tabIndex={0}>
          <Markdown remarkPlugins={[remarkGfm]} components={components}>
            {textOf(place.page)}
          </Markdown>
        </article>
      </div>
      <CloseFooter />
    </Modal>
  );
}
