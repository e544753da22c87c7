/** Makes the solids with which a history begins, by sweeping their profiles. */

import type { BRepPrimAPI_MakeSweep, TopoDS_Face, TopoDS_Wire } from 'replicad-opencascadejs';
import { UserError } from '../../../base/errors';
import { TURN, toRadians } from '../../../geometry/angle';
import { boxOfPoints, diagonalOf, middleOf } from '../../../geometry/box';
import type { Curve } from '../../../geometry/curve';
import { pointAt } from '../../../geometry/curve';
import { loopPolygon } from '../../../geometry/loops';
import { fromAxes } from '../../../geometry/matrix';
import { WORLD_PLANE } from '../../../geometry/plane';
import { reflection, transformCurve } from '../../../geometry/transforms';
import type { Vec3 } from '../../../geometry/vector';
import { distance, ORIGIN, X_AXIS, Y_AXIS, Z_AXIS } from '../../../geometry/vector';
import { curvesOfRecord } from '../../records/curve-record';
import { KERNEL_CANNOT } from '../build';
import type { NumberedProfile, ProfileSweep } from '../primitives';
import { profileOf, sweepOf } from '../primitives';
import type { Primitive, PrimitiveOf } from '../recipe';
import { checkSweep } from '../sweep-checks';
import { booleanOf } from './booleans';
import type { Wire } from './curves';
import { wireThrough, wireTo } from './curves';
import { unpackBrep } from './imported';
import type { Claim, NamedShape } from './naming';
import { named, renamed, transformed } from './naming';
import { consume, oc, orRefuse } from './occt';
import type { Shape } from './topology';
import { asFace, directionTo, isValid, itemsOf, pointTo, usesIn, vectorTo, verticesOf, volumeOf } from './topology';

/** Takes a profile's x to the radius, and its y to the height. */
const UPRIGHT = fromAxes(X_AXIS, Z_AXIS, [0, -1, 0], ORIGIN);
const stoodUp = (loop: readonly Curve[]): Curve[] => loop.map((curve) => transformCurve(curve, UPRIGHT));

function faceOf([outline, ...holes]: readonly Wire[], normal: Vec3): TopoDS_Face {
  const maker = new oc.BRepBuilderAPI_MakeFace(
    new oc.gp_Pln(pointTo(ORIGIN), directionTo(normal)),
    outline.wire,
    false,
  );
  for (const { wire } of holes) maker.Add(wire);
  return maker.Face();
}

const endsOf = (sweep: Pick<BRepPrimAPI_MakeSweep, 'FirstShape' | 'LastShape'>): Claim[] => [
  [usesIn(sweep.FirstShape(), 'FACE'), ['1.start']],
  [usesIn(sweep.LastShape(), 'FACE'), ['1.end']],
];

const wallsOf = (
  sweep: Pick<BRepPrimAPI_MakeSweep, 'Generated'>,
  wires: readonly Wire[],
  sides: readonly (number | string)[],
): Claim[] => wires.flatMap(({ edges }) => edges).map((edge, i) => [itemsOf(sweep.Generated(edge)), [`1.${sides[i]}`]]);

function prismOf({ loops, sides }: NumberedProfile, height: number): NamedShape {
  const wires = loops.map(wireTo);
  return consume(new oc.BRepPrimAPI_MakePrism(faceOf(wires, Z_AXIS), vectorTo([0, 0, height]), false, true), (prism) =>
    named(prism.Shape(), [...wallsOf(prism, wires, sides), ...endsOf(prism)], () => '1.other'),
  );
}

function revolutionOf({ loops, sides }: NumberedProfile, degrees: number): NamedShape {
  const wires = loops.map((loop) => wireTo(stoodUp(loop)));
  const axis = new oc.gp_Ax1(pointTo(ORIGIN), directionTo(Z_AXIS));
  // The kernel does not say which curve made a flat face of a full turn, so that is found from its rim.
  function sideOf(face: Shape): string {
    const rim = verticesOf(face).map(([x, y, z]): Vec3 => [Math.hypot(x, y), z, 0]);
    const isEnd = (curve: Curve, point: Vec3): boolean => [0, 1].some((t) => distance(pointAt(curve, t), point) < 1e-6);
    const isLevel = (curve: Curve): boolean => curve.type === 'segment' && Math.abs(curve.from[1] - curve.to[1]) < 1e-7;
    const place = loops.flat().findIndex((curve) => isLevel(curve) && rim.every((point) => isEnd(curve, point)));
    return `1.${sides[place] ?? 'other'}`;
  }
  return consume(new oc.BRepPrimAPI_MakeRevol(faceOf(wires, [0, -1, 0]), axis, toRadians(degrees), false), (turn) =>
    named(turn.Shape(), [...wallsOf(turn, wires, sides), ...(degrees < 360 ? endsOf(turn) : [])], sideOf),
  );
}

function swept(sweep: ProfileSweep): NamedShape {
  if ('degrees' in sweep) return revolutionOf(sweep, sweep.degrees);
  const prism = prismOf(sweep, sweep.height);
  return sweep.placement ? transformed(prism, sweep.placement) : prism;
}

