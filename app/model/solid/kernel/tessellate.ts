/**
 * Turns a boundary representation into triangles with exact surfaces and edges. The kernel meshes each face apart, so
 * their points are joined here through the edges that they share, and no distance comes into it.
 */

import type { Poly_Triangulation, TopLoc_Location } from 'replicad-opencascadejs';
import { leastBy } from '../../../base/collections';
import { UserError } from '../../../base/errors';
import { toRadians } from '../../../geometry/angle';
import { diagonalOf } from '../../../geometry/box';
import { segment } from '../../../geometry/curve';
import type { Vec3 } from '../../../geometry/vector';
import { distance, dot, magnitude, unpack } from '../../../geometry/vector';
import { MeshBuilder } from '../mesh';
import type { Boundary } from '../shape';
import { curveFrom } from './curves';
import { outwardNormals, surfaceOfFace } from './faces';
import type { FaceEdge } from './join-edges';
import { joinedEdges } from './join-edges';
import type { NamedShape } from './naming';
import { consume, oc } from './occt';
import type { Shape } from './topology';
import { asEdge, asFace, boxOfShape, ShapeSet, taken, usesIn } from './topology';

/** On paper, a chord of a part that fills an A3 sheet then strays about 0.1 mm at most. A closer view refines the triangles. */
const SAG_SHARE = 3e-4;
const STEP_DEGREES = 15;
/** Faces that meet at less than this run smoothly into each other, and no edge is drawn between them. */
const TANGENT = Math.cos(toRadians(0.5));
/** Where along an edge the normals of its faces are compared. */
const PROBES = [0, 0.3, 0.5, 0.8, 1];

interface MeshedEdge {
  readonly points: readonly number[];
  readonly parameters: readonly number[];
  readonly sides: { readonly face: number; readonly normals: readonly Vec3[] }[];
}

class Tessellation {
  readonly mesh = new MeshBuilder();
  readonly edges = new ShapeSet();
  readonly meshed: MeshedEdge[] = [];
  private readonly vertices = new ShapeSet();
  private readonly vertexPoints: number[] = [];

  addFace(shape: Shape): void {
    const { mesh } = this;
    const face = mesh.surface(surfaceOfFace(shape));
    const location = new oc.TopLoc_Location();
    const triangulation = oc.BRep_Tool.Triangulation(asFace(shape), location, 0);
    if (!triangulation) throw new UserError('The kernel cannot divide one of its faces into triangles');
    const map = location.IsIdentity() ? undefined : location.Transformation();
    const placeOf = (node: number): Vec3 => {
      const point = triangulation.Node(node);
      if (map) point.Transform(map);
      return taken(point);
    };
    const points = new Int32Array(triangulation.NbNodes() + 1).fill(-1);
    this.addBorder(shape, face, triangulation, location, placeOf, points);
    for (let node = 1; node < points.length; node++) if (points[node] < 0) points[node] = mesh.point(placeOf(node));
    const [second, third] = shape.Orientation() === 'TopAbs_REVERSED' ? [3, 2] : [2, 3];
    for (let i = 1, count = triangulation.NbTriangles(); i <= count; i++)
      consume(triangulation.Triangle(i), (corners) =>
        mesh.triangle(face, points[corners.Value(1)], points[corners.Value(second)], points[corners.Value(third)]),
      );
    triangulation.delete();
  }

