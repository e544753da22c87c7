/** Union, difference and intersection of boundary representations. */

import { UserError } from '../../../base/errors';
import { KERNEL_CANNOT } from '../build';
import type { Operation } from '../feature';
import type { NamedShape } from './naming';
import { inherited, named } from './naming';
import { consume, oc, orRefuse } from './occt';
import { isValid, listTo, usesIn, volumeOf } from './topology';

export const isEmpty = ({ shape }: NamedShape): boolean => usesIn(shape, 'SOLID').length === 0;

function attempt(
  operation: Operation,
  first: NamedShape,
  tools: readonly NamedShape[],
  merges: boolean,
): NamedShape | undefined {
  const Algorithm = { union: oc.BRepAlgoAPI_Fuse, subtract: oc.BRepAlgoAPI_Cut, intersect: oc.BRepAlgoAPI_Common }[
    operation
  ];
  return consume(new Algorithm(), (algorithm) => {
    consume(listTo([first.shape]), (list) => algorithm.SetArguments(list));
    consume(listTo(tools.map(({ shape }) => shape)), (list) => algorithm.SetTools(list));
    algorithm.SetNonDestructive(true);
    algorithm.Build();
    if (algorithm.HasErrors()) return undefined;
    if (merges) algorithm.SimplifyResult(true, true, 1e-9);
    const shape = algorithm.Shape();
    const claims = [first, ...tools].flatMap((each) => inherited(algorithm, each));
    return isValid(shape) ? named(shape, claims, () => '1.other') : undefined;
  });
}

/** A boolean that goes wrong can still give a valid shape, so its volume is held to the bounds that its operands set. */
function isPlausible(operation: Operation, result: NamedShape, operands: readonly NamedShape[]): boolean {
  const [volume, own, ...others] = [result, ...operands].map(({ shape }) => volumeOf(shape));
  const rest = others.reduce((sum, each) => sum + each, 0);
  const [least, most] = {
    union: [Math.max(own, ...others), own + rest],
    subtract: [Math.max(own - rest, 0), own],
    intersect: [0, Math.min(own, rest)],
  }[operation];
  const slack = 1e-3 * Math.max(own, most);
  return volume >= least - slack && volume <= most + slack;
}

/** Flush faces are merged, unless that spoils the result. The result may be empty. */
export function booleanOf(operation: Operation, first: NamedShape, tools: readonly NamedShape[]): NamedShape {
  for (const merges of [true, false]) {
    const result = orRefuse(KERNEL_CANNOT, () => attempt(operation, first, tools, merges));
    if (result && isPlausible(operation, result, [first, ...tools])) return result;
  }
  throw new UserError(KERNEL_CANNOT);
}
