/** The lines and colours of solids, for bitmaps and vectors alike. */

import { LruCache, memoize } from '../../base/memoize';
import { identity } from '../../geometry/matrix';
import { toleranceIn } from '../../geometry/tolerance';
import type { View } from '../../model/camera/camera';
import { eyeOf, pictureToClip, pixelsPerUnit } from '../../model/camera/camera';
import type { Depth } from '../../model/camera/depth';
import { depthOf } from '../../model/camera/depth';
import { toRgba } from '../../model/records/colour';
import { inkOfPen, plotPenOf } from '../../model/records/plot-style';
import type { Body } from '../../model/solid/body';
import type { Plotter } from '../../raster/plotter';
import type { Rgba } from '../../raster/rgba';
import { BLACK, channelOf, faded, mix, rgba, WHITE } from '../../raster/rgba';
import type { DisplayList } from '../scene/display-list';
import { BODY, LINE, STROKE } from '../scene/ops';
import type { SpatialIndex } from '../scene/spatial-index';
import type { Wire } from '../scene/wire';
import { silhouetteWireOf, wireOf, wireOfBodyEdges } from '../scene/wire';
import type { Assembly, Piece } from '../visibility/assembly';
import { assemblyOf, eyeIn } from '../visibility/assembly';
import type { SortedFace } from '../visibility/depth-sort';
import { DepthSort } from '../visibility/depth-sort';
import type { IntersectionCurve } from '../visibility/intersection-curves';
import { intersectionCurvesOf } from '../visibility/intersection-curves';
import type { PlacedBody } from '../visibility/placements';
import { solidsIn } from '../visibility/placements';
import type { ExactView } from './exact-view';
import { refinedFor } from './level-of-detail';
import type { PaperSizes, Pen, RenderSettings } from './render-settings';
import { MM_PER_INCH, widthPxOf } from './render-settings';
import type { TraceOptions } from './trace/tracer';
import { Tracer } from './trace/tracer';

export interface Scene {
  readonly view: View;
  readonly settings: RenderSettings;
  readonly selection?: { readonly ids: Uint32Array; readonly colour: Rgba };
  /** Without exact lines, a bitmap hides lines with its z-buffer instead. */
  readonly exact?: ExactView;
  readonly paper?: PaperSizes;
}

export type Restyle = (pen: Pen, owner: number) => Pen;

/** A solid that has the automatic colour is shaded in this one. */
const STEEL = rgba(180, 194, 220);
const SEE_THROUGH_OPACITY = 0.35;
const HIDDEN_DASHES_MM = [2.5, -1];
/** On a sheet, the edges of a solid that has the default weight are the drawing's thick lines. */
export const EDGE_MM = 0.5;
const UNMOVED = identity();

const chordWires = memoize<Body | IntersectionCurve, Wire>();
const chordsOf = (source: Body | IntersectionCurve): Wire => chordWires(source, () => wireOfBodyEdges([source], true));
const sorts = memoize<Assembly, LruCache<DepthSort>>();

export const isPlain = (code: number): boolean => code !== BODY;
export const isCurve = (code: number): boolean => code === LINE || code === STROKE;
const thinned = (pen: Pen): Pen => ({ ...pen, widthPx: Math.max(pen.widthPx / 2, 1) });

export function needsSolidStyles(list: DisplayList, { view, settings, paper }: Scene): boolean {
  const { style = 'wireframe', sections = [] } = view;
  return (
    sections.length > 0 ||
    ((style !== 'wireframe' || paper !== undefined) && solidsIn(list, settings.plotting).placements.length > 0)
  );
}

export class SolidLines {
  readonly assembly: Assembly;
  readonly depth: Depth;
  /** For each placement, the colour of its faces. */
  readonly colours: readonly Rgba[];
  private readonly placements: readonly PlacedBody[];
  private readonly options: TraceOptions;

  constructor(
    private readonly list: DisplayList,
    private readonly index: SpatialIndex,
    private readonly scene: Scene,
    private readonly plotter: Plotter,
    options: TraceOptions,
  ) {
    const { view, settings, selection } = scene;
    const solids = solidsIn(list, settings.plotting);
    const selected = new Set(selection?.ids);
    this.placements = solids.placements;
    const assembly = assemblyOf(solids, view.sections);
    this.assembly = (view.style ?? 'wireframe') === 'wireframe' ? assembly : refinedFor(assembly, view);
    this.depth = depthOf(view);
    this.options = { ...options, worldToClip: this.depth.worldToClip, sections: undefined, restyle: undefined };
    this.colours = solids.placements.map(({ style, id }) => {
      const pen = plotPenOf(settings.plotStyle, style.colour);
      // Black faces would hide their own shading, so a black pen turns them grey.
      const facePen = pen?.colour === '#000000' ? { greyscale: true as const } : pen;
      const own = settings.mono ? WHITE : inkOfPen(facePen, toRgba(style.colour, STEEL), STEEL);
      const opacity = (1 - style.transparency) * (view.style === 'see-through' ? SEE_THROUGH_OPACITY : 1);
      return faded(selection && selected.has(id) ? mix(own, selection.colour, 0.45) : own, opacity);
    });
  }

