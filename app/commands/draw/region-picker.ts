import type { Region } from '../../editing/regions';
import { defaultGap, OpenBoundary, RegionFinder } from '../../editing/regions';
import { Scan, sharesIn } from '../../editing/scan-regions';
import { pointAt } from '../../geometry/curve';
import { loopThrough, signedArea } from '../../geometry/loops';
import { normalField, planeOf } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { dot, scale } from '../../geometry/vector';
import type { Ask } from '../../interaction/ask';
import { propertyText } from '../../interaction/input/property-text';
import type { Click } from '../../interaction/prompt';
import { notBelowZero } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import { entriesOfKind } from '../../model/document/entity-table';
import type { Hatch } from '../../model/entities/hatch';
import { recordOfCurve } from '../../model/records/curve-record';
import { BASE_LAYER, findNamed, readoutSettingsOf, unitMmOf } from '../../model/records/tables';
import { textureOf } from '../../render/scene/textures';

/** Finds the region round a picked point: among the drawing's curves, or else in the scan that lies under it. */
export class RegionPicker {
  private readonly finders = new Map<string, RegionFinder>();
  private readonly scans = new Map<string, Scan>();

  constructor(
    private readonly workspace: Workspace,
    private readonly finder = workspace.finder,
  ) {}

  get gap(): number {
    return this.workspace.memory.hatchGap ?? defaultGap(this.finder);
  }

  async askForGap(ask: Ask): Promise<void> {
    this.workspace.memory.hatchGap = await ask.length('Widest gap to bridge', {
      fallback: this.gap,
      refuse: notBelowZero,
    });
  }

  /** A region of a scan has no entities round it. */
  at(point: Vec3): Region[] {
    const { drawn, scan } = this.sourcesAt(point);
    if (!scan) return drawn ? [drawn] : [];
    const { corners } = scan.at(point) ?? {};
    const loop = loopThrough(corners ?? []);
    const area = Math.abs(signedArea(loop, this.workspace.workNormal));
    return corners
      ? [{ source: { seed: point, outer: [], inner: [] }, loops: [loop.map((side) => recordOfCurve(side))], area }]
      : [];
  }

  /** Says why a click has no region, and points out the opening. */
  readonly refuse = ({ at }: Click): string | false => {
    const { workspace } = this;
    const { scan } = this.sourcesAt(at);
    workspace.flags = [];
    workspace.floodFill = scan?.at(at)?.fill ?? workspace.floodFill;
    if (this.at(at).length > 0) return false;
    if (!scan) {
      const fault = this.finderFor(at).faultAt(at);
      if (fault instanceof OpenBoundary) workspace.flags = [pointAt(fault.opening, 0), pointAt(fault.opening, 1)];
      return fault.message;
    }
    const leak = scan.at(at)?.fill.reachesEdge ? scan.leakAt(at) : undefined;
    if (!leak) return 'That point is on a line of the scan, or in a space that is narrower than the Gap';
    workspace.flags = [leak.at];
    const width = propertyText('length', Number(leak.width.toPrecision(2)), readoutSettingsOf(workspace.tables));
    return `The fill leaks out of the scan at the marked opening, which is about ${width} wide; raise the Gap above that`;
  };

  private finderFor(at: Vec3): RegionFinder {
    const normal = this.workspace.workNormal;
    const key = [this.gap, dot(at, normal), ...normal].join();
    const found =
      this.finders.get(key) ?? new RegionFinder(this.finder, planeOf(normal, scale(normal, dot(at, normal))), this.gap);
    this.finders.set(key, found);
    return found;
  }

  /** What has been drawn over a scan comes before the scan, but its own frame does not. */
  private sourcesAt(at: Vec3): { drawn?: Region; scan?: Scan } {
    const { workspace, gap } = this;
    const drawn = this.finderFor(at).at(at);
    const [id, image] =
      entriesOfKind(workspace.entities, 'image').findLast(
        ([each, entity]) =>
          workspace.stateOf(each) !== 'hidden' && sharesIn(entity, at).every((share) => share > 0 && share < 1),
      ) ?? [];
    const file = image && findNamed(workspace.tables.images, image.file);
    const texture = file && textureOf(file);
    if (id === undefined || !image || !texture || (drawn && !drawn.source.outer.includes(id))) return { drawn };
    const scan = this.scans.get(`${id} ${gap}`) ?? new Scan(image, texture, gap, unitMmOf(workspace.tables));
    this.scans.set(`${id} ${gap}`, scan);
    return { scan };
  }
}

/** A light tone over a region, to show what will be taken. */
export const veilOver = (loops: Hatch['loops'], { workNormal }: Workspace): Hatch => ({
  kind: 'hatch',
  layer: BASE_LAYER,
  loops,
  colour: 150,
  transparency: 0.7,
  ...normalField(workNormal),
});
