/**
 * Open CASCADE, as WebAssembly. Its objects are not collected, and freeing each would double the code that uses them. So
 * only the large ones and those of inner loops are freed, and the whole instance is replaced once it has grown large or
 * has failed.
 */

import type { OpenCascadeInstance } from 'replicad-opencascadejs';
import { UserError } from '../../../base/errors';

export type { OpenCascadeInstance };

const MOST_BYTES = 768 * 2 ** 20;

/** It is there once `loadOpenCascade` has settled. */
export let oc: OpenCascadeInstance;

let start: (() => Promise<OpenCascadeInstance>) | undefined;
let loading: Promise<void> | undefined;
let onProgress: ((share: number) => void) | undefined;

export function provideOpenCascade(how: () => Promise<OpenCascadeInstance>): void {
  start = how;
}

export function loadOpenCascade(): Promise<void> {
  if (!start) throw new Error('Open CASCADE cannot be started here');
  loading ??= start().then((instance) => {
    oc = instance;
  });
  return loading;
}

export const reportProgress = (share: number): void => onProgress?.(share);

/** Whether it is an exception that C++ threw, after which the kernel is still sound. */
const isKernelException = (error: unknown): boolean => !(error instanceof Error);

/** Runs kernel calls, and refuses with `reason` where they throw. */
export function orRefuse<T>(reason: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isKernelException(error) ? new UserError(reason) : error;
  }
}

let idle: Promise<unknown> = Promise.resolve();

/** Runs one job at a time, since an instance may be replaced only between jobs. */
export function inKernel<T>(work: () => Promise<T>, progress?: (share: number) => void): Promise<T> {
  const result = idle.then(async () => {
    onProgress = progress;
    try {
      return await work();
    } catch (error) {
      if (error instanceof UserError) throw error;
      loading = undefined;
      const cause = error instanceof Error ? ` (${error.message})` : '';
      throw new UserError(`The solid-modelling kernel failed${cause}, and will start again. Nothing was changed`, {
        cause: error,
      });
    } finally {
      if (loading && oc?.wasmMemory.buffer.byteLength > MOST_BYTES) loading = undefined;
    }
  });
  idle = result.catch(() => {});
  return result;
}

/** Uses an object, and frees it. */
export function consume<T extends { delete(): void }, R>(object: T, use: (object: T) => R): R {
  try {
    return use(object);
  } finally {
    object.delete();
  }
}
