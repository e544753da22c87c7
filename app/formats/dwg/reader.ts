/**
 * Reads DWG through acad-ts. Its objects are given to the DXF reader's builder as the groups that they would have
 * there, so the two formats cannot come out differently. It holds the whole file in memory.
 */

import * as acad from '@node-projects/acad-ts';
import { joinAll } from '../../base/encoding';
import { messageOf } from '../../base/errors';
import { FileError } from '../../base/file-error';
import { toDegrees } from '../../geometry/angle';
import { AUTOMATIC } from '../../model/records/colour';
import { DrawingBuilder } from '../dxf/read/builder';
import type { DrawingReader } from '../reader';
import { dimensionStylePairs } from './dimensions';
import { entityPairs } from './entities';
import { headerPairs, propertyPairs } from './header';
import { objectPairs, WHOLE_TYPES } from './objects';
import type { DwgPairs } from './tags';
import { colourPairs, extendedPairs, hexOf, linkPairs, putPairs } from './tags';

const OLDEST = 'AC1014';
/** In acad-ts's messages, the types from 37 to 39 are the region, the solid and the body. */
const ACIS_FAILURE = /^Could not read 3[789] /;

// A DWG has each attribute where it is seen already, and acad-ts would move it by its insert once more.
acad.Insert.prototype.applyAttributeTransform = () => {};

// biome-ignore format: a table a few lines
function tablePairs(document: acad.CadDocument): DwgPairs {
  const table = <T extends acad.TableEntry>(entries: acad.Table<T> | null, pairsOf: (entry: T) => DwgPairs): DwgPairs =>
    [...(entries ?? [])].flatMap((entry, i) => [
      ...(entries && i === 0 ? [0, 'TABLE', 2, entry.objectName, 5, hexOf(entries), ...linkPairs(entries), 100, 'AcDbSymbolTable'] : []),
      0, entry.objectName, entry instanceof acad.DimensionStyle ? 105 : 5, hexOf(entry), ...linkPairs(entry), 100, 'AcDbSymbolTableRecord', 100, entry.subclassMarker, 2, entry instanceof acad.TextStyle && entry.isShapeFile ? '' : entry.name, ...pairsOf(entry), ...extendedPairs(entry)]);
  return [
    ...table(document.lineTypes, ({ description, segments }) => [
      3, description,
      ...segments.flatMap((dash) => [
        49, dash.length, 74, dash.shapeFlags, 75, dash.shapeNumber, 340, hexOf(dash.style), 46, dash.scale,
        50, toDegrees(dash.rotation), 44, dash.offset.x, 45, dash.offset.y, 9, dash.text,
      ]),
    ]),
    ...table(document.layers, ({ color, isOn, layerFlags, lineType, lineWeight, plotFlag }) => [
      62, (isOn ? 1 : -1) * (color.isTrueColor ? AUTOMATIC : color.index), ...colourPairs(color), 70, layerFlags,
      6, lineType?.name, 370, lineWeight, 290, plotFlag,
    ]),
    ...table(document.textStyles, (style) => [70, style.flags, 3, style.filename, 4, style.bigFontFilename, 40, style.height, 41, style.width, 42, style.lastHeight, 50, toDegrees(style.obliqueAngle), 71, style.mirrorFlag]),
    ...table(document.views, (view) => [
      70, view.flags, 10, view.center, 11, view.direction, 12, view.target, 40, view.height, 41, view.width,
      42, view.lensLength, 50, toDegrees(view.angle), 71, view.viewMode, 281, view.renderMode,
    ]),
    ...table(document.vPorts, (port) => [
      12, port.center, 16, port.direction, 17, port.target, 40, port.viewHeight, 41, port.aspectRatio,
      42, port.lensLength, 51, toDegrees(port.twistAngle), 71, port.viewMode, 281, port.renderMode,
    ]),
    ...table(document.dimensionStyles, dimensionStylePairs),
    ...table(document.blockRecords, () => []),
    ...table(document.appIds, () => []),
    ...table(document.uCSs, (ucs) => [70, 0, 10, ucs.origin, 11, ucs.xAxis, 12, ucs.yAxis, 79, 0, 146, ucs.elevation]),
  ];
}

