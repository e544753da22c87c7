import type { OutlineFace } from '../../app/model/text/faces';
import type { Kernel } from '../../app/raster/rasterizer';

export async function loadKernel(name: 'kernel' | 'kernel-traced' = 'kernel'): Promise<Kernel> {
  const { instance } = await WebAssembly.instantiateStreaming(fetch(`/${name}.wasm`));
  return instance.exports as unknown as Kernel;
}

export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) yield part.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

export const fetchFont = async (face: OutlineFace): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await (await fetch(`/fonts/${face}.ttf`)).arrayBuffer());
