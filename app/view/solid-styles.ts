/** Draws a view that has sections, or solids in a style other than wireframe. */

import type { ClipWindow } from '../clip/window';
import { toRgba } from '../document/colour';
import type { EntityId } from '../document/entity-table';
import { identity } from '../geometry/matrix';
import { toleranceIn } from '../geometry/tolerance';
import { LIGHT, PAINT, WRITE_DEPTH } from '../raster/protocol';
import type { Rasterizer } from '../raster/rasterizer';
import type { Rgba } from '../raster/rgba';
import { BLACK, channelOf, faded, mix, rgba, WHITE } from '../raster/rgba';
import { Recent, remembered } from '../remembered';
import type { DisplayList } from '../scene/display-list';
import { BODY, LINE, STROKE } from '../scene/ops';
import type { SpatialIndex } from '../scene/spatial-index';
import type { Wire } from '../scene/wire';
import { outlineWireOf, wireOf, wireOfSeams } from '../scene/wire';
import type { Body } from '../solid/body';
import type { Assembly, Piece } from '../visibility/assembly';
import { assemblyOf, eyeIn } from '../visibility/assembly';
import { DepthSort } from '../visibility/depth-sort';
import type { Piercing } from '../visibility/piercings';
import { piercingsOf } from '../visibility/piercings';
import type { PlacedBody } from '../visibility/placements';
import { solidsIn } from '../visibility/placements';
import type { View } from './camera';
import { eyeOf, pictureToClip, pixelsPerUnit } from './camera';
import type { Depth } from './depth';
import { depthOf } from './depth';
import type { ExactView } from './exact-view';
import { removesLines } from './exact-view';
import { FacePainter } from './face-painter';
import type { Pen, RenderSettings } from './render-settings';
import { MM_PER_INCH } from './render-settings';
import type { TraceOptions } from './trace/tracer';
import { Tracer } from './trace/tracer';

/** What a solid of the automatic colour is made of. */
const STEEL = rgba(180, 194, 220);
const SEE_THROUGH_OPACITY = 0.35;
const HIDDEN_DASHES_MM = [2, -1.2];
const UNMOVED = identity();

const isPlain = (code: number): boolean => code !== BODY;
const isCurve = (code: number): boolean => code === LINE || code === STROKE;

const chordWires = remembered<Body | Piercing, Wire>();
const chordsOf = (source: Body | Piercing): Wire => chordWires(source, () => wireOfSeams([source], true));
const sorts = remembered<Assembly, Recent<DepthSort>>();

export function needsSolidStyles(list: DisplayList, { view, settings }: Scene): boolean {
  const { style = 'wireframe', sections = [] } = view;
  return sections.length > 0 || (style !== 'wireframe' && solidsIn(list, settings.plotting).placements.length > 0);
}

export interface Scene {
  readonly view: View;
  readonly settings: RenderSettings;
  readonly selection?: { readonly ids: Uint32Array; readonly colour: Rgba };
  /** For the styles that remove lines. Without it the z-buffer stands in. */
  readonly exact?: ExactView;
}

export class SolidStyles {
  private readonly placements: readonly PlacedBody[];
  private readonly assembly: Assembly;
  private readonly depth: Depth;
  private readonly options: TraceOptions;
  private readonly faces: FacePainter;
  private readonly selected: ReadonlySet<EntityId>;

  constructor(
    private readonly list: DisplayList,
    private readonly index: SpatialIndex,
    private readonly scene: Scene,
    private readonly rasterizer: Rasterizer,
    options: TraceOptions & { readonly scissor: ClipWindow },
  ) {
    const { view, settings, selection } = scene;
    const solids = solidsIn(list, settings.plotting);
    this.placements = solids.placements;
    this.assembly = assemblyOf(solids, view.sections);
    this.depth = depthOf(view);
    this.options = { ...options, worldToClip: this.depth.worldToClip, sections: undefined };
    this.faces = new FacePainter(rasterizer, view, this.depth, options.scissor);
    this.selected = new Set(selection?.ids);
  }

  draw(): void {
    const { style = 'wireframe' } = this.scene.view;
    if (style === 'wireframe') {
      this.plain({});
      this.edges((pen) => pen, true);
      this.caps((pen) => pen);
    } else if (removesLines(style)) this.withLinesRemoved(style === 'hidden-dashed');
    else this.shaded(style === 'see-through');
    this.rasterizer.depthTest = undefined;
  }

