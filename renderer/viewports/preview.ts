import * as v from 'valibot';
import { UserError } from '../../app/base/errors';
import type { Click, Prompt } from '../../app/interaction/prompt';
import { entityUnder } from '../../app/interaction/selection';
import type { Workspace } from '../../app/interaction/workspace';
import type { Entity } from '../../app/model/entities/registry';
import { entitySchema } from '../../app/model/entities/registry';
import type { Editor } from '../editor/editor';

export interface Preview {
  readonly entities: readonly Entity[];
  /** Why the pointer's place would be refused. */
  readonly fault?: string;
}

const previews = new WeakMap<Click, { readonly prompt: Prompt; readonly preview: Preview }>();

function worked(workspace: Workspace, prompt: Prompt, pointer: Click): Preview {
  try {
    const entities = (prompt.preview?.(pointer) ?? []).map((shape) => workspace.applyDefaults(shape));
    return { entities: entities.filter((entity) => v.is(entitySchema, entity)) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const onSomething = prompt.wants === 'point' || entityUnder(workspace, pointer) !== undefined;
    return { entities: [], fault: onSomething ? error.message : undefined };
  }
}

/** What the command would make at the pointer. It is worked out once, for all the viewports. */
export function previewAt({ workspace, runner: { prompt } }: Editor): Preview {
  const { pointer } = workspace;
  if (!prompt || !pointer) return { entities: workspace.highlighted };
  const known = previews.get(pointer);
  const preview = known?.prompt === prompt ? known.preview : worked(workspace, prompt, pointer);
  previews.set(pointer, { prompt, preview });
  return preview;
}
