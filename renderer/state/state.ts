/** The state of the window as a whole. Pointer moves and frames never pass through it. */

import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import type { Preferences } from '../../app/formats/preferences';
import { readPreferences } from '../../app/formats/preferences';
import type { Vec2 } from '../../app/geometry/vector';
import type { Colour } from '../../app/model/records/colour';
import type { RecoverableDrawing } from '../../main/desktop/bridge';
import type { Editor } from '../editor/editor';
import type { ChosenFile } from '../platform/platform';

export type DialogState =
  | { readonly type: 'export'; readonly purpose: 'export' | 'exportPdf' | 'exportArea' | 'print' }
  | { readonly type: 'palette' | 'settings' | 'styles' | 'recovery' | 'layers' | 'find' | 'blockLibrary' }
  /** `topic` is a command's name, or a page's. */
  | { readonly type: 'help'; readonly topic?: string }
  | { readonly type: 'colour'; choose(colour: Colour): void }
  | { readonly type: 'message'; readonly title: string; readonly text: string; readonly lines?: readonly string[] };

export interface Task {
  readonly title: string;
  readonly share: number;
  /** This is true if the task makes a file, a print or a copy, which quitting would cut short. */
  readonly writes: boolean;
  readonly ended: Promise<void>;
  cancel(): void;
}

/** What dragging with the left button does. */
export type PointerMode = 'select' | 'pan' | 'orbit';

interface AppState {
  /** The editors are in the order of their tabs. */
  readonly editors: readonly Editor[];
  readonly editor: Editor | undefined;
  /** The start screen covers the drawing. */
  readonly start: boolean;
  /** Where on the window the context menu is open. */
  readonly menuAt: Vec2 | undefined;
  readonly dialog: DialogState | undefined;
  /** Work that goes on while the window is used. */
  readonly tasks: ReadonlyMap<number, Task>;
  readonly mode: PointerMode;
  readonly preferences: Preferences;
  readonly light: boolean;
  /** The Pipeline panel is open. */
  readonly pipeline: boolean;
  /** These drawings are on offer for recovery. */
  readonly left: readonly RecoverableDrawing<ChosenFile>[];
}

export const useApp = create<AppState>(() => ({
  editors: [],
  editor: undefined,
  start: false,
  menuAt: undefined,
  dialog: undefined,
  tasks: new Map(),
  mode: 'select',
  preferences: readPreferences(undefined).preferences,
  light: false,
  pipeline: false,
  left: [],
}));

/**
 * Renders again when what `select` gives is no longer the same. React renders without end if two readings differ with
 * no change between them, so a reading is held until the next change, and `select` may make a new object each time.
 */
export function useWatched<T>(editor: Editor, select: () => T): T {
  let held: { readonly changes: number; readonly value: T } | undefined;
  return useSyncExternalStore(editor.subscribe, () => {
    if (held?.changes !== editor.changes) held = { changes: editor.changes, value: select() };
    return held.value;
  });
}
