import type { Segment } from '../geometry/curve';
import type { Plane } from '../geometry/plane';
import type { Vec3 } from '../geometry/vector';
import type { EditableText } from '../model/entities/editable-text';
import type { MText } from '../model/entities/mtext';
import type { Shape } from '../model/entities/registry';
import type { Text } from '../model/entities/text';
import type { Pointer } from '../render/picking/pick-ray';
import type { Attraction, Snap } from './snap/kinds';

/** A flat face of a solid, as a plane to draw on. */
export interface FacePlane {
  readonly plane: Plane;
  readonly outline: readonly Segment[];
  /** The face is parallel to the work plane, and faces the same way. */
  readonly isLevel: boolean;
}

export interface Click extends Pointer {
  /** The face that the click would begin a drawing tool on. */
  readonly face?: FacePlane;
  /** This is the snap that placed `at`, if any. */
  readonly snap?: Snap;
  /** The click asks for the next of the entities that lie on each other there. */
  readonly cycles?: boolean;
}

/** Typed text, where the empty string is a bare Enter, or a click. */
export type Input = string | Click;

export interface InPlace {
  /** The text entity as it stands, with no text where it is new. */
  readonly entity: Text | MText;
  readonly initial: string;
  readonly formatted?: EditableText<unknown>['formatted'];
  /** After this line another is asked for, until one is empty. */
  readonly goesOn?: boolean;
  /** With this, Tab ends the text. It is told first whether to go on, by 1, or back, by -1. */
  onTab?(by: number): void;
}

/** Whether the words or their formats are no longer those that the editor began with. */
export const isRewritten = ({ entity, initial, formatted }: InPlace, typed: string): boolean =>
  typed !== initial || (formatted !== undefined && formatted.codes !== entity.text);

/** What a command wants next. The mouse, the command line and a script all answer the same prompts. */
export interface Prompt {
  readonly message: string;
  /** What a click means. With `text`, a space is part of the answer and not an Enter. */
  readonly wants: 'point' | 'entities' | 'value' | 'text';
  /** The capital letters of each option are its short form. */
  readonly options: readonly string[];
  /** What a bare Enter gives, as it is shown. */
  readonly fallback?: string;
  /** The point that the rubber band runs from. */
  readonly from?: Vec3;
  /** The plane that the pointer moves in, where that is not the work plane at the height of `from`. */
  readonly plane?: Plane;
  /** The unit vector along which the point slides from `from`. */
  readonly axis?: Vec3;
  /** How far along `axis` a typed length reaches, with the pointer where it is. */
  readonly typedHeight?: (text: string, pointer: Click | undefined) => number;
  /** The plane that typed coordinates count from, where that is not the work plane. */
  readonly typedIn?: Plane;
  readonly attraction?: Attraction;
  /** Shows a rectangle on the screen from `from`, and no rubber band. */
  readonly rectangle?: 'window' | 'crossing' | 'by-direction';
  /** A click points into an area of the work plane, and picks no entity. */
  readonly picksArea?: boolean;
  /** What is measured from `from` and typed at the cursor, where that is not a length and an angle. */
  readonly measures?: 'angle' | 'sides';
  /** This is true if Enter with no text is a valid answer. */
  readonly takesEnter?: boolean;
  /** What the command would make if the pointer's place were the answer. */
  readonly preview?: (click: Click) => readonly Shape[];
  /** The window takes this text in an editor over the drawing. */
  readonly inPlace?: InPlace;
  /** The answer is text for the drawing, so quotes typed in the window are part of it. */
  readonly isProse?: boolean;
  /** Names that the window offers as the answer is typed. */
  readonly suggestions?: readonly string[];
  /** The suggestions are hatch patterns, which the window shows as pictures. */
  readonly swatches?: boolean;
  /** The command repeats here: Enter or Esc ends it, and what it has done stays. */
  readonly ends?: boolean;
}

/** Shows a prompt until `parse` accepts an input. `parse` refuses one by throwing a `UserError`. */
export type Request = <T>(prompt: Prompt, parse: (input: Input) => T) => Promise<T>;

/** Thrown into a command at its prompt when the user backs out. */
export class Cancelled extends Error {}

export function shortFormOf(option: string): string {
  return (option.match(/[A-Z\d]+/)?.[0] ?? option).toLowerCase();
}

/** The option that `text` is the short form or the beginning of. */
export function matchOption<O extends string>(text: string, options: readonly O[]): O | undefined {
  const typed = text.toLowerCase().replace(/^_/, '').replace('center', 'centre').replace('color', 'colour');
  if (typed === '') return undefined;
  const begins = (option: O): boolean =>
    option.toLowerCase().startsWith(typed) && typed.length >= shortFormOf(option).length;
  return options.find((option) => shortFormOf(option) === typed) ?? options.find(begins);
}
