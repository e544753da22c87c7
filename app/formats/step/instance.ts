/** One entity instance of a STEP file, with checked access to its attributes. */

import { FileError, quoted } from '../../base/file-error';
import { MAX_MAGNITUDE } from '../../base/limits';
import { decodeString } from './strings';

/** A typed value such as `LENGTH_MEASURE(1.)` counts as the value inside, and `$` and `*` are null. */
export type Value = number | string | null | { readonly id: number } | { readonly word: string } | readonly Value[];

export interface InstanceSource {
  instance(id: number, usedBy: Instance): Instance;
  lineOf(id: number): number;
}

const TOKEN =
  /\s*(?:\/\*[\s\S]*?\*\/\s*)*('[^']*(?:''[^']*)*'|#\d+|[-+]?(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?|\.\w+\.|!?[A-Z_]\w*|"[\dA-F]*"|[(),$*]|$)/iy;
const DEEPEST_LIST = 32;

const isKeyword = (token: string): boolean => /^[!A-Z_]/i.test(token);
const isNumber = (token: string): boolean => /^[-+]?\.?\d/.test(token);

export class Instance {
  /** The tokens between `=` and `;`. */
  readonly tokens: string[] = [];
  /** A complex instance lists each of its types with that type's own attributes. A simple one has a single entry. */
  private readonly attributes = new Map<string, readonly Value[]>();
  private at = 0;

  constructor(
    readonly id: number,
    text: string,
    private readonly source: InstanceSource,
  ) {
    for (let from = 0; from < text.length; from = TOKEN.lastIndex) {
      TOKEN.lastIndex = from;
      const token = TOKEN.exec(text)?.[1];
      if (token === undefined) throw this.fault(`cannot be read from ${quoted(text.slice(from).trim())}`);
      if (token) this.tokens.push(token);
    }
    const isComplex = this.take('(');
    do {
      if (!isKeyword(this.tokens[this.at] ?? '')) throw this.unexpected('the name of a type');
      this.attributes.set(this.tokens[this.at++].toUpperCase(), this.readList(0));
    } while (isComplex && !this.take(')'));
    if (this.at < this.tokens.length) throw this.unexpected('";"');
  }

  get types(): string[] {
    return [...this.attributes.keys()];
  }

  is(...types: readonly string[]): boolean {
    return types.some((type) => this.attributes.has(type));
  }

  fault(cause: string): FileError {
    return new FileError(`#${this.id} ${cause}`, `line ${this.source.lineOf(this.id)}`);
  }

  /**
   * `index` is the attribute's place in a simple instance. In a complex one it is looked for under `owner`, the type that
   * declares it, which inherits `inherited` attributes.
   */
  value(index: number, owner?: string, inherited = 0): Value | undefined {
    if (this.attributes.size > 1) return this.attributes.get(owner ?? '')?.[index - inherited];
    return this.attributes.values().next().value?.[index];
  }

  /** A text that is unset reads as an empty one. */
  text(...place: Parameters<Instance['value']>): string {
    const value = this.value(...place);
    return typeof value === 'string' ? value.trim() : '';
  }

  /** The value of an enumeration, without its dots. */
  word(...place: Parameters<Instance['value']>): string | undefined {
    const value = this.value(...place);
    return value && typeof value === 'object' && 'word' in value ? value.word : undefined;
  }

  number(...place: Parameters<Instance['value']>): number {
    return this.asNumber(this.value(...place));
  }

  numbers(...place: Parameters<Instance['value']>): number[] {
    return this.asList(this.value(...place)).map((value) => this.asNumber(value));
  }

  link(...place: Parameters<Instance['value']>): Instance {
    return this.asInstance(this.value(...place));
  }

  optionalLink(...place: Parameters<Instance['value']>): Instance | undefined {
    const value = this.value(...place);
    return value === null || value === undefined ? undefined : this.asInstance(value);
  }

  links(...place: Parameters<Instance['value']>): Instance[] {
    return this.asList(this.value(...place) ?? []).map((value) => this.asInstance(value));
  }

  /** A list of lists. */
  rows<T>(read: (value: Value) => T, ...place: Parameters<Instance['value']>): T[][] {
    return this.asList(this.value(...place)).map((row) => this.asList(row).map(read));
  }

  /** The numbers of all the instances that this one refers to. */
  get references(): number[] {
    return this.tokens.flatMap((token) => (token[0] === '#' ? Number(token.slice(1)) : []));
  }

  asNumber(value: Value | undefined): number {
    if (typeof value === 'number') return value;
    throw this.fault(`lacks a number that a ${this.types[0]} needs`);
  }

  private asList(value: Value | undefined): readonly Value[] {
    if (Array.isArray(value)) return value;
    throw this.fault(`lacks a list that a ${this.types[0]} needs`);
  }

  asInstance(value: Value | undefined): Instance {
    if (value && typeof value === 'object' && 'id' in value) return this.source.instance(value.id, this);
    throw this.fault(`lacks a reference that a ${this.types[0]} needs`);
  }

  private take(token: string): boolean {
    const found = this.tokens[this.at] === token;
    if (found) this.at++;
    return found;
  }

  private unexpected(wanted: string): FileError {
    const found = this.tokens[this.at];
    return this.fault(`is damaged: expected ${wanted}, found ${found ? quoted(found) : 'its end'}`);
  }

  private readList(depth: number): Value[] {
    if (depth > DEEPEST_LIST) throw this.fault(`nests lists past the limit of ${DEEPEST_LIST} deep`);
    if (!this.take('(')) throw this.unexpected('"("');
    const values: Value[] = [];
    while (!this.take(')')) {
      if (values.length > 0 && !this.take(',')) throw this.unexpected('"," or ")"');
      values.push(this.readValue(depth));
    }
    return values;
  }

  private readValue(depth: number): Value {
    const token = this.tokens[this.at] ?? ')';
    if (token === '(') return this.readList(depth + 1);
    if (token === ')' || token === ',') throw this.unexpected('a value');
    this.at++;
    if (token[0] === '#') return { id: Number(token.slice(1)) };
    if (token[0] === "'") return decodeString(token.slice(1, -1));
    if (isNumber(token)) {
      // Some programs bound an endless line at 2E100, so only what overflows is refused here.
      if (!(Math.abs(Number(token)) <= MAX_MAGNITUDE ** 6)) throw this.fault(`has a number out of range, ${token}`);
      return Number(token);
    }
    if (token[0] === '.') return { word: token.slice(1, -1).toUpperCase() };
    return isKeyword(token) ? (this.readList(depth + 1)[0] ?? null) : null;
  }
}
