/** Makes sound solids of the faces that a file gives, or else their facets. */

import { unlessRefused } from '../../base/errors';
import { diagonalOf } from '../../geometry/box';
import { consume, oc, orRefuse } from '../../model/solid/kernel/occt';
import { asFace, boxOfShape, isValid, type Shape, taken, usesIn, volumeOf } from '../../model/solid/kernel/topology';
import { arePolygonsSound, type Polygons } from '../../model/solid/polygons';

/** Files give directions to ten digits or so, which is coarser than the kernel's own test for parallel axes. */
const PARALLEL_RADIANS = 1e-9;
const DEFLECTION_SHARE = 2e-4;
const DEFLECTION_RADIANS = 0.2;

export const SAME_VOLUME_SHARE = 1e-4;

/** Gives undefined where the kernel throws. */
export const attempt = <T>(work: () => T): T | undefined => unlessRefused(() => orRefuse('', work));

export const isSoundSolid = (solid: Shape): boolean => isValid(solid) && volumeOf(solid) > 0;

/** Joins the neighbouring faces that lie on one surface, such as the two halves of a hole, if the solid stays the same. */
export function unified(solid: Shape): Shape {
  const joined = attempt(() => {
    // Unifying changes the edges that it is given, so a failure would spoil the original.
    const copy = consume(new oc.BRepBuilderAPI_Transform(solid, new oc.gp_Trsf(), true, false), (each) => each.Shape());
    const result = consume(new oc.ShapeUpgrade_UnifySameDomain(copy, true, true, false), (unifier) => {
      unifier.SetAngularTolerance(PARALLEL_RADIANS);
      unifier.Build();
      return unifier.Shape();
    });
    // Checking a large solid takes longer than unifying it, and most have nothing to join.
    if (usesIn(result, 'EDGE').length === usesIn(solid, 'EDGE').length) return undefined;
    return isValid(result) && Math.abs(volumeOf(result) / volumeOf(solid) - 1) < 1e-5 ? result : undefined;
  });
  return joined ?? solid;
}

/** The solid that some faces enclose, if they leave no gap wider than the tolerance. */
export function solidWithin(faces: Shape, tolerance: number): Shape | undefined {
  const shells = consume(new oc.BRepBuilderAPI_Sewing(tolerance, true, true, true, false), (sewing) => {
    sewing.Add(faces);
    sewing.Perform();
    return sewing.NbFreeEdges() === 0 ? usesIn(sewing.SewedShape(), 'SHELL') : [];
  });
  const solid =
    shells.length === 1 && consume(new oc.ShapeFix_Solid(), (fix) => fix.SolidFromShell(oc.TopoDS.Shell(shells[0])));
  return solid && isSoundSolid(solid) ? solid : undefined;
}

/** Undefined for a shape none of whose faces can be tessellated. With `isStored`, its faces are already facets. */
export function facetsOfShape(shape: Shape, isStored: boolean): Polygons | undefined {
  if (!isStored) {
    const deflection = DEFLECTION_SHARE * diagonalOf(boxOfShape(shape));
    if (!(deflection > 0)) return undefined;
    new oc.BRepMesh_IncrementalMesh(shape, deflection, false, DEFLECTION_RADIANS, false).delete();
  }
  const mesh = { points: [] as number[], faces: [] as number[] };
  for (const face of usesIn(shape, 'FACE')) {
    const location = new oc.TopLoc_Location();
    const facets = oc.BRep_Tool.Triangulation(asFace(face), location, 0);
    if (!facets) continue;
    const [before, move] = [mesh.points.length / 3 - 1, location.Transformation()];
    for (let i = 1; i <= facets.NbNodes(); i++)
      mesh.points.push(...taken(consume(facets.Node(i), (node) => node.Transformed(move))));
    const order = face.Orientation() === 'TopAbs_REVERSED' ? [1, 3, 2] : [1, 2, 3];
    for (let i = 1; i <= facets.NbTriangles(); i++)
      mesh.faces.push(
        3,
        ...consume(facets.Triangle(i), (triangle) => order.map((corner) => before + triangle.Value(corner))),
      );
  }
  return arePolygonsSound(mesh) ? mesh : undefined;
}
