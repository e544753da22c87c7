const NODES = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
const WEIGHTS = [0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763];
const RELATIVE_ERROR = 1e-11;
const MAX_HALVINGS = 12;

type Integrand = (t: number) => number;

function gauss(f: Integrand, from: number, to: number): number {
  const middle = (from + to) / 2;
  const half = (to - from) / 2;
  let sum = 0;
  for (let i = 0; i < 4; i++) sum += WEIGHTS[i] * (f(middle - half * NODES[i]) + f(middle + half * NODES[i]));
  return sum * half;
}

function refine(f: Integrand, from: number, to: number, whole: number, allowed: number, halvings: number): number {
  const middle = (from + to) / 2;
  const first = gauss(f, from, middle);
  const second = gauss(f, middle, to);
  if (halvings === 0 || !(Math.abs(first + second - whole) > allowed)) return first + second;
  return refine(f, from, middle, first, allowed, halvings - 1) + refine(f, middle, to, second, allowed, halvings - 1);
}

/** Eight-point Gauss-Legendre quadrature, halving the interval wherever its halves disagree with it. */
export function integrate(f: Integrand, from: number, to: number, negligible = 0): number {
  const whole = gauss(f, from, to);
  return refine(f, from, to, whole, Math.max(Math.abs(whole) * RELATIVE_ERROR, negligible), MAX_HALVINGS);
}
