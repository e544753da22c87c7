import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/**
 * Chromium 114 does not inline WebAssembly calls, and Biome cannot parse AssemblyScript's `@inline`. So a second pass
 * inlines every function up to this size, which takes in those that the pixel loops call.
 */
const INLINE_SIZE = 400;

/** Compiles `app/raster/kernel`, and returns the module's bytes. With `tracing` it counts and logs its work. */
export async function buildKernel(tracing = false) {
  let bytes;
  const flags = [
    '-O3',
    '--noAssert',
    '--runtime',
    'stub',
    '--enable',
    'simd',
    '--use',
    'abort=',
    '--use',
    `TRACING=${Number(tracing)}`,
  ];
  const { error, stderr } = await asc.main(['app/raster/kernel/index.ts', '--outFile', 'kernel.wasm', ...flags], {
    writeFile: (_name, contents) => {
      bytes = contents;
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);

  const { SIMD128, BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt, MutableGlobals } = binaryen.Features;
  const module = binaryen.readBinary(bytes);
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(INLINE_SIZE);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.optimize();
  return module.emitBinary();
}