  private withLinesRemoved(dashed: boolean): void {
    const { rasterizer, depth } = this;
    const { settings, exact, view } = this.scene;
    // Painting the background again covers the grid.
    const action = WRITE_DEPTH | (channelOf(settings.background, 3) === 255 ? PAINT : 0);
    for (const piece of this.assembly.pieces) this.faces.piece(piece, action, settings.background, true);
    const unitsPerMm = settings.dpi / MM_PER_INCH / pixelsPerUnit(view);
    const dashes = HIDDEN_DASHES_MM.map((length) => length * unitsPerMm);
    const behind = (pen: Pen): Pen => ({
      ...pen,
      lineColour: settings.mono || !settings.antialias ? pen.lineColour : faded(pen.lineColour, 0.7),
      widthPx: Math.max(pen.widthPx / 2, 1),
      dashes: pen.dashes.length > 0 ? pen.dashes : dashes,
    });
    rasterizer.depthTest = { ...depth, hidden: true };
    if (dashed) this.plain({ wants: isCurve, restyle: behind });
    if (dashed && !exact) this.edges(behind);
    rasterizer.depthTest = depth;
    this.plain({});
    this.caps((pen) => pen);
    if (!exact) this.edges((pen) => pen);
    rasterizer.depthTest = undefined;
    const tracer = new Tracer(this.list, rasterizer, { ...this.options, worldToClip: pictureToClip(view) });
    for (const { owner, hidden, wire } of exact ?? []) {
      const pen = tracer.penFor(this.placements[owner].style) as Pen;
      tracer.traceWire(wire, UNMOVED, hidden ? behind(pen) : pen);
    }
  }

  private shaded(seeThrough: boolean): void {
    const { rasterizer, faces, assembly } = this;
    const { settings, view } = this.scene;
    const colours = this.placements.map((placement) =>
      faded(this.colourOf(placement), seeThrough ? SEE_THROUGH_OPACITY : 1),
    );
    const isClear = ({ owner }: Piece): boolean => channelOf(colours[owner], 3) < 255;
    const clear = assembly.pieces.filter(isClear);
    const dark = (pen: Pen, owner: number): Pen =>
      channelOf(colours[owner], 3) < 160
        ? pen
        : { ...pen, lineColour: mix(colours[owner] | BLACK, BLACK, settings.mono ? 1 : 0.86) };
    for (const piece of assembly.pieces)
      if (!isClear(piece)) faces.piece(piece, WRITE_DEPTH | PAINT | LIGHT, colours[piece.owner], settings.mono);
    rasterizer.depthTest = this.depth;
    if (clear.length > 0) {
      this.edges((pen) => ({ ...pen, widthPx: Math.max(pen.widthPx / 2, 1), lineColour: faded(pen.lineColour, 0.6) }));
      const known = sorts(assembly, () => new Recent(2));
      const sort = known.getOr(
        clear.map(({ owner }) => owner).join(),
        () => new DepthSort(clear, toleranceIn(assembly.box)),
      );
      for (const face of sort.fromTheBack(eyeOf(view.camera)))
        faces.face(face, PAINT | LIGHT, colours[face.piece.owner], settings.mono);
    }
    this.plain({});
    for (const piece of clear) faces.piece(piece, WRITE_DEPTH, BLACK, true);
    this.caps(dark);
    this.edges(dark);
  }

  private colourOf({ style, id }: PlacedBody): Rgba {
    const { settings, selection } = this.scene;
    const own = settings.mono ? WHITE : toRgba(style.colour, STEEL);
    return faded(selection && this.selected.has(id) ? mix(own, selection.colour, 0.45) : own, 1 - style.transparency);
  }

  private plain(options: Partial<TraceOptions>): void {
    const { sections } = this.scene.view;
    new Tracer(this.list, this.rasterizer, { ...this.options, wants: isPlain, sections, ...options }).traceAll(
      this.index,
    );
  }

  private caps(restyle: (pen: Pen, owner: number) => Pen): void {
    const tracer = new Tracer(this.list, this.rasterizer, this.options);
    for (const { caps, owner } of this.assembly.pieces) {
      const pen = caps && restyle(tracer.penFor(this.placements[owner].style) as Pen, owner);
      if (pen) tracer.traceWire(caps, UNMOVED, { ...pen, widthPx: Math.max(pen.widthPx / 2, 1) });
    }
  }

  private edges(restyle: (pen: Pen, owner: number) => Pen, wireframe = false): void {
    const tracer = new Tracer(this.list, this.rasterizer, this.options);
    const penFor = (owner: number): Pen => restyle(tracer.penFor(this.placements[owner].style) as Pen, owner);
    const eye = eyeOf(this.scene.view.camera);
    for (const piece of this.assembly.pieces) {
      if (!tracer.mayShow(piece.box)) continue;
      const { body, toWorld } = piece;
      const pen = penFor(piece.owner);
      tracer.traceWire(wireframe ? wireOf(body) : chordsOf(body), toWorld, pen);
      tracer.traceWire(outlineWireOf(body, eyeIn(piece, eye), !wireframe), toWorld, pen);
    }
    for (const piercing of wireframe ? [] : piercingsOf(this.assembly))
      tracer.traceWire(chordsOf(piercing), UNMOVED, penFor(piercing.owner));
  }
}
