/** The questions that a command can ask. Each gives its value, or the option that was chosen in its place. */
import type { Shape } from '../entities/registry';
import { UserError } from '../errors';
import { samePoint } from '../geometry/tolerance';
import { addScaled, distance, normalize, subtract, type Vec3 } from '../geometry/vector';
import { evaluate } from './input/expression';
import { looksLikePoint, parsePoint } from './input/typed-point';
import { type Click, type Input, matchOption, type Prompt, type Request } from './prompt';
import type { Workspace } from './workspace';

interface Question<T, O extends string, E extends boolean> {
  readonly options?: readonly O[];
  /** What a bare Enter gives. */
  readonly fallback?: NoInfer<T | O>;
  /** A bare Enter gives undefined. */
  readonly optional?: E;
  /** Like `optional`, and Esc does the same, for a command that repeats until it is ended. */
  readonly ends?: E;
  /** Says what is wrong with a value, which is then asked for again. */
  readonly refuse?: (value: T) => string | false | undefined;
}

interface Pointing<T> {
  readonly from?: Vec3;
  readonly preview?: (value: T) => readonly Shape[];
}

type Answer<T, O, E> = Promise<T | NoInfer<O> | (E extends true ? undefined : never)>;

export const shown = (value: number): string => String(Number(value.toPrecision(10)));

export class Ask {
  constructor(
    private readonly workspace: Workspace,
    private readonly request: Request,
  ) {}

  point<const O extends string = never, E extends boolean = false>(
    message: string,
    question: Question<Vec3, O, E> & Pointing<Vec3> & Pick<Prompt, 'rectangle'> = {},
  ): Answer<Vec3, O, E> {
    const { from, preview, rectangle } = question;
    return this.put({ message, wants: 'point', from, preview, rectangle }, question, (input) =>
      this.pointOf(input, from),
    );
  }

  /** A point, with the view that it was chosen in. A typed one gets a view of the whole drawing. */
  place<const O extends string = never, E extends boolean = false>(
    message: string,
    question: Question<Click, O, E> & Pick<Prompt, 'from' | 'rectangle'> = {},
  ): Answer<Click, O, E> {
    const { from, rectangle } = question;
    return this.put({ message, wants: 'entities', from, rectangle }, question, (input) =>
      typeof input === 'string' ? this.workspace.clickAt(this.pointOf(input, from)) : input,
    );
  }

  /** Typed, or shown by a point at that distance from `from`. It is above zero unless `refuse` says otherwise. */
  length<const O extends string = never, E extends boolean = false>(
    message: string,
    question: Question<number, O, E> & Pointing<number> = {},
  ): Answer<number, O, E> {
    const { from, preview, refuse = (value: number) => value <= 0 && 'It must be more than zero' } = question;
    const byPoint = from && preview && ((at: Vec3) => (refuse(distance(from, at)) ? [] : preview(distance(from, at))));
    return this.put(
      { message, wants: from ? 'point' : 'value', from, preview: byPoint },
      { ...question, refuse },
      (input) => {
        if (from && (typeof input !== 'string' || looksLikePoint(input)))
          return distance(from, this.pointOf(input, from));
        return evaluate(typed(input, 'a length'), this.workspace.drawing.settings.units);
      },
    );
  }

  integer<const O extends string = never, E extends boolean = false>(
    message: string,
    [least, most]: readonly [number, number],
    question: Question<number, O, E> = {},
  ): Answer<number, O, E> {
    const refuse = (value: number): string | false =>
      !(Number.isInteger(value) && value >= least && value <= most) &&
      `It must be a whole number from ${least} to ${most}`;
    return this.put({ message, wants: 'value' }, { ...question, refuse }, (input) =>
      evaluate(typed(input, 'a number')),
    );
  }

  option<const O extends string, E extends boolean = false>(
    message: string,
    options: readonly O[],
    question: Omit<Question<never, O, E>, 'options'> = {},
  ): Answer<never, O, E> {
    return this.put({ message, wants: 'value' }, { ...question, options }, (): never => {
      throw new UserError(`Choose one of ${options.join(', ')}`);
    });
  }

  private pointOf(input: Input, from: Vec3 | undefined): Vec3 {
    const { workspace } = this;
    const { units } = workspace.drawing.settings;
    const towards = workspace.pointer?.at;
    if (typeof input !== 'string') {
      workspace.lastPoint = input.at;
    } else if (from && towards && !samePoint(from, towards) && /^[-+.\d(]/.test(input) && !looksLikePoint(input)) {
      workspace.lastPoint = addScaled(from, normalize(subtract(towards, from)), evaluate(input, units));
    } else {
      workspace.lastPoint = parsePoint(input, workspace.workPlane, from ?? workspace.lastPoint, units);
    }
    return workspace.lastPoint;
  }

  private put<T, O extends string, E extends boolean>(
    prompt: Omit<Prompt, 'options'>,
    { options = [], fallback, optional, ends, refuse }: Question<T, O, E>,
    parse: (input: Input) => T,
  ): Answer<T, O, E> {
    const fallbackText =
      typeof fallback === 'number'
        ? shown(fallback)
        : Array.isArray(fallback)
          ? fallback.map(shown).join()
          : fallback?.toString();
    return this.request({ ...prompt, options, ends, fallback: fallbackText }, (input) => {
      if (input === '' && (fallback !== undefined || optional || ends)) return fallback;
      if (input === '') throw new UserError('This needs an answer');
      const option = typeof input === 'string' ? matchOption(input, options) : undefined;
      if (option) return option;
      const value = parse(input);
      const fault = refuse?.(value);
      if (fault) throw new UserError(fault);
      return value;
    }) as Answer<T, O, E>;
  }
}

function typed(input: Input, wanted: string): string {
  if (typeof input !== 'string') throw new UserError(`Type ${wanted}`);
  return input;
}
