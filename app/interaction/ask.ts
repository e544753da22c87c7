/** The questions that a command can ask. Each gives its value, or the option that was chosen in its place. */

import { UserError } from '../base/errors';
import { degreesOf } from '../geometry/plane';
import { samePoint, touchAt } from '../geometry/tolerance';
import { distance, dot, subtract, type Vec3 } from '../geometry/vector';
import type { Shape } from '../model/entities/registry';
import { evaluate, evaluateAngle, lengthNotationOf, type Notation } from '../model/records/expression';
import { PickRay } from '../render/picking/pick-ray';
import type { PickedFace } from './faces';
import { faceUnder } from './faces';
import { heightTowards } from './input/typed-height';
import { looksLikePoint, parsePoint } from './input/typed-point';
import type { Picked } from './picks';
import { pickedAt } from './picks';
import { PointEntry } from './point-entry';
import { type Click, type Input, matchOption, type Prompt, type Request } from './prompt';
import { notZero } from './refusals';
import type { Workspace } from './workspace';

interface Question<T, O extends string, E extends boolean> {
  readonly options?: readonly O[];
  /** Options that are taken when typed, and are too many to list. */
  readonly unlisted?: readonly O[];
  /** What a bare Enter gives. */
  readonly fallback?: NoInfer<T | O>;
  /** A bare Enter gives undefined. */
  readonly optional?: E;
  /** This is like `optional`, but Esc also gives undefined. It is for a command that repeats until it is ended. */
  readonly ends?: E;
  /** Says what is wrong with a value, which is then asked for again. */
  readonly refuse?: (value: T) => string | false | undefined;
}

interface Pointing<T> {
  readonly from?: Vec3;
  /**
   * Returns the shapes that the value would make. If this throws a `UserError`, the value is refused with its message.
   */
  readonly preview?: (value: T) => readonly Shape[];
}

type Answer<T, O, E> = Promise<T | NoInfer<O> | (E extends true ? undefined : never)>;

const AGAIN = Symbol('ask again');

export const shown = (value: number): string => String(Number(value.toPrecision(10)));

