/** Writes a drawing in any format that holds a model. */

import type { ClipWindow } from '../clip/window';
import type { Drawing } from '../document/drawing';
import { entriesOf } from '../document/entity-table';
import type { Sheet } from '../document/sheet';
import { UserError } from '../errors';
import { diagonalOf, middleOf } from '../geometry/box';
import { magnitude } from '../geometry/vector';
import { Compiler } from '../scene/compiler';
import type { DisplayList } from '../scene/display-list';
import { extentsOf } from '../scene/extents';
import type { SheetFacts } from '../sheets/title-block';
import type { FlatRequest } from '../view/flat/drawing';
import { flatDrawingOf } from '../view/flat/drawing';
import { flatSheetOf } from '../view/flat/sheet';
import { assemblyOf, bodyInWorld } from '../visibility/assembly';
import { solidsIn } from '../visibility/placements';
import { writeCasement } from './casement/write';
import { writeDxf } from './dxf/write/writer';
import { writeObj } from './mesh/obj';
import { writeBinaryStl, writeTextStl } from './mesh/stl';
import type { Written } from './written';

export type ModelFormat = 'casement' | 'dxf' | 'stl' | 'textStl' | 'obj';

function writeMeshes(drawing: Drawing, list: DisplayList, format: ModelFormat): Written {
  const solids = solidsIn(list);
  const objects = assemblyOf(solids).pieces.map((piece) => ({
    name: solids.placements[piece.owner].style.layer.name,
    body: bodyInWorld(piece),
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

export function writeModel(drawing: Drawing, format: ModelFormat, compiler: Compiler): Written {
  if (format === 'casement') return { chunks: writeCasement(drawing), warnings: () => [] };
  const list = compiler.listOf(drawing);
  return format === 'dxf' ? writeDxf(drawing, compiler.fonts, extentsOf(list)) : writeMeshes(drawing, list, format);
}

/** The part of a view's picture that lies in a window, as a flat DXF at 1:1. */
export function writeFlatDxf(drawing: Drawing, compiler: Compiler, request: FlatRequest): Written {
  const { flat, warnings } = flatDrawingOf(drawing, compiler, request);
  const written = writeModel(flat, 'dxf', new Compiler(compiler.fonts));
  return { chunks: written.chunks, warnings: () => [...warnings, ...written.warnings()] };
}

/** A sheet as a flat DXF in its own units: its views as lines, and all that is on its paper. */
export function writeFlatSheet(
  drawing: Drawing,
  sheet: Sheet,
  compiler: Compiler,
  facts: SheetFacts,
  window: ClipWindow | undefined,
): Written {
  const { flat, warnings } = flatSheetOf(drawing, sheet, compiler, facts, window);
  const written = writeModel(flat, 'dxf', new Compiler(compiler.fonts));
  return { chunks: written.chunks, warnings: () => [...warnings, ...written.warnings()] };
}
