type Scalar = (t: number) => number;

/** The root between two values at which `f` has opposite signs, by false position with the Illinois rule. */
export function rootBetween(f: Scalar, from: number, to: number): number {
  let [a, b, fa, fb] = [from, to, f(from), f(to)];
  if (fa === 0) return a;
  for (let i = 0; i < 100 && fb !== 0 && Math.abs(b - a) > 1e-16; i++) {
    const t = (a * fb - b * fa) / (fb - fa);
    if (!(t > Math.min(a, b) && t < Math.max(a, b))) return Math.abs(fa) < Math.abs(fb) ? a : b;
    const ft = f(t);
    if (ft * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [t, ft];
  }
  return b;
}

/** Each root that shows as a change of sign between neighbouring samples. */
export function rootsAmong(f: Scalar, samples: readonly number[]): number[] {
  const values = samples.map(f);
  return samples.flatMap((t, i) => {
    if (values[i] === 0) return [t];
    return values[i] * values[i + 1] < 0 ? [rootBetween(f, t, samples[i + 1])] : [];
  });
}