function tapered(recipe: PrimitiveOf<'extrusion'>, degrees: number): NamedShape {
  const prism = prismOf(profileOf(recipe), recipe.bothSides ? recipe.height / 2 : recipe.height);
  const half = consume(new oc.BRepOffsetAPI_DraftAngle(prism.shape), (draft) => {
    const base = new oc.gp_Pln(pointTo(ORIGIN), directionTo(Z_AXIS));
    prism.faces.items.forEach((face, i) => {
      if (/start|end/.test(prism.names[i][0])) return;
      draft.Add(asFace(face), directionTo(Z_AXIS), toRadians(degrees), base, true);
      if (!draft.AddDone()) throw new UserError('Only a profile of lines and arcs can be tapered');
    });
    draft.Build();
    const claims = prism.faces.items.map((face, i): Claim => [[draft.ModifiedShape(face)], prism.names[i]]);
    return named(draft.Shape(), claims, () => '1.other');
  });
  if (!recipe.bothSides) return half;
  const below = renamed(transformed(half, reflection(ORIGIN, Z_AXIS)), (name) =>
    name === '1.end' ? '1.start' : `${name}b`,
  );
  return booleanOf('union', half, [below]);
}

/** Each hole of the profile is swept by itself, and cut away. */
function piped(profile: NumberedProfile, wires: readonly Wire[], spine: TopoDS_Wire, isHelix: boolean): NamedShape {
  let first = 0;
  const [outer, ...inner] = wires.map((section) =>
    consume(new oc.BRepOffsetAPI_MakePipeShell(spine), (pipe) => {
      pipe.SetMode(isHelix);
      pipe.SetTransitionMode('BRepBuilderAPI_RightCorner');
      pipe.Add(section.wire, false, false);
      pipe.Build();
      if (!pipe.IsDone() || !pipe.MakeSolid()) throw new UserError(SWEEP_FAILS);
      const sides = profile.sides.slice(first);
      first += section.edges.length;
      return named(pipe.Shape(), [...wallsOf(pipe, [section], sides), ...endsOf(pipe)], () => '1.other');
    }),
  );
  return inner.length > 0 ? booleanOf('subtract', outer, inner) : outer;
}

/** One edge for each turn keeps the kernel's fitted surfaces small. */
function helixOf(radius: number, { pitch, turns }: PrimitiveOf<'coil'>): TopoDS_Wire {
  const axes = new oc.gp_Ax3(pointTo(ORIGIN), directionTo(Z_AXIS), directionTo(X_AXIS));
  const cylinder = new oc.Geom_CylindricalSurface(axes, radius);
  const at = (turn: number): InstanceType<typeof oc.gp_Pnt2d> => new oc.gp_Pnt2d(TURN * turn, pitch * turn);
  const edges = Array.from({ length: Math.ceil(turns - 1e-6) || 1 }, (_, i) => {
    const line = new oc.GC_MakeSegment2d(at(i), at(Math.min(i + 1, turns))).Value();
    const edge = new oc.BRepBuilderAPI_MakeEdge(line, cylinder).Edge();
    oc.BRepLib.BuildCurves3d(edge, 1e-8 * radius, 'GeomAbs_C1', 14, 100);
    return edge;
  });
  return wireThrough(edges).wire;
}

function coiled(recipe: PrimitiveOf<'coil'>): NamedShape {
  const profile = profileOf(recipe);
  const box = boxOfPoints(loopPolygon(profile.loops[0], WORLD_PLANE).flat());
  if (box[0] <= 1e-9 * diagonalOf(box)) throw new UserError('The profile must not reach the axis of its helix');
  if (recipe.turns >= 1 && box[4] - box[1] >= recipe.pitch)
    throw new UserError('The pitch must be more than the height of the profile, or the turns run into each other');
  const wires = profile.loops.map((loop) => wireTo(stoodUp(loop)));
  const coil = piped(profile, wires, helixOf(middleOf(box)[0], recipe), true);
  return recipe.leftHanded ? transformed(coil, reflection(ORIGIN, Y_AXIS)) : coil;
}

function lofted({ sections, ruled = false }: PrimitiveOf<'loft'>): NamedShape {
  return consume(new oc.BRepOffsetAPI_ThruSections(true, ruled || sections.length === 2, 1e-6), (loft) => {
    const wires = sections.map((loop) => wireTo(loop.flatMap(curvesOfRecord)));
    for (const { wire } of wires) loft.AddWire(wire);
    loft.Build();
    return named(loft.Shape(), endsOf(loft), (_, i) => `1.${i}`);
  });
}

const SWEEP_FAILS = 'The profile cannot follow that path. It may be too large for a bend, or run into itself';

function made(recipe: Exclude<Primitive, { type: 'mesh' | 'imported' }>): NamedShape {
  if (recipe.type === 'loft') return lofted(recipe);
  if (recipe.type === 'coil') return coiled(recipe);
  if (recipe.type === 'extrusion' && recipe.taperDegrees) return tapered(recipe, recipe.taperDegrees);
  if (recipe.type !== 'sweep') return swept(sweepOf(recipe));
  const profile = profileOf(recipe);
  return piped(profile, profile.loops.map(wireTo), wireTo(recipe.path.flatMap(curvesOfRecord)).wire, false);
}

function failureOf(recipe: Primitive): string {
  if (recipe.type === 'sweep' || recipe.type === 'coil') return SWEEP_FAILS;
  if (recipe.type === 'loft') return 'No valid solid runs through those sections in that order';
  if (recipe.type === 'extrusion' && recipe.taperDegrees)
    return 'The taper is too steep for that height: the walls would cross';
  return KERNEL_CANNOT;
}

export function exactPrimitive(recipe: Exclude<Primitive, { type: 'mesh' }>): NamedShape {
  return orRefuse(failureOf(recipe), () => {
    if (recipe.type === 'imported') return named(unpackBrep(recipe.brep), [], (_, i) => `1.${i}`);
    checkSweep(recipe);
    const solid = made(recipe);
    if (!isValid(solid.shape) || volumeOf(solid.shape) <= 0) throw new UserError(failureOf(recipe));
    return solid;
  });
}
