/** The faces of an exact solid, as STEP records. */

import { UserError } from '../../base/errors';
import { identity, type Matrix } from '../../geometry/matrix';
import { exactOf } from '../../model/solid/kernel/history';
import { consume, oc } from '../../model/solid/kernel/occt';
import { type Shape, usesIn } from '../../model/solid/kernel/topology';
import type { Recipe } from '../../model/solid/recipe';
import type { DataSection, Reference } from './data-section';
import { ExchangeFile } from './exchange-file';
import { textOfShape, UNWRITABLE } from './transfer';

function mapped(shape: Shape, map: Matrix): Shape {
  if (identity().every((value, i) => value === map[i])) return shape;
  const move = new oc.gp_Trsf();
  move.SetValues(...(Array.from(map.subarray(0, 12)) as Parameters<typeof move.SetValues>));
  return consume(new oc.BRepBuilderAPI_Transform(shape, move, true, false), (moving) => moving.Shape());
}

/** A solid that is in several pieces gives an item for each. `map` may move, mirror and evenly scale it. */
export function addExactSolids(
  data: DataSection,
  recipe: Recipe,
  map: Matrix,
  name: string,
): { items: Reference[]; uncertainty: number } {
  const shape = mapped(exactOf(recipe).shape, map);
  const items = usesIn(shape, 'SOLID').map((solid) => {
    const file = new ExchangeFile(textOfShape(solid));
    const [item] = file.all(/^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)$/);
    if (!item || file.idsOf(/^ADVANCED_FACE$/).length < usesIn(solid, 'FACE').length) throw new UserError(UNWRITABLE);
    return data.copy(file, item, undefined, name);
  });
  if (items.length === 0) throw new UserError(UNWRITABLE);
  return { items, uncertainty: Number(oc.BRep_Tool.MaxTolerance(shape, 'TopAbs_EDGE').toPrecision(2)) };
}
