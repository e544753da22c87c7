/** The features that reshape a solid's own faces and edges: fillets, chamfers, shells and pulled faces. */

import type { BRepFilletAPI_LocalOperation, TopoDS_Edge, TopoDS_Face } from 'replicad-opencascadejs';
import { UserError, unlessRefused } from '../../../base/errors';
import { diagonalOf } from '../../../geometry/box';
import { scale } from '../../../geometry/vector';
import type { FeatureOf } from '../feature';
import { booleanOf } from './booleans';
import { surfaceOfFace } from './faces';
import type { Claim, NamedShape } from './naming';
import { faceCalled, incidenceOf, inherited, named, nearestOf } from './naming';
import { consume, oc, orRefuse } from './occt';
import type { Shape } from './topology';
import {
  asEdge,
  asFace,
  boxOfShape,
  compoundOf,
  distanceBetween,
  isValid,
  itemsOf,
  listTo,
  usesIn,
  vectorTo,
  volumeOf,
} from './topology';

type Blend = FeatureOf<'fillet' | 'chamfer'>;

/** A face that a blend makes is named after the faces that met where it lies. */
function blendClaims(operation: BRepFilletAPI_LocalOperation, solid: NamedShape, id: number): Claim[] {
  return (['EDGE', 'VERTEX'] as const).flatMap((kind) => {
    const { set, facesAt } = incidenceOf(solid, kind);
    return set.items.map((item, i): Claim => {
      const between = facesAt[i].map((face) => solid.names[face][0]).sort();
      return [itemsOf(operation.Generated(item)), [`${id}.(${between.join('+')})`]];
    });
  });
}

function edgesOf({ edges }: Blend, solid: NamedShape): { edge: TopoDS_Edge; firstFace: TopoDS_Face }[] {
  const { set, facesAt } = incidenceOf(solid, 'EDGE');
  return edges.map(({ faces: [first, second], at }) => {
    const has = (face: number, name: string): boolean => solid.names[face].includes(name);
    const candidates = [...facesAt.keys()].filter((i) => {
      const [a, b] = facesAt[i];
      return b !== undefined && ((has(a, first) && has(b, second)) || (has(b, first) && has(a, second)));
    });
    const index = nearestOf(candidates, (i) => set.items[i], at);
    if (index === undefined) throw new UserError('One of its edges is no longer there');
    const face = facesAt[index].find((each) => has(each, first)) as number;
    return { edge: asEdge(set.items[index]), firstFace: asFace(solid.faces.items[face]) };
  });
}

/** A blend stays within the solid's box. One that is too large may be valid to the kernel, and bulge out of it. */
function staysWithin(result: Shape, source: Shape): boolean {
  const [now, before] = [boxOfShape(result), boxOfShape(source)];
  const slack = 2e-3 * diagonalOf(before);
  return [0, 1, 2].every((k) => now[k] >= before[k] - slack && now[k + 3] <= before[k + 3] + slack);
}

/** The kernel runs each edge on along those that are tangent to it. */
export function blended(feature: Blend, solid: NamedShape): NamedShape {
  const edges = edgesOf(feature, solid);
  const reason = `The ${feature.type === 'fillet' ? 'radius' : 'distance'} is too large for the faces beside an edge, or the edges meet in a corner that cannot be ${feature.type}ed`;
  function begin(): BRepFilletAPI_LocalOperation {
    if (feature.type === 'fillet') {
      const fillet = new oc.BRepFilletAPI_MakeFillet(solid.shape, 'ChFi3d_Rational');
      for (const { edge } of edges) if (fillet.Contour(edge) === 0) fillet.Add(feature.radius, edge);
      return fillet;
    }
    const chamfer = new oc.BRepFilletAPI_MakeChamfer(solid.shape);
    for (const { edge, firstFace } of edges)
      if (chamfer.Contour(edge) === 0) chamfer.Add(feature.distance, feature.otherDistance, edge, firstFace);
    return chamfer;
  }
  return orRefuse(reason, () =>
    consume(begin(), (operation) => {
      operation.Build();
      const shape = operation.IsDone() ? operation.Shape() : undefined;
      if (!shape || !isValid(shape) || volumeOf(shape) <= 0 || !staysWithin(shape, solid.shape))
        throw new UserError(reason);
      const claims = [...inherited(operation, solid), ...blendClaims(operation, solid, feature.id)];
      return named(shape, claims, () => `${feature.id}.other`);
    }),
  );
}

