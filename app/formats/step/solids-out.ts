/** The faces of an exact solid, as STEP records. */

import { UserError } from '../../base/errors';
import { TURN } from '../../geometry/angle';
import { arcAbout } from '../../geometry/circles';
import { identity, type Matrix } from '../../geometry/matrix';
import { addScaled, type Vec3 } from '../../geometry/vector';
import { wireTo } from '../../model/solid/kernel/curves';
import { surfaceOfFace } from '../../model/solid/kernel/faces';
import { exactOf } from '../../model/solid/kernel/history';
import { consume, oc } from '../../model/solid/kernel/occt';
import { listTo, massOfShape, type Shape, usesIn } from '../../model/solid/kernel/topology';
import type { Recipe } from '../../model/solid/recipe';
import { sphereOf } from '../../model/solid/surfaces';
import type { DataSection, Reference } from './data-section';
import { ExchangeFile } from './exchange-file';
import { attempt, SAME_VOLUME_SHARE } from './healing';
import { shapeInText, textOfShape, UNWRITABLE } from './transfer';

function mapped(shape: Shape, map: Matrix): Shape {
  if (identity().every((value, i) => value === map[i])) return shape;
  const move = new oc.gp_Trsf();
  move.SetValues(...(Array.from(map.subarray(0, 12)) as Parameters<typeof move.SetValues>));
  return consume(new oc.BRepBuilderAPI_Transform(shape, move, true, false), (moving) => moving.Shape());
}

/** Slanting, so that the great circles about them miss a sphere's poles and seam. */
const OCTANT_AXES: readonly Vec3[] = [
  [2 / 7, 3 / 7, 6 / 7],
  [3 / 7, -6 / 7, 2 / 7],
  [6 / 7, 2 / 7, -3 / 7],
];

function withSpheresInOctants(solid: Shape): Shape | undefined {
  const circles = usesIn(solid, 'FACE')
    .flatMap((face) => sphereOf(surfaceOfFace(face)) ?? [])
    .flatMap(({ centre, radius }) =>
      OCTANT_AXES.map((axis, i) => arcAbout(centre, addScaled(centre, OCTANT_AXES[(i + 1) % 3], radius), TURN, axis)),
    );
  return consume(new oc.BRepAlgoAPI_Splitter(), (splitter) => {
    splitter.SetArguments(listTo([solid]));
    splitter.SetTools(listTo(circles.map((circle) => wireTo([circle]).wire)));
    splitter.SetNonDestructive(true);
    splitter.Build(new oc.Message_ProgressRange());
    return usesIn(splitter.Shape(), 'SOLID')[0];
  });
}

/**
 * STEP has no seams or poles, so a reader must work out on which side of its edges a face of a sphere or a torus lies, and
 * may take the wrong one. Such a solid is read back, and if it has changed, its spheres are written in smaller faces.
 */
function checkedTextOf(solid: Shape, onDoubt: () => void): string {
  const text = textOfShape(solid);
  if (!/SPHERICAL_SURFACE|TOROIDAL_SURFACE/.test(text)) return text;
  const { volume } = massOfShape(solid);
  const isFaithful = (written: string | undefined): boolean =>
    written !== undefined &&
    attempt(() => Math.abs(massOfShape(shapeInText(written) as Shape).volume / volume - 1) < SAME_VOLUME_SHARE) ===
      true;
  if (isFaithful(text)) return text;
  const divided = attempt(() => textOfShape(withSpheresInOctants(solid) ?? solid));
  if (divided && isFaithful(divided)) return divided;
  onDoubt();
  return text;
}

/** A solid that is in several pieces gives an item for each. `map` may move, mirror and evenly scale it. */
export function addExactSolids(
  data: DataSection,
  recipe: Recipe,
  map: Matrix,
  name: string,
  onDoubt: () => void,
): { items: Reference[]; uncertainty: number } {
  const shape = mapped(exactOf(recipe).shape, map);
  const items = usesIn(shape, 'SOLID').map((solid) => {
    const file = new ExchangeFile(checkedTextOf(solid, onDoubt));
    const [item] = file.all(/^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)$/);
    if (!item || file.idsOf(/^ADVANCED_FACE$/).length < usesIn(solid, 'FACE').length) throw new UserError(UNWRITABLE);
    return data.copy(file, item, undefined, name);
  });
  if (items.length === 0) throw new UserError(UNWRITABLE);
  return { items, uncertainty: Number(oc.BRep_Tool.MaxTolerance(shape, 'TopAbs_EDGE').toPrecision(2)) };
}
