/**
 * Finds out why a picture would show less than its author expects: nothing at all, or ink that is lost against the
 * background. It traces the display list and makes no pixels, so one answer serves bitmaps and vectors. For an
 * ordinary picture it stops at the first ink, and looks for lost ink only if the drawing has such a colour.
 */

import { overlapOf } from '../clip/window';
import { isEmptyBox } from '../geometry/box';
import { PAGE_SIZE } from '../model/document/entity-table';
import { BY_BLOCK } from '../model/records/appearance';
import { AUTOMATIC, type Colour } from '../model/records/colour';
import { plotPenOf, setsInk } from '../model/records/plot-style';
import { findNamed, type Layer } from '../model/records/tables';
import { NO_PLOTTER, type Plotter } from '../raster/plotter';
import { channelOf, contrast, type Rgba } from '../raster/rgba';
import { type Frame, traceOptionsOf, windowOf } from '../render/frame/frame';
import { boundaryInPixels, layersOf, windowOfPolygon } from '../render/frame/sheet-layers';
import type { Pen, RenderSettings } from '../render/paint/render-settings';
import { inkOf } from '../render/paint/render-settings';
import { type TraceOptions, Tracer } from '../render/paint/trace/tracer';
import { allChunks, type DisplayList } from '../render/scene/display-list';
import { extentsOf } from '../render/scene/extents';
import { FILL, FILL_RULE } from '../render/scene/ops';
import { SpatialIndex } from '../render/scene/spatial-index';
import { solidsIn } from '../render/visibility/placements';

export type Unseen =
  /** There is nothing to draw, all of it lies outside the picture, or all of it is marked as invisible. */
  | { readonly cause: 'empty' | 'outside' | 'invisible' }
  /** Most lines and text can hardly be read against the background. */
  | { readonly cause: 'faint' }
  /** All that there is to draw lies on these layers. */
  | { readonly cause: 'off' | 'frozen' | 'not plotted'; readonly layers: readonly string[] }
  /** Some of what these layers draw has the background's colour. Strengthening faint colours does not help fills. */
  | { readonly cause: 'lost lines' | 'lost fills'; readonly layers: readonly string[] };

/** Ink counts as invisible if no channel differs from the background's by more than this, out of 255. */
const NEARLY = 24;
/** On white, yellow has a contrast of 1.07, cyan 1.25 and green 1.37. */
const FAINT_CONTRAST = 1.5;
const MOST_SAMPLED = 20_000;
/** An index that was never prepared, with which the tracer culls by boxes alone. */
const NO_INDEX = new SpatialIndex();
const FOUND = Symbol('ink');

/** A clear background is judged as neither light nor dark, since what will lie behind it is not known. */
function isLostOn({ background }: RenderSettings, ink: Rgba): boolean {
  return (
    channelOf(background, 3) > 0 &&
    [0, 1, 2].every((k) => Math.abs(channelOf(ink, k) - channelOf(background, k)) <= NEARLY)
  );
}

/** The model or the paper, and each viewport that reaches into the picture. */
function partsOf(list: DisplayList, frame: Frame): { list: DisplayList; options: TraceOptions; shaded: boolean }[] {
  return layersOf(list, frame).flatMap(({ list: own, view, boundary }) => {
    const whole = windowOf(view);
    const viewport = boundary ? overlapOf(windowOfPolygon(boundaryInPixels(boundary, frame.view)), whole) : whole;
    if (!(viewport.minX < viewport.maxX && viewport.minY < viewport.maxY)) return [];
    const shaded = (view.style ?? 'wireframe') !== 'wireframe' && solidsIn(own).placements.length > 0;
    return { list: own, options: { ...traceOptionsOf({ view, settings: frame.settings }), viewport }, shaded };
  });
}

function hasInk(list: DisplayList, frame: Frame): boolean {
  let isClear = false;
  const always = (): never => {
    throw FOUND;
  };
  const found = (): undefined => (isClear ? undefined : always());
  const plotter: Plotter = {
    setPen(colour) {
      isClear = channelOf(colour, 3) === 0;
    },
    line: found,
    polyline: found,
    fill: ({ count }) => count > 0 && found(),
    image: always,
    shortcuts: { smooth: false, dot: always, ring: always, glyphBitmap: always },
  };
  try {
    for (const { list: own, options, shaded } of partsOf(list, frame)) {
      const tracer = new Tracer(own, plotter, options);
      // A face can fill the picture while all its edges lie outside.
      if (shaded && tracer.mayShow(extentsOf(own))) return true;
      tracer.traceAll(NO_INDEX);
    }
    return false;
  } catch (error) {
    if (error === FOUND) return true;
    throw error;
  }
}

const everyChunk = (list: DisplayList): DisplayList['chunks'] => [...allChunks(list), ...(list.paper ?? [])];

function coloursIn(list: DisplayList): Colour[] {
  const colours = new Set<Colour>([AUTOMATIC, ...list.tables.layers.map(({ colour }) => colour)]);
  for (const { appearances } of everyChunk(list))
    for (const { colour } of appearances) if (colour !== undefined && colour !== BY_BLOCK) colours.add(colour);
  return [...colours];
}