export class Ask {
  private readonly pointerAtStart: Click | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly request: Request,
  ) {
    this.pointerAtStart = workspace.pointer;
  }

  private get notation(): Notation {
    return lengthNotationOf(this.workspace.tables);
  }

  /**
   * Asks for a point. The name of a snap, such as `mid`, is not an answer, but applies to the point that comes next.
   */
  async point<const O extends string = never, E extends boolean = false>(
    message: string,
    question: Question<Vec3, O, E> &
      Pointing<Vec3> &
      Pick<Prompt, 'rectangle' | 'measures' | 'axis' | 'plane' | 'typedIn' | 'attraction'> = {},
  ): Answer<Vec3, O, E> {
    const { from, rectangle, measures, axis, plane, typedIn, attraction } = question;
    return this.pointing(
      { message, from, rectangle, measures, axis, plane, typedIn, attraction },
      question,
      (at) => at,
    );
  }

  /**
   * Asks for an unsnapped point, with the view that it was chosen in. A typed point gets a view of the whole drawing.
   */
  place<const O extends string = never, E extends boolean = false>(
    message: string,
    question: Question<Click, O, E> & Pointing<Click> & Pick<Prompt, 'rectangle' | 'picksArea'> = {},
  ): Answer<Click, O, E> {
    const { from, rectangle, picksArea, preview } = question;
    return this.put({ message, wants: 'entities', from, rectangle, picksArea, preview }, question, (input) =>
      this.clickOf(input, from),
    );
  }

  /** Asks for one entity, and returns what `take` makes of it. `take` refuses an entity by throwing a `UserError`. */
  entity<T, const O extends string = never, E extends boolean = false>(
    message: string,
    take: (picked: Picked) => T,
    question: Question<T, O, E> & Pointing<T> = {},
  ): Answer<T, O, E> {
    const { workspace } = this;
    const parse = (input: Input): T => pickedAt(workspace, this.clickOf(input, undefined), take);
    const { preview } = question;
    return this.put(
      { message, wants: 'entities', preview: preview && ((click) => preview(parse(click))) },
      question,
      parse,
    );
  }

  /**
   * Asks for a length: typed, or shown by a point at that distance from `from`. It must be positive unless `refuse` is
   * given.
   */
  async length<const O extends string = never, E extends boolean = false>(
    message: string,
    question: Question<number, O, E> & Pointing<number> = {},
  ): Answer<number, O, E> {
    const { from, refuse = (value: number) => value <= 0 && 'It must be more than zero' } = question;
    const asked = { ...question, refuse };
    const byText = (text: string): number => evaluate(text, this.notation);
    if (from) return this.pointing({ message, from }, asked, (at) => distance(from, at), byText);
    return this.put({ message, wants: 'value' }, asked, (input) => byText(typed(input, 'a length')));
  }

  /**
   * Asks for a signed length along a unit vector. If the view looks along that vector, a picked point gives its
   * distance from `from`.
   */
  height<const O extends string = never>(
    message: string,
    question: Question<number, O, false> & Pointing<number> & { readonly from: Vec3; readonly axis: Vec3 },
  ): Answer<number, O, false> {
    const { from, axis } = question;
    const byPoint = (at: Vec3): number => {
      const height = dot(subtract(at, from), axis);
      const endOn = new PickRay({ at, view: this.workspace.viewports.viewOf(), pixel: [0, 0] }).isEndOn(axis);
      return Math.abs(height) > touchAt(at) ? height : endOn ? distance(from, at) : 0;
    };
    // The pointer counts only if it has moved during the command, so that keyboard-only work does not depend on where
    // it lies.
    const typedHeight = (text: string, pointer: Click | undefined): number =>
      heightTowards(
        text,
        this.notation,
        { from, axis },
        String(pointer?.pixel) === String(this.pointerAtStart?.pixel) ? undefined : pointer,
      );
    return this.pointing({ message, from, axis, typedHeight }, { refuse: notZero, ...question }, byPoint, (text) =>
      typedHeight(text, this.workspace.pointer),
    );
  }

  /** Asks for a face of a solid. If the click hits none, it returns whatever `take` makes of the click. */
  face<T, const O extends string = never, E extends boolean = false>(
    message: string,
    take: (face: PickedFace | undefined, click: Click) => T,
    question: Question<T, O, E> & Pointing<T> = {},
  ): Answer<T, O, E> {
    const parse = (input: Input): T => {
      const click = this.clickOf(input, undefined);
      return take(faceUnder(this.workspace, click), click);
    };
    const { preview } = question;
    return this.put(
      { message, wants: 'entities', preview: preview && ((click) => preview(parse(click))) },
      question,
      parse,
    );
  }

  /** A typed length or a point, where it matters which was given. The length is above zero unless `refuse` says otherwise. */
  lengthOrPoint(
    message: string,
    question: Question<number | Vec3, never, false> & Pointing<number | Vec3>,
  ): Promise<number | Vec3> {
    const { from } = question;
    const refuse = (value: number | Vec3): string | false =>
      (typeof value === 'number' ? value <= 0 : from !== undefined && samePoint(from, value)) &&
      'It must be more than zero';
    return this.pointing<number | Vec3, never, false>(
      { message, from },
      { refuse, ...question },
      (at) => at,
      (text) => evaluate(text, this.notation),
    );
  }

  /** Asks for a point, or for other text that `parse` understands. */
  pointOr<T, const O extends string = never>(
    message: string,
    parse: (text: string) => T,
    question: Question<Vec3 | T, O, false>,
  ): Answer<Vec3 | T, O, false> {
    return this.pointing<Vec3 | T, O, false>({ message }, question, (at) => at, parse);
  }

  /** Asks for an angle in degrees: typed, or shown by a point in that direction from `from`. */
  async angle<const O extends string = never, E extends boolean = false>(
    message: string,
    question: Question<number, O, E> & Pointing<number> = {},
  ): Answer<number, O, E> {
    const { from } = question;
    if (!from)
      return this.put({ message, wants: 'value' }, question, (input) =>
        evaluateAngle(typed(input, 'an angle'), this.notation),
      );
    return this.pointing(
      { message, from, measures: 'angle' },
      question,
      (at) => degreesOf(subtract(at, from), this.workspace.workNormal),
      (text) => evaluateAngle(text, this.notation),
    );
  }

  /** Asks for an angle or a point, for a command in which a typed angle does not count from the plane's x axis. */
  angleOrPoint(message: string, question: Pointing<number | Vec3>): Promise<number | Vec3> {
    return this.pointing<number | Vec3, never, false>(
      { message, from: question.from, measures: 'angle' },
      question,
      (at) => at,
      (text) => evaluateAngle(text, this.notation),
    );
  }

  /** Asks for a plain number, which must be positive unless `refuse` says otherwise. */
  number<const O extends string = never, E extends boolean = false>(
    message: string,
    question: Question<number, O, E> = {},
  ): Answer<number, O, E> {
    const { refuse = (value: number) => value <= 0 && 'It must be more than zero' } = question;
    return this.put({ message, wants: 'value' }, { ...question, refuse }, (input) =>
      evaluate(typed(input, 'a number'), { format: this.notation.format }),
    );
  }

  text<const O extends string = never, E extends boolean = false>(
    message: string,
    question: Question<string, O, E> & Pick<Prompt, 'inPlace' | 'suggestions' | 'swatches' | 'isProse'> = {},
  ): Answer<string, O, E> {
    const { inPlace, suggestions, swatches, isProse } = question;
    return this.put({ message, wants: 'text', inPlace, suggestions, swatches, isProse }, question, (input) =>
      typed(input, 'the text'),
    );
  }

  /** A name or other text that `parse` understands, or refuses by throwing a `UserError`. */
  parsed<T, E extends boolean = false>(
    message: string,
    parse: (text: string) => T,
    question: Question<string, never, E> & Pick<Prompt, 'suggestions' | 'swatches'> = {},
  ): Answer<T, never, E> {
    const refuse = (text: string): undefined => void parse(text.trim());
    return this.text(message, { ...question, refuse }).then((text) =>
      text === undefined ? text : parse(text.trim()),
    ) as Answer<T, never, E>;
  }

  async yes(message: string, fallback: boolean): Promise<boolean> {
    return (await this.option(message, ['Yes', 'No'], { fallback: fallback ? 'Yes' : 'No' })) === 'Yes';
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
      evaluate(typed(input, 'a number'), { format: this.notation.format }),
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

  private clickOf(input: Input, from: Vec3 | undefined): Click {
    const { workspace } = this;
    return typeof input === 'string'
      ? workspace.clickAt(parsePoint(input, workspace.planeForTyped(input), from ?? workspace.lastPoint, this.notation))
      : input;
  }

  /** A question that a point answers, and with `byText` a plain value too. */
  private async pointing<T, O extends string, E extends boolean>(
    prompt: Omit<Prompt, 'wants' | 'options' | 'preview'>,
    question: Question<T, O, E> & Pointing<T>,
    byPoint: (at: Vec3) => T,
    byText?: (text: string) => T,
  ): Answer<T, O, E> {
    const { workspace } = this;
    const { preview, refuse } = question;
    const entry = new PointEntry(workspace, prompt);
    const atPointer = (click: Click): readonly Shape[] => {
      const at = entry.pointFor(click);
      return at && preview && !refuse?.(byPoint(at)) ? preview(byPoint(at)) : [];
    };
    const parse = (input: Input): T | typeof AGAIN => {
      if (typeof input === 'string' && entry.modify(input)) return AGAIN;
      if (byText && entry.isPlain && typeof input === 'string' && !looksLikePoint(input)) return byText(input);
      const at = entry.take(input);
      return at ? byPoint(at) : AGAIN;
    };
    for (;;) {
      const answer: unknown = await this.put(
        { ...entry.prompt, wants: 'point', preview: preview && atPointer },
        entry.isPlain ? question : { refuse, preview, ends: question.ends },
        parse as (input: Input) => T,
      );
      if (answer === AGAIN) continue;
      workspace.onlySnap = undefined;
      return answer as Awaited<Answer<T, O, E>>;
    }
  }

  private put<T, O extends string, E extends boolean>(
    prompt: Omit<Prompt, 'options'>,
    { options = [], unlisted = [], fallback, optional, ends, refuse, preview }: Question<T, O, E> & Pointing<T>,
    parse: (input: Input) => T,
  ): Answer<T, O, E> {
    const fallbackText =
      typeof fallback === 'number'
        ? shown(fallback)
        : Array.isArray(fallback)
          ? fallback.map(shown).join()
          : fallback?.toString();
    const takesEnter = fallback !== undefined || optional || ends;
    return this.request({ ...prompt, options, ends, takesEnter, fallback: fallbackText }, (input) => {
      if (input === '' && takesEnter) return fallback;
      if (input === '') throw new UserError('This needs an answer');
      const option = typeof input === 'string' ? matchOption(input, [...options, ...unlisted]) : undefined;
      if (option) return option;
      const value = parse(input);
      if (value === AGAIN) return value;
      const fault = refuse?.(value);
      if (fault) throw new UserError(fault);
      preview?.(value);
      return value;
    }) as Answer<T, O, E>;
  }
}

function typed(input: Input, wanted: string): string {
  if (typeof input !== 'string') throw new UserError(`Type ${wanted}`);
  return input;
}