  private addBorder(
    shape: Shape,
    face: number,
    triangulation: Poly_Triangulation,
    location: TopLoc_Location,
    placeOf: (node: number) => Vec3,
    points: Int32Array,
  ): void {
    const normalAt = outwardNormals(shape);
    for (const use of usesIn(shape, 'EDGE')) {
      const polygon = oc.BRep_Tool.PolygonOnTriangulation(asEdge(use), triangulation, location);
      if (!polygon) continue;
      const nodes = Array.from({ length: polygon.NbNodes() }, (_, i) => polygon.Node(i + 1));
      const isPole = oc.BRep_Tool.Degenerated(asEdge(use));
      const index = this.edges.add(use);
      this.meshed[index] ??= {
        points: nodes.map((node, i) =>
          isPole || i === 0 || i === nodes.length - 1
            ? this.vertexNear(use, placeOf(node))
            : this.mesh.point(placeOf(node)),
        ),
        parameters: nodes.map((_, i) => polygon.Parameter(i + 1)),
        sides: [],
      };
      const edge = this.meshed[index];
      if (edge.points.length === nodes.length) for (const [i, node] of nodes.entries()) points[node] = edge.points[i];
      const normals = PROBES.map((share) =>
        consume(triangulation.UVNode(nodes[Math.round(share * (nodes.length - 1))]), (uv) => normalAt(uv.X(), uv.Y())),
      );
      if (!isPole) edge.sides.push({ face, normals });
      polygon.delete();
    }
  }

  private vertexNear(edge: Shape, at: Vec3): number {
    const ends = usesIn(edge, 'VERTEX').map((vertex) => {
      const index = this.vertices.add(vertex);
      this.vertexPoints[index] ??= this.mesh.point(taken(oc.BRep_Tool.Pnt(oc.TopoDS.Vertex(vertex))));
      return this.vertexPoints[index];
    });
    return leastBy(ends, (point) => distance(unpack(this.mesh.positions, point), at)) ?? this.mesh.point(at);
  }

  private isCrease({ sides }: MeshedEdge): boolean {
    if (sides.length !== 2) return sides.length > 0;
    const [a, b] = sides;
    const limit = sides.every(({ face }) => this.mesh.surfaces[face].type === 'plane') ? 1 - 1e-12 : TANGENT;
    const differs = (normal: Vec3, i: number): boolean =>
      magnitude(normal) * magnitude(b.normals[i]) > 0 && dot(normal, b.normals[i]) < limit;
    return a.face !== b.face && a.normals.some(differs);
  }

  creases(): FaceEdge[] {
    return this.meshed.flatMap((edge, index) => {
      if (!this.isCrease(edge)) return [];
      const { points, parameters, sides } = edge;
      const last = points.length - 1;
      return consume(new oc.BRepAdaptor_Curve(asEdge(this.edges.items[index])), (adaptor) => {
        const { curve, tAt } = curveFrom(adaptor);
        const [from, to] = [points[0], points[last]].map((point) => unpack(this.mesh.positions, point));
        const ts = parameters.map((parameter, i) => (i === 0 ? 0 : i === last ? 1 : tAt(parameter)));
        const faces = sides.map(({ face }) => face).join();
        return { points, faces, exact: { curve: curve.type === 'segment' ? segment(from, to) : curve, ts } };
      });
    });
  }
}

/** The further names of merged faces come last, as surfaces with no triangles, so that a link to one still finds its plane. */
export function tessellated({ shape, faces, names }: NamedShape): Boundary {
  oc.BRepTools.Clean(shape, true);
  // The kernel halves the angle that it is given.
  const [sag, angle] = [SAG_SHARE * diagonalOf(boxOfShape(shape)), 2 * toRadians(STEP_DEGREES) * 1.001];
  new oc.BRepMesh_IncrementalMesh(shape, sag, false, angle, false).delete();
  const tessellation = new Tessellation();
  for (const face of faces.items) tessellation.addFace(face);
  const { mesh } = tessellation;
  const bodyEdges = joinedEdges(tessellation.creases());
  const firsts = names.map(([first]) => first);
  const known = new Set(firsts);
  const further = names.flatMap((all, face) => all.filter((name) => !known.has(name)).map((name) => ({ name, face })));
  for (const { face } of further) mesh.surface(mesh.surfaces[face]);
  oc.BRepTools.Clean(shape, true);
  return { ...mesh.finish(), bodyEdges, names: [...firsts, ...further.map(({ name }) => name)] };
}
