/** Hands a STEP file to the kernel's thread, which reads it. */

import { joinAll } from '../../base/encoding';
import { FileError } from '../../base/file-error';
import { askKernel } from '../../model/solid/kernel-client';
import type { DrawingRead, DrawingReader } from '../reader';
import { READ_STEP } from './jobs';

const LARGEST_BYTES = 500e6;

export class StepReader implements DrawingReader<Promise<DrawingRead>> {
  private readonly chunks: Uint8Array[] = [];
  private sizeBytes = 0;

  push(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.sizeBytes += chunk.length;
    if (this.sizeBytes > LARGEST_BYTES) throw new FileError('a STEP file cannot pass 500 MB');
  }

  async finish(): Promise<DrawingRead> {
    const content = await askKernel(READ_STEP, joinAll(this.chunks.splice(0)));
    if ('fault' in content) throw new FileError(content.fault, content.place);
    return content;
  }
}
