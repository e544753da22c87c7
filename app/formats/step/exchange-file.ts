/**
 * The exchange structure of ISO 10303-21. One pass finds where each instance lies and what its types are. An instance is
 * parsed only when it is asked for, and is not kept, so a large file takes little more memory than its text.
 */

import { FileError, quoted } from '../../base/file-error';
import { Instance, type InstanceSource } from './instance';

const BLANK = /\s*(?:\/\*[\s\S]*?\*\/\s*)*/y;
const MARK = /[;']|\/\*/g;
const HEAD = /#(\d+)\s*(?:\/\*[\s\S]*?\*\/\s*)*=\s*(?:\/\*[\s\S]*?\*\/\s*)*(\w*)/y;
const CUT_SHORT = 'the file ends too soon: it was cut short, or a quote or a comment is not closed';

export class ExchangeFile implements InstanceSource {
  /** The names that the header gives for the file's schemas. */
  schemas = '';
  private readonly starts = new Map<number, number>();
  private readonly idsByType = new Map<string, number[]>();

  constructor(private readonly text: string) {
    let [inData, hasData] = [false, false];
    for (let at = this.afterBlanks(Math.max(0, text.search(/ISO-10303-21\s*;/i))); ; ) {
      const end = this.endOfStatement(at);
      const statement = text[at] === '#' ? '' : text.slice(at, end);
      if (/^END-ISO-10303-21/i.test(statement) || (hasData && !inData && at === text.length)) return;
      if (end === text.length) throw this.fault(CUT_SHORT, at);
      if (/^ENDSEC\b/i.test(statement)) inData = false;
      else if (inData) this.index(at, end);
      else if (/^DATA\b/i.test(statement)) [inData, hasData] = [true, true];
      else if (/^FILE_SCHEMA\b/i.test(statement)) this.schemas = /'([^']*)'/.exec(statement)?.[1] ?? '';
      at = this.afterBlanks(end + 1);
    }
  }

  instance(id: number, usedBy?: Instance): Instance {
    const start = this.starts.get(id);
    if (start === undefined) throw (usedBy as Instance).fault(`refers to #${id}, which the file does not hold`);
    return new Instance(id, this.text.slice(start, this.endOfStatement(start)), this);
  }

  /** The instances that have a type of which the name matches, in the order of their numbers. */
  all(types: RegExp): Instance[] {
    return this.idsOf(types).map((id) => this.instance(id));
  }

  idsOf(types: RegExp): number[] {
    const ids = [...this.idsByType].flatMap(([type, listed]) => (types.test(type) ? listed : []));
    return [...new Set(ids)].sort((a, b) => a - b);
  }

  lineOf(id: number): number {
    return this.lineAt(this.starts.get(id) ?? 0);
  }

  private index(at: number, end: number): void {
    HEAD.lastIndex = at;
    const head = HEAD.exec(this.text);
    if (!head && at === end) return;
    if (!head) throw this.fault(`expected a record such as #12=…, found ${quoted(this.text.slice(at, end))}`, at);
    const id = Number(head[1]);
    if (this.starts.has(id)) throw this.fault(`#${id} is defined twice, first on line ${this.lineOf(id)}`, at);
    this.starts.set(id, HEAD.lastIndex - head[2].length);
    for (const type of head[2] ? [head[2].toUpperCase()] : this.instance(id).types) {
      const ids = this.idsByType.get(type);
      if (ids) ids.push(id);
      else this.idsByType.set(type, [id]);
    }
  }

  private afterBlanks(at: number): number {
    BLANK.lastIndex = at;
    BLANK.test(this.text);
    return BLANK.lastIndex;
  }

  /** The place of the next semicolon that is in no string or comment, or else the length of the text. */
  private endOfStatement(from: number): number {
    const { text } = this;
    MARK.lastIndex = from;
    for (let mark = MARK.exec(text); mark; mark = MARK.exec(text)) {
      if (mark[0] === ';') return mark.index;
      const closing = mark[0] === "'" ? "'" : '*/';
      const end = text.indexOf(closing, MARK.lastIndex);
      if (end < 0) break;
      MARK.lastIndex = end + closing.length;
    }
    return text.length;
  }

  private lineAt(place: number): number {
    let line = 1;
    for (let at = this.text.indexOf('\n'); at >= 0 && at < place; at = this.text.indexOf('\n', at + 1)) line++;
    return line;
  }

  private fault(cause: string, place: number): FileError {
    return new FileError(cause, `line ${this.lineAt(place)}`);
  }
}
