const MOST_NAMES = 6;

interface Entry {
  count: number;
  readonly place: string | undefined;
  readonly names: Set<string>;
}

function listed(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return more > 1 ? `${names.slice(0, MOST_NAMES).join(', ')} and ${more} more` : names.join(', ');
}

/** Gathers what a reader or writer skipped or changed, as one line for each cause. */
export class Report {
  private readonly entries = new Map<string, Entry>();

  /** `message` says what happened; `{n}` in it stands for how often. */
  note(message: string, place?: string, count = 1): void {
    const entry = this.entries.get(message);
    if (entry) entry.count += count;
    else this.entries.set(message, { count, place, names: new Set() });
  }

  /** For a cause that may hit many records: `{names}` in the message lists the first few of them. */
  noteName(message: string, name: string, place?: string, count = 1): void {
    this.note(message, place, count);
    this.entries.get(message)?.names.add(name);
  }

  get lines(): string[] {
    return [...this.entries].map(([message, { count, place, names }]) => {
      const where = place ? ` (${count > 1 ? 'first at ' : ''}${place})` : '';
      return message.replace('{n}', count.toLocaleString('en')).replace('{names}', () => listed([...names])) + where;
    });
  }
}

/** Thrown for an entity that cannot be imported. The message is the reason, and the rest of the file is still read. */
export class Unusable extends Error {}