function putDocument(document: acad.CadDocument, builder: DrawingBuilder): void {
  const put = (pairs: DwgPairs): void => putPairs(builder, pairs);
  const blocks = [...(document.blockRecords ?? [])];
  put([0, 'SECTION', 2, 'HEADER', ...headerPairs(document), ...propertyPairs(document), 0, 'ENDSEC']);
  put([0, 'SECTION', 2, 'TABLES', ...tablePairs(document), 0, 'ENDSEC', 0, 'SECTION', 2, 'BLOCKS']);
  const { layers, lineTypes, textStyles, dimensionStyles, views, vPorts, uCSs } = document;
  const owners: acad.CadObject[] = [
    blocks,
    layers,
    lineTypes,
    textStyles,
    dimensionStyles,
    views,
    vPorts,
    uCSs,
  ].flatMap((table): acad.CadObject[] => [...(table ?? [])]);
  if (layers) owners.push(layers);
  for (const { name, blockEntity: block, entities } of blocks) {
    put([0, 'BLOCK', 2, name, 70, block.flags, 10, block.basePoint, 1, block.xRefPath]);
    for (const entity of entities) {
      put(entityPairs(entity));
      if (entity.xDictionary) owners.push(entity);
      if (entity instanceof acad.Insert) owners.push(...entity.attributes);
      if (
        entity instanceof acad.Spline &&
        entity.controlPoints.length === 0 &&
        entity.knotParametrization !== acad.KnotParametrization.Chord
      )
        builder.report.note('Fitted {n} splines through their points by chord length, and not by their own rule');
    }
  }
  put([0, 'ENDSEC', 0, 'SECTION', 2, 'OBJECTS']);
  const dictionaries = [document.rootDictionary, ...owners.map(({ xDictionary }) => xDictionary)];
  for (const pairs of objectPairs(dictionaries.filter((dictionary) => dictionary !== null))) put(pairs);
  builder.identities.reserve((document.header?.handleSeed ?? 1) - 1);
  put([0, 'ENDSEC', 0, 'EOF']);
}

export class DwgReader implements DrawingReader {
  private readonly chunks: Uint8Array[] = [];

  push(chunk: Uint8Array): void {
    this.chunks.push(chunk);
  }

  finish(): ReturnType<DrawingReader['finish']> {
    const bytes = joinAll(this.chunks.splice(0));
    if (String.fromCharCode(...bytes.subarray(0, 6)) < OLDEST)
      throw new FileError('this DWG is older than R14, which Casement cannot read; save it as DXF');
    const builder = new DrawingBuilder('', undefined, (type) => WHOLE_TYPES.has(type));
    try {
      const reader = new acad.DwgReader(bytes.buffer, (_, { notificationType, message }) => {
        if (notificationType !== acad.NotificationType.Error) return;
        builder.identities.noteLost(ACIS_FAILURE.test(message) ? 'ACIS solids' : 'unreadable objects');
        builder.report.note(
          ACIS_FAILURE.test(message)
            ? 'Skipped {n} ACIS solids, which Casement does not read'
            : 'Skipped {n} objects that could not be read',
        );
      });
      Object.assign(reader.configuration, {
        keepUnknownEntities: true,
        keepUnknownNonGraphicalObjects: true,
        readSummaryInfo: true,
        ignoreProxyGraphics: false,
      });
      putDocument(reader.read(), builder);
    } catch (error) {
      throw new FileError(
        `this DWG is damaged or cut off${error instanceof TypeError ? '' : `: ${messageOf(error).split('\n')[0].slice(0, 120)}`}`,
      );
    }
    return builder.finish();
  }
}