const TOO_THICK =
  'The wall is too thick for a narrow part or a small radius, or the kernel cannot offset these faces. Try a thinner one, or shell before adding details';

function needFace(solid: NamedShape, name: string, at: Parameters<typeof faceCalled>[2], role: string): number {
  const face = faceCalled(solid, name, at);
  if (face === undefined) throw new UserError(`A face that it ${role} is no longer there`);
  return face;
}

export function shelled({ id, open, thickness }: FeatureOf<'shell'>, solid: NamedShape): NamedShape {
  const opened = new Set(open.map(({ face, at }) => needFace(solid, face, at, 'opens')));
  const walls = [...solid.names.keys()].filter((face) => !opened.has(face));
  const facesOf = (numbers: Iterable<number>): Shape[] => [...numbers].map((face) => solid.faces.items[face]);
  const [body, ...others] = usesIn(solid.shape, 'SOLID');
  if (others.length > 0) throw new UserError('The solid is in several pieces, and only one piece can be hollowed');
  if (walls.length === 0) throw new UserError('Every face would be open');
  const joinedBy = (join: 'GeomAbs_Intersection' | 'GeomAbs_Arc'): NamedShape =>
    orRefuse(TOO_THICK, () =>
      consume(new oc.BRepOffsetAPI_MakeThickSolid(), (offset) => {
        const rest = ['BRepOffset_Skin', false, false, join, false] as const;
        offset.MakeThickSolidByJoin(body, listTo(facesOf(opened)), -thickness, 1e-6, ...rest);
        if (!offset.IsDone() || offset.Shape().IsNull()) throw new UserError(TOO_THICK);
        const linings = walls.map(
          (face): Claim => [itemsOf(offset.Generated(solid.faces.items[face])), [`${id}.(${solid.names[face][0]})`]],
        );
        const made = named(offset.Shape(), [...inherited(offset, solid), ...linings], () => `${id}.other`);
        if (volumeOf(made.shape) < 0) made.shape.Reverse();
        const turned = named(
          made.shape,
          made.faces.items.map((face, i) => [[face], made.names[i]]),
          () => `${id}.other`,
        );
        const inner = turned.faces.items.filter((_, i) => turned.names[i][0].startsWith(`${id}.(`));
        // Walls that have passed through each other leave a valid shape, but not one of this thickness.
        const isTrue =
          inner.length > 0 &&
          distanceBetween(compoundOf(inner), compoundOf(facesOf(walls))) > 0.999 * Math.abs(thickness);
        if (!isTrue || !isValid(turned.shape)) throw new UserError(TOO_THICK);
        if (opened.size > 0) return turned;
        return thickness > 0 ? booleanOf('subtract', solid, [turned]) : booleanOf('subtract', turned, [solid]);
      }),
    );
  // Where the walls cannot be carried on to sharp corners, round ones often serve.
  return unlessRefused(() => joinedBy('GeomAbs_Intersection')) ?? joinedBy('GeomAbs_Arc');
}

/** The moved face keeps its name, and a wall that it lengthens merges with its own continuation. */
export function pulledFace({ id, face, at, distance }: FeatureOf<'pull'>, solid: NamedShape): NamedShape {
  const index = needFace(solid, String(face), at, 'pushes or pulls');
  const [moved, surface] = [solid.faces.items[index], surfaceOfFace(solid.faces.items[index])];
  if (surface.type !== 'plane') throw new UserError('The face that it pushes or pulls is no longer flat');
  if (distance === 0) return solid;
  const { set, facesAt } = incidenceOf(solid, 'EDGE');
  const prism = consume(
    new oc.BRepPrimAPI_MakePrism(moved, vectorTo(scale(surface.normal, distance)), true, true),
    (sweep) => {
      const walls = usesIn(moved, 'EDGE').map((edge): Claim => {
        const beside = facesAt[set.indexOf(edge)].find((other) => other !== index) ?? index;
        return [itemsOf(sweep.Generated(edge)), [`${id}.wall(${solid.names[beside][0]})`]];
      });
      return named(sweep.Shape(), walls, () => solid.names[index][0]);
    },
  );
  return booleanOf(distance > 0 ? 'union' : 'subtract', solid, [prism]);
}
