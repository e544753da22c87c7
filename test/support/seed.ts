import fc from 'fast-check';

fc.configureGlobal({
  seed: Number(process.env.SEED ?? 1),
  endOnFailure: process.env.SHRINK === undefined,
  numRuns: Number(process.env.RUNS ?? 200),
});
