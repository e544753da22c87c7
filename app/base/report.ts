/** Gathers what a reader or writer skipped or changed, as one line for each cause. */
export class Report {
  private readonly entries = new Map<string, { count: number; readonly place: string | undefined }>();

  /** `message` says what happened; `{n}` in it stands for how often. */
  note(message: string, place?: string): void {
    const entry = this.entries.get(message);
    if (entry) entry.count++;
    else this.entries.set(message, { count: 1, place });
  }

  get lines(): string[] {
    return [...this.entries].map(([message, { count, place }]) => {
      const where = place ? ` (${count > 1 ? 'first at ' : ''}${place})` : '';
      return message.replace('{n}', count.toLocaleString('en')) + where;
    });
  }
}

/** Thrown for an entity that cannot be imported. The message is the reason, and the rest of the file is still read. */
export class Unusable extends Error {}
