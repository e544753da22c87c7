/** Walks and measures the kernel's shapes. */

import type {
  gp_Dir,
  gp_Pnt,
  gp_Vec,
  NCollection_List_TopoDS_Shape,
  TopoDS_Edge,
  TopoDS_Face,
  TopoDS_Shape,
} from 'replicad-opencascadejs';
import type { Box } from '../../../geometry/box';
import { boxOfPoints, emptyBox } from '../../../geometry/box';
import type { Vec3 } from '../../../geometry/vector';
import type { Mass } from '../mesh';
import { consume, oc } from './occt';

export type Shape = TopoDS_Shape;
type Kind = 'SOLID' | 'SHELL' | 'FACE' | 'WIRE' | 'EDGE' | 'VERTEX';

export const pointTo = ([x, y, z]: Vec3): gp_Pnt => new oc.gp_Pnt(x, y, z);
export const directionTo = ([x, y, z]: Vec3): gp_Dir => new oc.gp_Dir(x, y, z);
export const vectorTo = ([x, y, z]: Vec3): gp_Vec => new oc.gp_Vec(x, y, z);

/** Reads a point, vector or direction, and frees it. */
export function taken(value: gp_Pnt | gp_Dir | gp_Vec): Vec3 {
  const vector: Vec3 = [value.X(), value.Y(), value.Z()];
  value.delete();
  return vector;
}

/** Every use of a kind of shape within another. An edge comes once for each side of it. */
export function usesIn(shape: Shape, kind: Kind): Shape[] {
  return consume(new oc.TopExp_Explorer(shape, `TopAbs_${kind}`, 'TopAbs_SHAPE'), (explorer) => {
    const found: Shape[] = [];
    for (; explorer.More(); explorer.Next()) found.push(explorer.Current());
    return found;
  });
}

const hashOf = (shape: Shape): number => oc.ReplicadShapeHasher.HashCode(shape, 2 ** 31 - 1);

/** Numbers shapes from zero, whichever way they are turned. */
export class ShapeSet {
  readonly items: Shape[] = [];
  private readonly byHash = new Map<number, number[]>();

  constructor(shapes: readonly Shape[] = []) {
    for (const shape of shapes) this.add(shape);
  }

  add(shape: Shape): number {
    const known = this.indexOf(shape);
    if (known >= 0) return known;
    this.byHash.set(hashOf(shape), [...(this.byHash.get(hashOf(shape)) ?? []), this.items.length]);
    return this.items.push(shape) - 1;
  }

  /** It is -1 for a shape that is not there. */
  indexOf(shape: Shape): number {
    return this.byHash.get(hashOf(shape))?.find((index) => this.items[index].IsSame(shape)) ?? -1;
  }
}

export const asFace = (shape: Shape): TopoDS_Face => oc.TopoDS.Face(shape);
export const asEdge = (shape: Shape): TopoDS_Edge => oc.TopoDS.Edge(shape);

export const verticesOf = (shape: Shape): Vec3[] =>
  usesIn(shape, 'VERTEX').map((vertex) => taken(oc.BRep_Tool.Pnt(oc.TopoDS.Vertex(vertex))));

export function listTo(shapes: readonly Shape[]): NCollection_List_TopoDS_Shape {
  const list = new oc.NCollection_List_TopoDS_Shape();
  for (const shape of shapes) list.Append(shape).delete();
  return list;
}

export function itemsOf(list: NCollection_List_TopoDS_Shape): Shape[] {
  return consume(new oc.NCollection_List_TopoDS_Shape(list), (copy) => {
    const items: Shape[] = [];
    for (; !copy.IsEmpty(); copy.RemoveFirst()) items.push(copy.First());
    return items;
  });
}

export function compoundOf(shapes: readonly Shape[]): Shape {
  const [builder, compound] = [new oc.TopoDS_Builder(), new oc.TopoDS_Compound()];
  builder.MakeCompound(compound);
  for (const shape of shapes) builder.Add(compound, shape);
  return compound;
}

export const isValid = (shape: Shape): boolean =>
  !shape.IsNull() && consume(new oc.BRepCheck_Analyzer(shape, true, false, false), (check) => check.IsValid());

/** The box may be a little large. */
export function boxOfShape(shape: Shape): Box {
  return consume(new oc.Bnd_Box(), (box) => {
    oc.BRepBndLib.AddOptimal(shape, box, false, false);
    return box.IsVoid() ? emptyBox() : boxOfPoints([...taken(box.CornerMin()), ...taken(box.CornerMax())]);
  });
}

export function distanceBetween(a: Shape, b: Shape): number {
  return consume(new oc.BRepExtrema_DistShapeShape(), (extrema) => {
    extrema.LoadS1(a);
    extrema.LoadS2(b);
    return extrema.Perform() ? extrema.Value() : Infinity;
  });
}

export const distanceFrom = (point: Vec3, shape: Shape): number =>
  distanceBetween(new oc.BRepBuilderAPI_MakeVertex(pointTo(point)).Shape(), shape);

/** The relative error to which faces are integrated. */
const PRECISION = 1e-9;

export function volumeOf(shape: Shape): number {
  return consume(new oc.GProp_GProps(), (properties) => {
    oc.BRepGProp.VolumeProperties(shape, properties, false, false, false);
    return properties.Mass();
  });
}

export function massOfShape(shape: Shape): Mass {
  const [inside, skin] = [new oc.GProp_GProps(), new oc.GProp_GProps()];
  oc.BRepGProp.VolumeProperties(shape, inside, PRECISION, false, false);
  oc.BRepGProp.SurfaceProperties(shape, skin, PRECISION, false);
  return { volume: inside.Mass(), area: skin.Mass(), centroid: taken(inside.CentreOfMass()) };
}