/** Each stroke and each run of letters in the picture counts as one. Of a large drawing an even sample is counted. */
function faintInk(list: DisplayList, frame: Frame): Unseen[] {
  const { settings } = frame;
  if (settings.legible || channelOf(settings.background, 3) === 0) return [];
  const faint = new Set(
    coloursIn(list).filter((colour) => {
      const ink = inkOf(colour, settings);
      const isChosen = setsInk(plotPenOf(settings.plotStyle, colour));
      return !isChosen && !isLostOn(settings, ink) && contrast(ink, settings.background) < FAINT_CONTRAST;
    }),
  );
  if (faint.size === 0) return [];
  let excess = 0;
  for (const { list: own, options } of partsOf(list, frame)) {
    const count = own.chunks.length * PAGE_SIZE;
    const step = Math.ceil(count / MOST_SAMPLED) | 1;
    const painter: TraceOptions['painter'] = {
      image() {},
      paint(ops, at, _, { style }) {
        if (ops[at] !== FILL) excess += faint.has(style.colour) ? step : -step;
      },
    };
    const tracer = new Tracer(own, NO_PLOTTER, { ...options, painter });
    for (let id = 0; id < count; id += step) tracer.trace(id);
  }
  return excess > 0 ? [{ cause: 'faint' }] : [];
}

function lostInk(list: DisplayList, frame: Frame): Unseen[] {
  const { settings } = frame;
  if (!coloursIn(list).some((colour) => isLostOn(settings, inkOf(colour, settings)))) return [];
  const [lines, fills] = [new Set<Pen>(), new Set<Pen>()];
  const painter: TraceOptions['painter'] = {
    image() {},
    paint(ops, at, _, pen) {
      // A wipeout, and the backing of a text, are meant to look like the background.
      if (ops[at] !== FILL) lines.add(pen);
      else if (ops[at + FILL_RULE] >= 0) fills.add(pen);
    },
  };
  for (const { list: own, options } of partsOf(list, frame))
    new Tracer(own, NO_PLOTTER, { ...options, painter }).traceAll(NO_INDEX);
  const layersWith = (pens: Set<Pen>, ink: 'lineColour' | 'fillColour'): string[] => [
    ...new Set([...pens].filter((pen) => isLostOn(settings, pen[ink])).map(({ style }) => style.layer.name)),
  ];
  return [
    { cause: 'lost lines', layers: layersWith(lines, 'lineColour') } as const,
    { cause: 'lost fills', layers: layersWith(fills, 'fillColour') } as const,
  ].filter(({ layers }) => layers.length > 0);
}

function whyBlank(list: DisplayList, frame: Frame): Unseen[] {
  const lists = layersOf(list, frame).map((layer) => layer.list);
  if (lists.every(({ chunks }) => chunks.every(({ ops }) => ops.length === 0))) return [{ cause: 'empty' }];
  const { plotting } = frame.settings;
  const withLayers = (change: (layer: Layer) => Partial<Layer>): DisplayList => ({
    ...list,
    tables: { ...list.tables, layers: list.tables.layers.map((layer) => ({ ...layer, ...change(layer) })) },
  });
  const revealed = withLayers(() => ({ on: true, frozen: false, plot: true }));
  const plotted = withLayers(({ on, plot }) => ({ on: on && (plot || !plotting) }));
  const elsewhere = layersOf(plotted, frame).some((layer) => !isEmptyBox(extentsOf(layer.list)));
  if (elsewhere && !hasInk(revealed, frame)) return [{ cause: 'outside' }];
  const names = new Set(everyChunk(list).flatMap(({ appearances }) => appearances.map(({ layer }) => layer)));
  const used = [...names].flatMap((name) => findNamed(list.tables.layers, name) ?? []);
  const where = (hides: (layer: Layer) => boolean): string[] => used.filter(hides).map(({ name }) => name);
  const hidden = [
    { cause: 'off', layers: where(({ on }) => !on) } as const,
    { cause: 'frozen', layers: where(({ frozen }) => frozen) } as const,
    { cause: 'not plotted', layers: where(({ plot }) => plotting && !plot) } as const,
  ].filter(({ layers }) => layers.length > 0);
  return hidden.length > 0 ? hidden : [{ cause: 'invisible' }];
}

export function unseenIn(list: DisplayList, frame: Frame): Unseen[] {
  if (!hasInk(list, frame)) return whyBlank(list, frame);
  return frame.depthImage ? [] : [...lostInk(list, frame), ...faintInk(list, frame)];
}

/** The advice for each cause, worded for the command line or the window. */
export type Remedies = Readonly<Partial<Record<Unseen['cause'], string>>>;

const MOST_NAMED = 4;

function causeOf(unseen: Unseen): string {
  const layers = 'layers' in unseen ? unseen.layers : [];
  const names = layers.slice(0, MOST_NAMED).map((name) => `"${name}"`);
  const more = layers.length > MOST_NAMED ? ` and ${layers.length - MOST_NAMED} more` : '';
  const [noun, is, does] = layers.length > 1 ? ['layers', 'are', 'do'] : ['layer', 'is', 'does'];
  const named = `${noun} ${names.join(', ')}${more}`;
  return {
    empty: 'Nothing shows, because there is nothing to draw',
    outside: 'Nothing shows, because all of the drawing lies outside this area',
    invisible: 'Nothing shows, because everything is marked as invisible or has no ink',
    faint: 'Most lines and text are faint against the background',
    off: `Nothing shows, because ${named} ${is} off`,
    frozen: `Nothing shows, because ${named} ${is} frozen`,
    'not plotted': `Nothing shows, because ${named} ${does} not plot`,
    'lost lines': `Lines or text on ${named} have the background's colour, or nearly`,
    'lost fills': `Fills on ${named} have the background's colour, or nearly`,
  }[unseen.cause];
}

const USUAL_REMEDIES: Remedies = { off: 'Use LAYER On', frozen: 'Use LAYER Thaw' };

/** A line for each cause, with its remedy. */
export function unseenWarnings(list: DisplayList, frame: Frame, remedies: Remedies): string[] {
  return unseenIn(list, frame).map((unseen) =>
    [causeOf(unseen), remedies[unseen.cause] ?? USUAL_REMEDIES[unseen.cause]].filter(Boolean).join('. '),
  );
}
