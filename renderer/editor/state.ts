/** The state of the window as a whole. Pointer moves and frames never pass through it. */
import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import type { Editor } from './editor';

export type DialogState =
  | { readonly type: 'export' }
  | { readonly type: 'message'; readonly title: string; readonly text: string; readonly lines?: readonly string[] };

export interface Task {
  readonly title: string;
  readonly share: number;
  cancel(): void;
}

/** What dragging with the left button does. */
export type PointerMode = 'select' | 'pan' | 'orbit';

interface AppState {
  readonly editor: Editor | undefined;
  readonly dialog: DialogState | undefined;
  readonly task: Task | undefined;
  readonly mode: PointerMode;
  readonly grid: boolean;
}

export const useApp = create<AppState>(() => ({
  editor: undefined,
  dialog: undefined,
  task: undefined,
  mode: 'select',
  grid: true,
}));

/** Renders again when what `select` gives is no longer the same. */
export function useWatched<T>(editor: Editor, select: () => T): T {
  return useSyncExternalStore(editor.subscribe, select);
}
