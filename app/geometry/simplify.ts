/** Joins the neighbours in a chain of curves that lie on one line or circle. */
import { distanceTo, isCircular, spanOf, tangentAt } from './along';
import { TURN } from './angle';
import { type Conic, type Curve, derivativeAt, segment } from './curve';
import { touchAt, touches } from './tolerance';
import { dot } from './vector';

export interface Chain {
  readonly curves: readonly Curve[];
  readonly closed: boolean;
}

/** Merges two consecutive pieces if they lie on one line or circle. */
function merged(a: Curve, b: Curve): Curve | undefined {
  if (a.type === 'segment' && b.type === 'segment') {
    const whole = segment(a.from, b.to);
    return dot(derivativeAt(a, 0), derivativeAt(b, 0)) > 0 && distanceTo(spanOf(whole), a.to) <= touchAt(a.to)
      ? whole
      : undefined;
  }
  if (
    !isCircular(a) ||
    !isCircular(b) ||
    !touches(a.centre, b.centre) ||
    dot(tangentAt(a, 1), tangentAt(b, 0)) < 0.999999
  )
    return undefined;
  const sweep = Math.abs(a.sweep) + Math.abs(b.sweep);
  return sweep < TURN - 1e-6 ? { ...(a as Conic), sweep: Math.sign(a.sweep) * sweep } : undefined;
}

export function simplified({ curves, closed }: Chain): Chain {
  const result: Curve[] = [];
  for (const curve of curves) {
    const both = result.length > 0 ? merged(result[result.length - 1], curve) : undefined;
    result.splice(both ? -1 : result.length, 1, both ?? curve);
  }
  const bodyEdge = closed && result.length > 2 ? merged(result[result.length - 1], result[0]) : undefined;
  return { curves: bodyEdge ? [bodyEdge, ...result.slice(1, -1)] : result, closed };
}
