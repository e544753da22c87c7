import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useState } from 'react';
import type { Named } from '../../app/model/records/tables';
import { nameKey } from '../../app/model/records/tables';
import { useApp } from '../state/state';

interface Props {
  readonly title: string;
  /** What stands at the right of the title. */
  readonly aside?: ReactNode;
  readonly children: ReactNode;
  /** A parent that controls the panel passes whether it is open, and a function that changes that. */
  readonly control?: readonly [boolean, (shown: boolean) => void];
}

export function Panel({ title, aside, children, control }: Props): ReactElement {
  // The Pipeline panel needs the room, so the others fold while it is open, and can be opened again beside it.
  const crowded = useApp((state) => state.pipeline);
  const [alone, beside] = [useState(true), useState(false)];
  const own = crowded ? beside : alone;
  const [shown, setShown] = control ?? own;
  return (
    <section className={`panel ${title.toLowerCase()}`} data-shown={shown} aria-label={title}>
      <header>
        <h2>
          <button
            type="button"
            aria-expanded={shown}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => setShown(!shown)}
          >
            {title}
            {shown ? <ChevronDown size={12} className="chevron" /> : <ChevronRight size={12} className="chevron" />}
          </button>
        </h2>
        {aside}
      </header>
      {shown && children}
    </section>
  );
}

const LONGEST_UNFILTERED = 12;

/** A long list gets a field to narrow it by name. */
export function useFiltered<T extends Named>(records: readonly T[], what: string): [readonly T[], ReactNode] {
  const [text, setText] = useState('');
  if (records.length <= LONGEST_UNFILTERED) return [records, null];
  const label = `Find among ${records.length} ${what}`;
  return [
    records.filter(({ name }) => nameKey(name).includes(nameKey(text))),
    <input
      key="filter"
      className="filter"
      aria-label={label}
      placeholder={label}
      value={text}
      onChange={(event) => setText(event.target.value)}
    />,
  ];
}
