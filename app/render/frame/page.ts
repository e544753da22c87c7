/** Makes a sheet ready to draw. */

import type { ClipWindow } from '../../clip/window';
import { between } from '../../clip/window';
import type { Drawing } from '../../model/document/drawing';
import { toPages } from '../../model/document/entity-table';
import type { Sheet } from '../../model/document/sheet';
import { paperOf, sheetUnitMm, viewportsOn } from '../../model/document/sheet';
import { paperMillimetre } from '../../model/entities/dimension/record';
import type { SheetViewport } from '../../model/entities/viewport';
import { findNamed } from '../../model/records/tables';
import type { Compiler } from '../scene/compiler';
import type { DisplayList } from '../scene/display-list';
import { notationOf } from './markers';
import type { SheetSettings } from './through';
import type { SheetFacts } from './title-block';
import { frameOfSheet } from './title-block';

/** What a frame needs to know of a sheet. Its entities come in the display list's `paper`. */
export interface SheetScene extends SheetSettings {
  readonly paper: ClipWindow;
  /** A plot leaves out what lies beyond this window of the sheet. */
  readonly plotWindow?: ClipWindow;
  readonly viewports: readonly SheetViewport[];
  /** These are the lengths of a paper millimetre in the sheet's units, and in the model's at its annotation scale. */
  readonly mm: number;
  readonly modelMm: number;
}

export interface SheetPage {
  readonly list: DisplayList;
  readonly scene: SheetScene;
}

export function today(): string {
  const now = new Date();
  return [now.getFullYear(), now.getMonth() + 1, now.getDate()].map((part) => String(part).padStart(2, '0')).join('-');
}

const pages = new WeakMap<Sheet, { readonly inputs: readonly unknown[]; readonly page: SheetPage }>();

export function pageOfSheet(drawing: Drawing, sheet: Sheet, compiler: Compiler, facts: SheetFacts): SheetPage {
  const model = compiler.listOf(drawing);
  const inputs = [model, drawing.sheets, drawing.settings, facts.title, facts.date];
  const known = pages.get(sheet);
  if (known?.inputs.every((input, i) => input === inputs[i])) return known.page;
  const made = toPages([...frameOfSheet(sheet, drawing, facts, compiler.fonts), ...notationOf(sheet, drawing, model)]);
  const paper = compiler.chunksOnPaper(drawing, [...sheet.entities, ...made], sheet);
  const viewports = viewportsOn(sheet)
    .map(([, viewport]) => viewport)
    .filter(({ layer, invisible }) => !invisible && !findNamed(drawing.layers, layer)?.frozen);
  const scene = {
    paper: paperOf(sheet),
    viewports,
    plotWindow: sheet.plotWindow && between(...sheet.plotWindow),
    linetypeScale: sheet.linetypeScale,
    scalesDashes: sheet.scalesDashes,
    mm: 1 / sheetUnitMm(sheet),
    modelMm: paperMillimetre(drawing),
  };
  const page = { list: { ...model, paper, glyphs: [...compiler.fonts.shapes] }, scene };
  pages.set(sheet, { inputs, page });
  return page;
}
