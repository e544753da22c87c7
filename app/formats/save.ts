/** Writes a drawing in any format that holds a model. */

import { joinAll } from '../base/encoding';
import { UserError } from '../base/errors';
import type { ClipWindow } from '../clip/window';
import { diagonalOf, middleOf } from '../geometry/box';
import { magnitude } from '../geometry/vector';
import type { Drawing } from '../model/document/drawing';
import { entriesOf, entriesOfKind } from '../model/document/entity-table';
import type { Sheet } from '../model/document/sheet';
import type { Space } from '../model/document/spaces';
import { spacesOf } from '../model/document/spaces';
import { refinedForExport } from '../model/solid/refinement';
import type { FlatRequest } from '../plot/flat/drawing';
import { flatDrawingOf } from '../plot/flat/drawing';
import { flatSheetOf } from '../plot/flat/sheet';
import { today } from '../render/frame/page';
import type { SheetFacts } from '../render/frame/title-block';
import { Compiler } from '../render/scene/compiler';
import type { DisplayList } from '../render/scene/display-list';
import { assemblyOf, bodyInWorld } from '../render/visibility/assembly';
import { solidsIn } from '../render/visibility/placements';
import { writeCasement } from './casement/write';
import type { DxfVersion } from './dxf/versions';
import { DXF_VERSIONS } from './dxf/versions';
import { hasAcisText } from './dxf/write/foreign-plan';
import { writeDxf } from './dxf/write/writer';
import { writeObj } from './mesh/obj';
import { writeBinaryStl, writeTextStl } from './mesh/stl';
import type { StepProtocol } from './step/protocols';
import type { Bytes, Written } from './written';

export type ModelFormat = 'casement' | 'dxf' | 'stl' | 'textStl' | 'obj';

function writeMeshes(drawing: Drawing, list: DisplayList, format: ModelFormat): Written {
  const solids = solidsIn(list);
  const objects = assemblyOf(solids).pieces.map((piece) => ({
    name: solids.placements[piece.owner].style.layer.name,
    body: refinedForExport(bodyInWorld(piece)),
  }));
  if (objects.length === 0)
    throw new UserError('the drawing shows no solid or mesh, and this format holds nothing else');
  const written = new Set(solids.placements.map(({ id }) => id));
  const others = [...entriesOf(drawing.entities)].filter(([id]) => !written.has(id)).length;
  const bodies = objects.map(({ body }) => body);
  const coarse = format === 'stl' && bodies.some(({ box }) => magnitude(middleOf(box)) > 1000 * diagonalOf(box));
  const warnings = [
    ...(others > 0 ? [`Left out ${others} objects that have no faces or are not shown`] : []),
    ...(coarse ? ['Binary STL keeps seven digits, which is coarse this far from the origin; text STL keeps all'] : []),
  ];
  const chunks =
    format === 'obj' ? writeObj(objects) : format === 'stl' ? writeBinaryStl(bodies) : writeTextStl(bodies);
  return { chunks, warnings: () => warnings };
}

export interface ModelOptions {
  readonly dxfVersion?: DxfVersion;
  readonly stepProtocol?: StepProtocol;
  /** For the title blocks of sheets, and the name of a STEP assembly. */
  readonly facts?: SheetFacts;
}

/** The latest DXF that holds all of a drawing. ACIS solids that came as text have no place after version 2010. */
function latestVersionFor(drawing: Drawing): DxfVersion {
  const holdsText = ({ entities }: Space): boolean =>
    entriesOfKind(entities, 'foreign').some(([, entity]) => hasAcisText(entity));
  return drawing.foreign && spacesOf(drawing).some(holdsText) ? '2010' : DXF_VERSIONS[0];
}

export function writeModel(
  drawing: Drawing,
  format: ModelFormat,
  compiler: Compiler,
  { dxfVersion = latestVersionFor(drawing), facts = { title: '', date: today() } }: ModelOptions = {},
): Written {
  if (format === 'casement') return { chunks: writeCasement(drawing), warnings: () => [] };
  if (format === 'dxf') return writeDxf(drawing, compiler, dxfVersion, facts);
  return writeMeshes(drawing, compiler.listOf(drawing), format);
}

/** The formats that hold a whole drawing, by their extensions. */
export type DrawingFormat = 'casement' | 'dxf' | 'dwg';

export const drawingFormatOf = (name: string): DrawingFormat | undefined =>
  /\.(casement|dxf|dwg)$/i.exec(name)?.[1].toLowerCase() as DrawingFormat | undefined;

export type DwgEncoder = (dxf: Bytes) => Promise<{ bytes: Bytes; warnings: readonly string[] }>;

const encodeHere: DwgEncoder = async (dxf) => (await import('./dwg/writer')).dwgOf(dxf);

/** Writes DWG and STEP too, whose libraries are loaded only when they are needed. */
export async function writeAnyModel(
  drawing: Drawing,
  format: ModelFormat | 'dwg' | 'step',
  compiler: Compiler,
  options: ModelOptions = {},
  encode = encodeHere,
): Promise<Written> {
  if (format === 'step') {
    const { writeStep } = await import('./step/writer');
    return writeStep(drawing, compiler.listOf(drawing).tables, options.facts?.title ?? '', options.stepProtocol);
  }
  if (format !== 'dwg') return writeModel(drawing, format, compiler, options);
  const dxf = writeDxf(drawing, compiler, '2000', options.facts ?? { title: '', date: today() }, true);
  const { bytes, warnings } = await encode(joinAll([...dxf.chunks]));
  return { ...dxf, chunks: [bytes], warnings: () => [...dxf.warnings(), ...warnings] };
}

function writeFlat(
  { flat, warnings }: { flat: Drawing; warnings: readonly string[] },
  { fonts }: Compiler,
  dxfVersion?: DxfVersion,
): Written {
  const written = writeModel({ ...flat, foreign: undefined }, 'dxf', new Compiler(fonts), { dxfVersion });
  return { chunks: written.chunks, warnings: () => [...warnings, ...written.warnings()] };
}

/** The part of a view's picture that lies in a window, as a flat DXF at 1:1. */
export function writeFlatDxf(
  drawing: Drawing,
  compiler: Compiler,
  request: FlatRequest,
  version?: DxfVersion,
): Written {
  return writeFlat(flatDrawingOf(drawing, compiler, request), compiler, version);
}

/** A sheet as a flat DXF in its own units: its views as lines, and all that is on its paper. */
export function writeFlatSheet(
  drawing: Drawing,
  sheet: Sheet,
  compiler: Compiler,
  facts: SheetFacts,
  window: ClipWindow | undefined,
  version?: DxfVersion,
): Written {
  return writeFlat(flatSheetOf(drawing, sheet, compiler, facts, window), compiler, version);
}
