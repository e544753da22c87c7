/** Writes a drawing as DXF 2018 text, a chunk at a time. What the format cannot hold is noted in the report. */

import { appearanceOf } from '../../../document/appearance';
import { inDrawingOrder, withBlockClosed } from '../../../document/blocks';
import type { Block, Drawing } from '../../../document/drawing';
import { entriesOf } from '../../../document/entity-table';
import { BASE_LAYER, namesOf } from '../../../document/tables';
import { exploded } from '../../../editing/explode';
import type { Entity, KindName } from '../../../entities/registry';
import type { Box } from '../../../geometry/box';
import { pointIn } from '../../../geometry/plane';
import { ORIGIN } from '../../../geometry/vector';
import type { Fonts } from '../../../scene/text/fonts';
import type { Bytes, Written } from '../../written';
import { WriteContext } from './context';
import {
  writeEllipse,
  writeEndless,
  writeHatch,
  writeLine,
  writeMesh,
  writePoint,
  writePolyline,
  writeRound,
  writeSpline,
} from './curves';
import type { EntityWriter } from './looks';
import { beginEntity } from './looks';
import { writeDimension, writeInsert, writeLeader, writeMText, writeText } from './notation';
import { writeHeader, writeObjects, writeTables } from './tables';

const [MODEL_SPACE, PAPER_SPACE] = ['*Model_Space', '*Paper_Space'];
const CHUNK_CHARACTERS = 1 << 18;

const writeFrame: EntityWriter<'image'> = (entity, owner, context) => {
  const vertices = [0, 1, 3, 2].map((corner) => ({ at: pointIn(entity, corner & 1, corner >> 1) }));
  context.report.note('Wrote only the frames of {n} images');
  writePolyline({ ...appearanceOf(entity), kind: 'polyline', vertices, closed: true }, owner, context);
};

const WRITERS: {
  readonly [K in KindName]: (entity: Extract<Entity, { kind: K }>, owner: string, context: WriteContext) => void;
} = {
  line: writeLine,
  polyline: writePolyline,
  circle: writeRound,
  arc: writeRound,
  ellipse: writeEllipse,
  spline: writeSpline,
  point: writePoint,
  xline: writeEndless,
  ray: writeEndless,
  text: writeText,
  mtext: writeMText,
  hatch: writeHatch,
  dimension: writeDimension,
  leader: writeLeader,
  insert: writeInsert,
  image: writeFrame,
  solid: writeMesh,
  mesh: writeMesh,
  viewport: (entity, owner, context) => {
    for (const edge of entity.boundary)
      WRITERS[edge.kind]({ ...appearanceOf(entity), ...edge } as never, owner, context);
  },
};

function* writeEntities(entities: Iterable<Entity>, block: string, context: WriteContext): Generator<Bytes> {
  const owner = context.handleOf(`BLOCK_RECORD ${block}`);
  for (const entity of entities) {
    (WRITERS[entity.kind] as EntityWriter<KindName>)(entity, owner, context);
    if (context.out.length > CHUNK_CHARACTERS) yield context.out.take();
  }
}

function* writeBlock({ name, base, entities }: Block, context: WriteContext): Generator<Bytes> {
  const owner = context.handleOf(`BLOCK_RECORD ${name}`);
  const anonymous = /^\*[DU]/.test(name);
  const hasAttributes = entities.some((entity) => entity.kind === 'text' && entity.attribute);
  beginEntity('BLOCK', { layer: BASE_LAYER }, owner, context);
  context.out.put(
    100,
    'AcDbBlockBegin',
    2,
    name,
    70,
    Number(anonymous) + 2 * Number(hasAttributes),
    10,
    base,
    3,
    name,
    1,
    '',
  );
  yield* writeEntities(entities, name, context);
  beginEntity('ENDBLK', { layer: BASE_LAYER }, owner, context);
  context.out.put(100, 'AcDbBlockEnd');
}

/** `box` is what a reader should first show. The warnings are complete once all the chunks have been taken. */
export function writeDxf(open: Drawing, fonts: Fonts, box: Box): Written {
  const drawing = withBlockClosed(open, true);
  const context = new WriteContext(drawing, fonts);
  const { out, pictures } = context;
  const model = inDrawingOrder(entriesOf(drawing.entities)).map(([, entity]) => entity);
  for (const entity of [model, ...drawing.blocks.map(({ entities }) => entities)].flat())
    if (entity.kind === 'dimension' && entity.definition && !pictures.has(entity))
      pictures.set(entity, `*D${drawing.blocks.length + pictures.size + 1}`);
  const blocks: Block[] = [
    ...[MODEL_SPACE, PAPER_SPACE].map((name) => ({ name, base: ORIGIN, entities: [] })),
    ...drawing.blocks.map((block) => ({ ...block, name: context.nameIn('blocks', block.name) as string })),
    ...[...pictures].map(([dimension, name]) => ({
      name,
      base: ORIGIN,
      entities: exploded(dimension, drawing, fonts) ?? [],
    })),
  ];
  if (drawing.sheets.length > 0) context.report.note('Left out the sheets: only the model is written');
  if (drawing.views.length > 0) context.report.note('Left out the saved views');
  function* chunks(): Generator<Bytes> {
    writeHeader(context, box, context.nameIn('layers', drawing.settings.currentLayer) ?? BASE_LAYER);
    writeTables(context, box, namesOf(blocks));
    out.put(0, 'SECTION', 2, 'BLOCKS');
    for (const block of blocks) yield* writeBlock(block, context);
    out.put(0, 'ENDSEC', 0, 'SECTION', 2, 'ENTITIES');
    yield* writeEntities(model, MODEL_SPACE, context);
    out.put(0, 'ENDSEC');
    writeObjects(context);
    out.put(0, 'EOF');
    yield out.take();
  }
  return { chunks: chunks(), warnings: () => context.report.lines };
}
