/**
 * Reads the bodies of a STEP file, one at a time. The kernel is given a small file of its own for each, with only that
 * body's records and a context written here. So it meets no oddity of the original's spelling or units, and whatever it
 * fails to build is known by name.
 */

import { UserError } from '../../base/errors';
import { FileError } from '../../base/file-error';
import type { Report } from '../../base/report';
import { diagonalOf } from '../../geometry/box';
import { ORIGIN } from '../../geometry/vector';
import type { Shape as EntityShape } from '../../model/entities/registry';
import { shapeOf } from '../../model/solid/kernel/evaluate';
import { packBrep } from '../../model/solid/kernel/imported';
import { loadOpenCascade, oc } from '../../model/solid/kernel/occt';
import { boxOfShape, compoundOf, massOfShape, type Shape, usesIn } from '../../model/solid/kernel/topology';
import type { Polygons } from '../../model/solid/polygons';
import { canonicalRecord } from './canonical';
import { commonestStyle, type SurfaceStyle, stylesIn } from './colours';
import { DataSection } from './data-section';
import type { ExchangeFile } from './exchange-file';
import { trianglesOf } from './faceted';
import { attempt, facetsOfShape, isSoundSolid, SAME_VOLUME_SHARE, solidWithin, unified } from './healing';
import type { Instance } from './instance';
import { coordinatesOf } from './placements';
import { STEP_PROTOCOLS } from './protocols';
import type { BodyItem, Product } from './structure';
import { shapeInText } from './transfer';
import { type ContextUnits, contextsIn } from './units';

type Built = { readonly brep: string } | Polygons;

interface Solids {
  readonly solids: readonly Shape[];
  readonly notes: readonly string[];
}

const USUAL_UNCERTAINTY_MM = 1e-4;
/** Healing hides a gap by widening the tolerance. A gap of more than this share of the body's size is reported. */
const WIDEST_GAP_SHARE = 1e-3;

const isSolid = (item: Instance): boolean => item.is('MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS', 'FACETED_BREP');
const isSurface = (item: Instance): boolean => item.is('SHELL_BASED_SURFACE_MODEL', 'FACE_BASED_SURFACE_MODEL');

function shellsOf(item: Instance): Instance[] {
  if (isSurface(item))
    return item.links(
      1,
      item.types.find((type) => type.endsWith('_MODEL')),
      1,
    );
  if (!isSolid(item)) return [];
  const voids = item.is('BREP_WITH_VOIDS') ? item.links(2, 'BREP_WITH_VOIDS', 2) : [];
  return [item.link(1, 'MANIFOLD_SOLID_BREP', 1), ...voids];
}

function facesOf(shell: Instance): Instance[] {
  const plain = shell.is('ORIENTED_CLOSED_SHELL', 'ORIENTED_OPEN_SHELL') ? shell.link(2) : shell;
  return plain.links(1, 'CONNECTED_FACE_SET', 1);
}

const uncertaintyOf = ({ uncertainty, lengthMm = 1 }: ContextUnits): number =>
  uncertainty ?? USUAL_UNCERTAINTY_MM / lengthMm;

/** Undefined unless all the faces make sound solids. `faceCount` is how many the file lists. */
function soundSolidsOf(shape: Shape, faceCount: number, tolerance: number): Solids | undefined {
  const faces = usesIn(shape, 'FACE').length;
  if (faces === 0) return undefined;
  const notes: string[] = [];
  let solids = usesIn(shape, 'SOLID');
  if (solids.flatMap((solid) => usesIn(solid, 'FACE')).length < faces || !solids.every(isSoundSolid)) {
    const sewn = solidWithin(shape, tolerance);
    if (!sewn) return undefined;
    notes.push('Joined the faces of {n} closed surfaces into solids');
    solids = [sewn];
  }
  if (faces < faceCount) notes.push('Some faces of {n} solids could not be built, so check their shape');
  const gap = Math.max(...solids.map((solid) => oc.BRep_Tool.MaxTolerance(solid, 'TopAbs_VERTEX')));
  if (gap > WIDEST_GAP_SHARE * diagonalOf(boxOfShape(shape)))
    notes.push('The edges and faces of {n} solids do not fit each other, so check their sizes');
  return { solids, notes };
}

function isAsGood(other: Solids, given: Solids): boolean {
  const [volume, wanted] = [other, given].map(({ solids }) => massOfShape(compoundOf(solids)).volume);
  return other.notes.length <= given.notes.length && Math.abs(volume / wanted - 1) < SAME_VOLUME_SHARE;
}

export class BodyReader {
  private readonly hasSplines: boolean;
  private readonly styles: ReadonlyMap<number, SurfaceStyle>;

