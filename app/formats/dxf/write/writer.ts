/** Writes a drawing as DXF text, a chunk at a time. What the format cannot hold is noted in the report. */

import { Report } from '../../../base/report';
import { exploded } from '../../../editing/explode';
import { withReferencesEmptied } from '../../../editing/external-references';
import { unusedIn, withoutRecords } from '../../../editing/tables';
import type { Box } from '../../../geometry/box';
import { ORIGIN } from '../../../geometry/vector';
import { blockNameOf } from '../../../model/document/blocks';
import type { Block, Drawing } from '../../../model/document/drawing';
import { entitiesIn } from '../../../model/document/entity-table';
import { FOREIGN_PICTURE_PREFIX } from '../../../model/entities/foreign';
import type { Entity, KindName } from '../../../model/entities/registry';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import { SUPPLIED_DIMENSION_STYLES } from '../../../model/records/dimension-style';
import { withIdentityOf, withoutIdentity } from '../../../model/records/identity';
import { BASE_LAYER, findNamed, type ImageFile, nameKey } from '../../../model/records/tables';
import type { SheetFacts } from '../../../render/frame/title-block';
import type { Compiler } from '../../../render/scene/compiler';
import { extentsOf } from '../../../render/scene/extents';
import type { Bytes, Written } from '../../written';
import { digestOf } from '../foreign-rules';
import { BLOCK_FLAGS } from '../group-codes';
import { MAPPINGS } from '../mappings';
import type { DxfVersion } from '../versions';
import { withoutCycles } from './block-cycles';
import { compoundBlocksOf } from './compounds';
import { WriteContext } from './context';
import { withArrowBlocks } from './dimension-styles';
import type { EntityWriter } from './entity-properties';
import { beginEntity } from './entity-properties';
import { fixedHeightsOf } from './fixed-heights';
import { writeDataStore } from './foreign';
import { ForeignPlan, isEdited } from './foreign-plan';
import { identifyRecords, surveyRecords } from './identities';
import type { Layout } from './layouts';
import { layoutsOf, MODEL_SPACE, writeObjects, writePaperWindow } from './layouts';
import { writeClasses } from './objects';
import { simplerFor } from './simpler';
import { writeHeader, writeTables } from './tables';

const CHUNK_CHARACTERS = 1 << 18;

/** A block, or the entities of a layout. */
interface Space extends Omit<Block, 'entities'> {
  readonly entities: readonly Entity[];
  readonly layout?: Layout;
}

function writeEntity(entity: Entity, owner: string, box: Box, context: WriteContext): void {
  const simpler = simplerFor(entity, context, box);
  if (!simpler) {
    (MAPPINGS[entity.kind].write as EntityWriter<KindName>)(entity, owner, context);
    return;
  }
  // One of the parts stands for the entity, so that what points to it still finds it.
  const heir = simpler.find(({ handle }) => handle === entity.handle) ?? simpler[0];
  for (const part of simpler)
    writeEntity(part === heir ? withIdentityOf(entity, part) : withoutIdentity(part), owner, box, context);
}

function* writeEntities({ name, entities, layout }: Space, box: Box, context: WriteContext): Generator<Bytes> {
  const owner = context.handleOf(`BLOCK_RECORD ${name}`);
  context.paperUnits = layout?.units;
  context.plotScale = layout?.plotScale;
  if (layout && (entities.length > 0 || layout.record.foreign?.parts?.VIEWPORT))
    writePaperWindow(layout, owner, context);
  for (const entity of entities) {
    writeEntity(entity, owner, box, context);
    if (context.out.length > CHUNK_CHARACTERS) yield context.out.take();
  }
  context.paperUnits = context.plotScale = undefined;
}

/** The entities of the model and of the first layout have a section of their own, and their blocks are left empty. */
function* writeBlock(block: Space, isEmpty: boolean, box: Box, context: WriteContext): Generator<Bytes> {
  const { name, base, entities, external } = block;
  const owner = context.handleOf(`BLOCK_RECORD ${name}`);
  const hasAttributes = !isEmpty && entities.some((entity) => entity.kind === 'text' && entity.attribute);
  const flags =
    (/^\*[DTU]/.test(name) ? BLOCK_FLAGS.anonymous : 0) |
    (hasAttributes ? BLOCK_FLAGS.attributes : 0) |
    (external ? BLOCK_FLAGS.external | BLOCK_FLAGS.resolved : 0) |
    (external?.isOverlay ? BLOCK_FLAGS.overlay : 0);
  const placed = context.placedOf(`BLOCK ${name}`);
  beginEntity('BLOCK', { layer: BASE_LAYER }, owner, context, placed);
  context.out.carry(context.records.carriedGroups(placed, 'BLOCK'));
  context.out.put(100, 'AcDbBlockBegin', 2, name, 70, flags, 10, base, 3, name, 1, external?.path ?? '');
  if (!isEmpty) yield* writeEntities(block, box, context);
  beginEntity('ENDBLK', { layer: BASE_LAYER }, owner, context);
  context.out.put(100, 'AcDbBlockEnd');
}

/** Each dimension gets a block of its own, in the coordinates that it stands in now. */
function picturesOf(spaces: readonly Space[], context: WriteContext): Space[] {
  const { pictures, drawing, fonts } = context;
  return spaces.flatMap(({ entities, layout }) =>
    entities.flatMap((entity) => {
      if (entity.kind !== 'dimension' || !entity.definition || pictures.has(entity)) return [];
      const name = `*D${pictures.size + 1}`;
      pictures.set(entity, name);
      return [
        {
          name,
          base: ORIGIN,
          entities:
            exploded(entity, { ...drawing, paperUnits: layout?.units, plotScale: layout?.plotScale }, fonts) ?? [],
        },
      ];
    }),
  );
}

