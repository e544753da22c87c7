/** What is asked of the kernel's thread. Nothing else in this folder is loaded until a STEP file is met. */

import type { Matrix } from '../../geometry/matrix';
import type { Drawing } from '../../model/document/drawing';
import { kernelJob } from '../../model/solid/kernel-client';
import type { Recipe } from '../../model/solid/recipe';
import type { Bytes } from '../written';
import type { SurfaceStyle } from './colours';
import type { Triangles } from './faceted';
import type { StepProtocol } from './protocols';

export type StepContent =
  | { readonly drawing: Drawing; readonly warnings: readonly string[] }
  | { readonly fault: string; readonly place?: string };

export const READ_STEP = kernelJob<Uint8Array, StepContent>('readStep');

export type OutgoingBody = (
  | { readonly recipe: Recipe; readonly map: Matrix }
  | { readonly facets: Triangles; readonly isClosed: boolean }
) & { readonly style?: SurfaceStyle };

/** A part, which has a body, or an assembly. A product that is placed twice is the same object each time. */
export interface OutgoingProduct {
  readonly name: string;
  readonly body?: OutgoingBody;
  /** Each placement only moves and turns. */
  readonly components: readonly { readonly product: OutgoingProduct; readonly placement: Matrix }[];
}

export interface OutgoingFile {
  readonly root: OutgoingProduct;
  readonly unitMm: number;
  readonly protocol: StepProtocol;
  /** In the form of ISO 8601. */
  readonly time: string;
}

export interface WrittenStep {
  readonly chunks: Bytes[];
  /** The parts that have another volume when they are read back. */
  readonly doubtful: readonly string[];
}

export const WRITE_STEP = kernelJob<OutgoingFile, WrittenStep>('writeStep');