  /** The pen for what is hidden. */
  readonly behind = (pen: Pen): Pen => {
    const { settings, view, paper } = this.scene;
    const unitsPerMm = settings.dpi / MM_PER_INCH / pixelsPerUnit(view);
    return {
      ...thinned(pen),
      lineColour: settings.mono || paper || !settings.antialias ? pen.lineColour : faded(pen.lineColour, 0.7),
      dashes: pen.dashes.length > 0 ? pen.dashes : HIDDEN_DASHES_MM.map((length) => length * unitsPerMm),
    };
  };

  /** The pen for a line on a lit face. */
  readonly dark: Restyle = (pen, owner) => {
    const face = this.colours[owner];
    const own = this.scene.paper ? thinned(pen) : pen;
    return channelOf(face, 3) < 160
      ? own
      : { ...own, lineColour: mix(face | BLACK, BLACK, this.scene.settings.mono ? 1 : 0.86) };
  };

  readonly faint = (pen: Pen): Pen => ({ ...thinned(pen), lineColour: faded(pen.lineColour, 0.6) });

  fromTheBack(pieces: readonly Piece[]): SortedFace[] {
    const known = sorts(this.assembly, () => new LruCache(2));
    const sort = known.getOr(
      pieces.map(({ owner }) => owner).join(),
      () => new DepthSort(pieces, toleranceIn(this.assembly.box)),
    );
    return sort.fromTheBack(eyeOf(this.scene.view.camera));
  }

  /** Traces every entity that is not a solid. */
  plain(wants = isPlain, restyle = (pen: Pen): Pen => pen): void {
    const { view, paper } = this.scene;
    const options = {
      ...this.options,
      wants,
      sections: view.sections,
      restyle: (pen: Pen) => restyle({ ...pen, hatchFactor: paper?.hatchFactor }),
    };
    new Tracer(this.list, this.plotter, options).traceAll(this.index);
  }

  caps(restyle?: Restyle): void {
    const tracer = new Tracer(this.list, this.plotter, this.options);
    const { paper } = this.scene;
    for (const { caps, owner } of this.assembly.pieces) {
      if (caps)
        tracer.traceWire(caps, UNMOVED, {
          ...thinned(this.penFor(tracer, owner, restyle)),
          hatchFactor: paper && paper.sectionSpacing / caps.spacing,
        });
    }
  }

  /**
   * Traces every edge, visible or not. For a z-buffer, edges follow the triangles and include the intersection curves.
   */
  edges(forDepth: boolean, restyle?: Restyle): void {
    const tracer = new Tracer(this.list, this.plotter, this.options);
    const eye = eyeOf(this.scene.view.camera);
    for (const piece of this.assembly.pieces) {
      if (!tracer.mayShow(piece.box)) continue;
      const { body, toWorld } = piece;
      const pen = this.penFor(tracer, piece.owner, restyle);
      tracer.traceWire(forDepth ? chordsOf(body) : wireOf(body), toWorld, pen);
      tracer.traceWire(silhouetteWireOf(body, eyeIn(piece, eye), forDepth), toWorld, pen);
    }
    for (const intersection of forDepth ? intersectionCurvesOf(this.assembly) : [])
      tracer.traceWire(chordsOf(intersection), UNMOVED, this.penFor(tracer, intersection.owner, restyle));
  }

  exactly(exact: ExactView, restyle?: Restyle): void {
    const tracer = new Tracer(this.list, this.plotter, {
      ...this.options,
      worldToClip: pictureToClip(this.scene.view),
    });
    for (const { owner, hidden, wire } of exact)
      tracer.traceWire(wire, UNMOVED, this.penFor(tracer, owner, hidden ? this.behind : restyle));
  }

  private penFor(tracer: Tracer, owner: number, restyle: Restyle | undefined): Pen {
    const { style } = this.placements[owner];
    const { paper, settings } = this.scene;
    const usual = tracer.penFor(style) as Pen;
    const pen =
      paper && style.lineweightMm === 0 && plotPenOf(settings.plotStyle, style.colour)?.lineweightMm === undefined
        ? { ...usual, widthPx: widthPxOf(EDGE_MM, settings) }
        : usual;
    return restyle ? restyle(pen, owner) : pen;
  }
}