/** An imported drawing is given the supplied dimension styles to choose from. Those that were left alone do not go back. */
function withoutSuppliedStyles(drawing: Drawing): Drawing {
  const { greatestHandle = Infinity } = drawing.foreign ?? {};
  const isAdded = (style: DimensionStyle, i: number): boolean =>
    i > 0 &&
    (style.handle ?? 0) > greatestHandle &&
    SUPPLIED_DIMENSION_STYLES.some((each) => each.name === style.name && digestOf(each) === digestOf(style));
  const added = drawing.dimensionStyles.filter(isAdded);
  if (added.length === 0) return drawing;
  const unused = unusedIn(drawing, 'dimensionStyles');
  return withoutRecords(
    drawing,
    'dimensionStyles',
    added.filter((style) => unused.includes(style)),
  );
}

/** The warnings are complete once all the chunks have been taken. */
export function writeDxf(
  given: Drawing,
  compiler: Compiler,
  version: DxfVersion,
  facts: SheetFacts,
  isForDwg = false,
): Written {
  const list = compiler.listOf(given);
  const box = extentsOf(list);
  const report = new Report();
  const old = version === 'r12';
  const { drawing: whole, layouts } = old ? { drawing: given, layouts: [] } : layoutsOf(given, compiler, facts, report);
  const drawing = withArrowBlocks(withReferencesEmptied(withoutSuppliedStyles(whole)));
  const plan = new ForeignPlan(drawing.foreign, version, report, isForDwg);
  const held = (entities: readonly Entity[]): Entity[] =>
    entities.flatMap((entity) => (entity.kind === 'foreign' ? (plan.standingFor(entity) ?? []) : entity));
  for (const { name } of given.settings.layerStates ?? [])
    report.noteName('Left out the saved layer states {names}', `"${name}"`);
  if (old && given.sheets.length > 0)
    report.note('Left out the sheets, since R12 has no layouts; a sheet can be exported flat');

  const model = {
    name: MODEL_SPACE,
    base: ORIGIN,
    entities: held(entitiesIn(drawing.entities)),
  };
  const papers = layouts.map(
    (layout): Space => ({ name: layout.block, base: ORIGIN, entities: held(layout.entities), layout }),
  );
  const isPicture = (name: string): boolean => /^\*[DT]/i.test(name) || name.startsWith(FOREIGN_PICTURE_PREFIX);
  const blocksHeld = withoutCycles(drawing.blocks, report).map((block) => ({
    ...block,
    entities: held(entitiesIn(block.entities)),
  }));
  const all = [model, ...papers, ...blocksHeld].flatMap(({ entities }) => entities);
  // A dimension's picture is made afresh, and a foreign entity has its own among its groups.
  const needsItsBlock = (entity: Entity): boolean =>
    entity.kind !== 'foreign' && !(entity.kind === 'dimension' && entity.definition);
  const inserted = new Set(all.filter(needsItsBlock).map((entity) => nameKey(blockNameOf(entity) ?? '')));
  const kept = blocksHeld.filter(({ name }) => !isPicture(name) || inserted.has(nameKey(name)));
  const spaces = [model, ...papers, ...kept];
  const contents = { drawing, layouts, blocks: kept, entities: spaces.flatMap(({ entities }) => entities), version };
  surveyRecords(contents, plan, report);
  const isMarked = (entity: Entity): boolean =>
    entity.kind === 'solid' ||
    (entity.kind === 'mesh' && !entity.undrawn) ||
    (entity.kind === 'viewport' && (!entity.foreign || isEdited(entity)));
  const hasOwnData =
    old || !drawing.foreign || layouts.some(({ dashes }) => dashes && dashes.factor !== 1) || all.some(isMarked);
  const context = new WriteContext(drawing, list, compiler.fonts, version, report, plan, hasOwnData);
  identifyRecords(contents, context);
  context.fixedHeights = fixedHeightsOf(drawing, contents.entities, report);
  const { out } = context;
  const own = kept.map((block) => ({ ...block, name: context.nameIn('blocks', block.name) as string }));
  const first: Space[] = [model, ...papers.slice(0, 1)];
  const blocks = [
    ...(old ? [] : first),
    ...papers.slice(1),
    ...own,
    ...picturesOf([model, ...papers, ...own], context),
  ];
  const names = blocks.map(({ name }) => name);
  blocks.push(...compoundBlocksOf(contents.entities, names, context));

  function* chunks(): Generator<Bytes> {
    writeHeader(
      context,
      box,
      all.some((entity) => entity.kind === 'insert' && entity.clip?.frame),
    );
    if (!old) writeClasses(context);
    writeTables(context, box, blocks);
    out.put(0, 'SECTION', 2, 'BLOCKS');
    for (const block of blocks) yield* writeBlock(block, first.includes(block), box, context);
    out.put(0, 'ENDSEC', 0, 'SECTION', 2, 'ENTITIES');
    for (const space of first) yield* writeEntities(space, box, context);
    out.put(0, 'ENDSEC');
    if (!old)
      writeObjects(
        layouts,
        all.some((entity) => entity.kind === 'wipeout' && entity.frame),
        context,
      );
    writeDataStore(context);
    out.put(0, 'EOF');
    yield out.take();
  }
  const images = (): ImageFile[] => [...context.images.keys()].flatMap((name) => findNamed(drawing.images, name) ?? []);
  return { chunks: chunks(), warnings: () => report.lines, images };
}
