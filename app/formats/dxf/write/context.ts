import type { Report } from '../../../base/report';
import type { Vec2 } from '../../../geometry/vector';
import type { Drawing } from '../../../model/document/drawing';
import { referenceOf } from '../../../model/document/external';
import type { Resources } from '../../../model/entities/kind';
import type { Entity } from '../../../model/entities/registry';
import { type ForeignObject, handleIn } from '../../../model/records/foreign';
import type { Identity } from '../../../model/records/identity';
import { BASE_LAYER, nameKey, namesOf } from '../../../model/records/tables';
import type { Unit } from '../../../model/records/units';
import type { Fonts } from '../../../model/text/fonts';
import type { DisplayList } from '../../../render/scene/display-list';
import { SEPARATE_OVERRIDES } from '../dimension-codes';
import { entriesIn, valueIn } from '../foreign-rules';
import { MULTILEADER_VERSION, OWN_APPLICATION } from '../group-codes';
import { hexOf } from '../handles';
import type { DxfVersion } from '../versions';
import { isAtLeast, VERSION_CODES } from '../versions';
import type { ForeignPlan } from './foreign-plan';
import { legalNames, type NamedTable } from './names';
import { type Placed, RecordWriter } from './records';
import { type Pairs, TagWriter } from './tags';

type Table = Exclude<NamedTable, 'sheets' | 'applications'>;

export type StyleType = 'MLEADERSTYLE' | 'MLINESTYLE' | 'TABLESTYLE';

export interface StyleObject {
  readonly type: StyleType;
  readonly name: string;
  readonly handle: string;
  /** The groups of a style that the writer makes. */
  readonly pairs?: Pairs;
}

/** What the parts of one DXF file share while it is written. */
export class WriteContext {
  readonly out: TagWriter;
  readonly records: RecordWriter;
  /** By the key of each, the names of the applications in the APPID table. */
  readonly applications: ReadonlyMap<string, string>;

  private readonly names = new Map<Table, Map<string, string>>();
  private readonly identities = new Map<string, Identity>();
  private readonly placed = new Map<string, Placed>();
  /** By the handle of its block record, the entities that have been written of each space that has a draw order. */
  readonly drawOrders = new Map<string, string[]>();
  /** The groups that were made here, by their spaces and names. */
  readonly groups = new Map<string, { readonly handle: string; readonly members: string[] }>();
  /** The styles that the entities written so far point to. */
  readonly styleObjects = new Map<string, StyleObject>();
  /** The block that holds the picture of each dimension and table. */
  readonly pictures = new Map<Entity, string>();
  /** By its file's name, each image's size and the handles of the reactors that tie it to its entities. */
  readonly images = new Map<string, { readonly sizePx: Vec2; readonly reactors: string[] }>();
  /** By the keys of their names, the text styles that go out with a fixed height. */
  fixedHeights: ReadonlyMap<string, number> = new Map();
  /** Set while the entities of a layout are written. */
  paperUnits: Unit | undefined;
  plotScale: number | undefined;
  /** The entities of the layout that is being written. */
  layoutEntities: readonly Entity[] = [];
  viewportCount = 0;

  constructor(
    readonly drawing: Drawing,
    readonly list: DisplayList,
    readonly fonts: Fonts,
    readonly version: DxfVersion,
    readonly report: Report,
    readonly plan: ForeignPlan,
    /** The file may hold extended data of Casement's own. Without that, it does not name Casement at all. */
    readonly hasOwnData = true,
  ) {
    this.out = new TagWriter(version, report, Math.max(drawing.nextHandle, plan.present.greatest + 1));
    const names = new Map(
      ['ACAD', 'AcCmTransparency', ...(hasOwnData ? [OWN_APPLICATION] : [])].map((name) => [nameKey(name), name]),
    );
    if (version !== 'r12')
      for (const { application } of SEPARATE_OVERRIDES.values()) names.set(nameKey(application), application);
    if (this.marksMultileaders) names.set(nameKey(MULTILEADER_VERSION[0]), MULTILEADER_VERSION[0]);
    for (const [key, name] of plan.applications) if (!names.has(key)) names.set(key, name);
    this.applications = legalNames('applications', [...names.values()], version, report);
    const extendedNames = {
      layer: (name: string): string => this.nameIn('layers', name) ?? BASE_LAYER,
      application: (name: string): string => this.applications.get(nameKey(name)) ?? name,
    };
    this.records = new RecordWriter(this.out, plan, extendedNames, version, report);
  }

  /** The drawing came from a file of the version that is written. */
  get isOwnVersion(): boolean {
    return !this.plan.isForDwg && this.drawing.foreign?.version === VERSION_CODES[this.version];
  }

  /** Not every program reads a text's mask in version 2004, so there it is kept only for a drawing that came so. */
  get hasTextMasks(): boolean {
    return isAtLeast(this.version, this.isOwnVersion ? '2004' : '2007');
  }

  get resources(): Resources {
    return { tables: { ...this.drawing, paperUnits: this.paperUnits, plotScale: this.plotScale }, fonts: this.fonts };
  }

  /** Says which record a key stands for. A key is a DXF type and a name, or the name of one of the writer's own objects. */
  identify(key: string, record: Identity): void {
    this.identities.set(nameKey(key), record);
  }

  /** It is the same for the same key, so that a record can be pointed to before it is written. */
  placedOf(key: string): Placed {
    const placed = this.placed.get(nameKey(key)) ?? this.records.place(this.identities.get(nameKey(key)) ?? {});
    this.placed.set(nameKey(key), placed);
    return placed;
  }

  handleOf(key: string): string {
    return this.placedOf(key).handle;
  }

  /** The foreign object that the root dictionary holds under a name, if it goes into the file. */
  foreignRootEntry(name: string): ForeignObject | undefined {
    const { foreign = {}, objects = [] } = this.placedOf('root');
    const [, handle] = entriesIn(foreign).find(([each]) => each.toUpperCase() === name) ?? [];
    return objects.find((object) => object.handle === handle);
  }

  /** Multileaders and their styles need extended data that tells their form. */
  get marksMultileaders(): boolean {
    return this.version !== 'r12' && !isAtLeast(this.version, '2010');
  }

  /** The plot style that a layer has unless it came with another. */
  get plotStyle(): string {
    const normal = handleIn(valueIn(this.foreignRootEntry('ACAD_PLOTSTYLENAME')?.groups, 340) ?? '');
    return this.plan.carried.has(normal) ? hexOf(normal) : this.handleOf('plot style');
  }

  /** A record's name as DXF allows it; undefined where the table has no such record. */
  nameIn(table: Table, name: string | undefined): string | undefined {
    const prefixOf = (each: string): string | undefined =>
      table === 'blocks' ? undefined : this.nameIn('blocks', referenceOf(each, this.drawing.blocks)?.name);
    const known =
      this.names.get(table) ?? legalNames(table, namesOf(this.drawing[table]), this.version, this.report, prefixOf);
    this.names.set(table, known);
    return known.get(nameKey(name ?? ''));
  }
}
