import { cpus } from 'node:os';

export function timeOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export async function timeOfAsync(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const quantile = (values, share) => [...values].sort((a, b) => a - b)[Math.round(share * (values.length - 1))];
export const median = (values) => quantile(values, 0.5);
const short = (value) => Number(value.toPrecision(3));

/** The median, and the quartiles. */
export const spreadOf = (values) =>
  `${short(median(values))} (${short(quantile(values, 0.25))}-${short(quantile(values, 0.75))})`;

/** Round by round, so that a busy spell of the machine weighs on both sides. */
export const ratiosOf = (over, under) => over.map((time, i) => time / under[i]);

/** The sides take turns. Gives each one's times. */
export async function inTurns(rounds, sides, measure = timeOfAsync) {
  const times = sides.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, side] of sides.entries()) times[i].push(await measure(side));
  return times;
}

export const geometricMean = (values) =>
  short(Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length));

export function show(title, rows) {
  console.log(`\n${title}. Median (quartiles); ${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
  console.table(rows);
}

/** The words after a part's name pick some of its measurements. */
export const isWanted = (word) => process.argv.length === 2 || process.argv.slice(2).includes(word);

export function demand(holds, complaint) {
  if (holds) return;
  console.error(complaint);
  process.exitCode = 1;
}