  constructor(
    private readonly file: ExchangeFile,
    private readonly unitMm: number,
    private readonly report: Report,
  ) {
    this.hasSplines = file.idsOf(/^(B_SPLINE|QUASI_UNIFORM)_/).length > 0;
    this.styles = stylesIn(file, (error) => {
      if (!(error instanceof FileError)) throw error;
      report.note('Skipped {n} colours that are damaged', error.place);
    });
  }

  async read(body: BodyItem, product: Product): Promise<EntityShape[]> {
    const { item, units } = body;
    const given = item.text(0, 'REPRESENTATION_ITEM').replace(/^NONE$/, '');
    const name = (product.bodies.length > 1 && given) || product.name || given;
    const note = (message: string): void => this.report.noteName(`${message}: {names}`, name || `#${item.id}`);
    if (!units.lengthMm) note('Took {n} bodies that have no unit to be in millimetres');
    const factor = (units.lengthMm ?? 1) / this.unitMm;
    const shells = shellsOf(item);
    const faces = shells.flatMap(facesOf);
    const triangles = trianglesOf(faces, factor);
    const built = triangles ? [triangles] : await this.build(body, faces.length, note);

    const ofBody = [...shells, item, body.representation].map(({ id }) => this.styles.get(id)).find(Boolean);
    const ofFaces = faces.length > 0 ? faces : item.references.map((id) => ({ id }));
    const [style, isMixed] = commonestStyle(ofFaces.map(({ id }) => this.styles.get(id) ?? ofBody));
    if (isMixed) note('Gave one colour to each of {n} bodies whose faces have several');

    const shapes: EntityShape[] = [];
    for (const each of built) {
      if (!('brep' in each)) {
        shapes.push({ kind: 'mesh', ...each, ...style });
        continue;
      }
      const recipe = { type: 'imported', ...(name && { name }), brep: each.brep } as const;
      try {
        shapes.push({ kind: 'solid', recipe, origin: ORIGIN, shape: await shapeOf(recipe), ...style });
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        note(`Skipped {n} solids that cannot be drawn (${error.message})`);
      }
    }
    return shapes;
  }

  /**
   * The kernel's shape for a body, from a file whose millimetre is the drawing's unit. With `isCanonical`, its splines are
   * replaced by what they are, and it is undefined if there are none to replace.
   */
  private transfer({ item, units }: BodyItem, isCanonical: boolean): Shape | undefined {
    const data = new DataSection();
    const context = contextsIn(data, (units.lengthMm ?? 1) / this.unitMm, units.angleRadians)(uncertaintyOf(units));
    let isRespelled = false;
    const copied = data.copy(this.file, item, (instance, copy) => {
      if (instance.is('CARTESIAN_POINT', 'DIRECTION')) coordinatesOf(instance);
      const record = isCanonical ? canonicalRecord(data, instance, copy) : undefined;
      isRespelled ||= record !== undefined;
      return record;
    });
    if (isCanonical && !isRespelled) return undefined;
    const kind = isSolid(item) || isSurface(item) ? '' : 'TESSELLATED_';
    const representation = data.add(`${kind}SHAPE_REPRESENTATION('',(${copied}),${context})`);
    const text = [...data.lines(STEP_PROTOCOLS[242].schema)].join('\n');
    return attempt(() => shapeInText(text, Number(representation.slice(1))));
  }

  private async build(body: BodyItem, faceCount: number, note: (message: string) => void): Promise<Built[]> {
    const { item, units } = body;
    await loadOpenCascade();
    const tolerance = (uncertaintyOf(units) * (units.lengthMm ?? 1)) / this.unitMm;
    const shape = this.transfer(body, false);
    const given = shape && faceCount > 0 ? attempt(() => soundSolidsOf(shape, faceCount, tolerance)) : undefined;
    const simpler = faceCount > 0 && this.hasSplines ? this.transfer(body, true) : undefined;
    const canonical = simpler && attempt(() => soundSolidsOf(simpler, faceCount, tolerance));
    const chosen = canonical && (!given || isAsGood(canonical, given)) ? canonical : given;
    if (chosen) {
      chosen.notes.forEach(note);
      return chosen.solids.map((solid) => ({ brep: packBrep(unified(solid)) }));
    }
    const facets = shape && attempt(() => facetsOfShape(shape, !isSolid(item) && !isSurface(item)));
    if (!facets) note('Skipped {n} bodies whose faces cannot be built');
    else if (isSolid(item)) note('Read {n} faulty solids as meshes, which may lack faces and are not exact');
    else if (isSurface(item)) note('Read {n} open surfaces as meshes, which have no volume');
    else note('Read {n} bodies as meshes, since the file holds only their facets');
    return facets ? [facets] : [];
  }
}
