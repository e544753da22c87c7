/** Turns the pointer's place, the drawing aids and what is being typed into the point that a click would give. */

import { coordinatesIn, normalOf } from '../../app/geometry/plane';
import { addScaled } from '../../app/geometry/vector';
import { completedAtCursor, pointBeingTyped } from '../../app/interaction/input/cursor-entry';
import { unquoted } from '../../app/interaction/input/quotes';
import { looksLikePoint } from '../../app/interaction/input/typed-point';
import type { Click, InPlace, Prompt } from '../../app/interaction/prompt';
import type { Runner } from '../../app/interaction/runner';
import type { Aids } from '../../app/interaction/snap/kinds';
import { snapNamed } from '../../app/interaction/snap/kinds';
import { Snapper } from '../../app/interaction/snap/snapper';
import type { Workspace } from '../../app/interaction/workspace';
import { pointOnPlane, pointUnder, workPlaneOf } from '../../app/model/camera/camera';

/** How long the pointer rests on a point before it is tracked from. */
const DWELL_MS = 350;

/** Moves a click into the prompt's own plane, or else into the work plane at the height of the prompt's base point. */
function placed(click: Click, prompt: Prompt | undefined): Click {
  const { view, pixel } = click;
  const work = workPlaneOf(view);
  const plane =
    prompt?.plane ??
    (prompt?.from
      ? { ...work, origin: addScaled(work.origin, normalOf(work), coordinatesIn(work, prompt.from)[2]) }
      : work);
  return { ...click, at: pointOnPlane(view, pixel, plane) ?? pointUnder(view, pixel) };
}

export class Cursor {
  readonly snapper: Snapper;
  /** What is being typed. It is shown on the command line and at the cursor. */
  draft = '';
  /** This is the pointer's position after snapping, and before any typed length or angle constrains it. */
  private snapped: Click | undefined;
  private raw: Click | undefined;
  private prompt: Prompt | undefined;
  private dwell: ReturnType<typeof setTimeout> | undefined;
  /** Text that is edited in place is held apart from the draft, so that a zoom or a shortcut cannot clear it. */
  private readonly edited = new WeakMap<InPlace, string>();
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly workspace: Workspace,
    private readonly runner: Runner,
    private readonly currentAids: () => Aids,
  ) {
    this.snapper = new Snapper(workspace);
    workspace.store.subscribe(() => {
      const { prompt } = runner;
      if (prompt === this.prompt) return;
      if (prompt?.inPlace) this.draft = '';
      this.prompt = prompt;
      if (!runner.command) this.snapper.forget();
      this.aim();
    });
  }

  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  type(draft: string): void {
    this.draft = draft;
    this.aim();
    this.workspace.store.notify();
  }

  textOf(inPlace: InPlace): string {
    return this.edited.get(inPlace) ?? inPlace.initial;
  }

  edit(inPlace: InPlace, text: string): void {
    this.edited.set(inPlace, text);
    this.workspace.store.notify();
  }

  /** Answers the prompt with `given`, or else with what was typed. */
  enter(given?: string): void {
    const { prompt } = this.runner;
    const text =
      given ?? (prompt?.inPlace ? this.textOf(prompt.inPlace) : prompt?.isProse ? this.draft : unquoted(this.draft));
    const answer = prompt?.wants === 'text' ? text : completedAtCursor(text.trim(), prompt, this.snapped);
    this.type('');
    if (prompt?.wants === 'point' && !snapNamed(answer)) this.snapper.forget();
    this.runner.answer(answer);
  }

  /** Ends the text that is being edited, with no further line. */
  finishText(): void {
    const { inPlace } = this.runner.prompt ?? {};
    this.enter();
    if (inPlace?.goesOn && this.textOf(inPlace) !== '') this.runner.answer('');
  }

  /** Answers the prompt with the pointer's position. While text is being edited, a click finishes the edit instead. */
  click(): void {
    const { pointer } = this.workspace;
    if (this.runner.prompt?.inPlace) this.finishText();
    else if (this.runner.prompt?.wants === 'value' && this.draft) this.enter();
    else if (pointer) {
      this.draft = '';
      this.snapper.forget();
      this.runner.answer(pointer);
    }
  }

  /**
   * Updates the cursor from a pointer position, which defaults to the last one. Shift toggles ortho while it is held.
   */
  aim(given: Click | undefined = this.raw): void {
    const { workspace, snapper, draft } = this;
    const { prompt } = this.runner;
    const preferences = this.currentAids();
    const aids = { ...preferences, ortho: preferences.ortho !== Boolean(given?.shift) };
    const snaps = prompt?.wants === 'point' && !prompt.rectangle;
    function locate(click: Click): Click {
      const raw = placed(click, prompt);
      const from = prompt?.measures === 'sides' ? undefined : prompt?.from;
      return snaps ? snapper.locate(raw, from, aids, prompt.axis, prompt.attraction) : raw;
    }
    const seeks = aids.drawOnFaces && !looksLikePoint(draft);
    this.raw = given;
    this.snapped = given && workspace.dynamicPlane.aim(() => workspace.list, given, prompt, seeks, locate);
    workspace.pointer = this.snapped;
    clearTimeout(this.dwell);
    if (this.snapped && snaps) {
      const typed = pointBeingTyped(draft.trim(), prompt, this.snapped, workspace);
      workspace.pointer = typed ? { ...this.snapped, at: typed, snap: undefined } : this.snapped;
      if (this.snapped.snap || aids.snaps.includes('parallel'))
        this.dwell = setTimeout(() => {
          snapper.acquire();
          this.tell();
        }, DWELL_MS);
    }
    this.tell();
  }

  private tell(): void {
    for (const listener of this.listeners) listener();
  }
}
