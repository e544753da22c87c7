/** What acad-ts leaves unread of dimensions: a style's arrow block, and jogged radii. */

import * as acad from '@node-projects/acad-ts';

const JOGGED = 'LARGE_RADIAL_DIMENSION';

export class JoggedDimension extends acad.DimensionRadius {
  shownCentre = new acad.XYZ(0, 0, 0);
  jog = new acad.XYZ(0, 0, 0);

  override get objectName(): string {
    return JOGGED;
  }
}

/** The private members of acad-ts that are used here. The tests of DWG dimensions fail if they change. */
interface ObjectReader {
  readonly _objectReader: { read3BitDouble(): acad.XYZ; readBitDouble(): number };
  _readUnknownEntity(dxfClass: acad.DxfClass): unknown;
  _readCommonDimensionData(template: acad.CadDimensionTemplate): void;
  _readCommonDimensionHandles(template: acad.CadDimensionTemplate): void;
}

interface StyleTemplate {
  readonly cadObject: acad.DimensionStyle;
  readonly dimblk: number | null;
  readonly dimbL_Name: string | null;
  getTableReference(builder: unknown, handle: number | null, name: string, type: unknown): acad.BlockRecord | null;
  _build(builder: unknown): void;
}

const reader = acad.DwgObjectReader.prototype as unknown as ObjectReader;
const readUnknownEntity = reader._readUnknownEntity;
reader._readUnknownEntity = function (this: ObjectReader, dxfClass): unknown {
  if (dxfClass.dxfName !== JOGGED) return readUnknownEntity.call(this, dxfClass);
  const dimension = new JoggedDimension();
  const template = new acad.CadDimensionTemplate(dimension);
  const bits = this._objectReader;
  this._readCommonDimensionData(template);
  dimension.definitionPoint = bits.read3BitDouble();
  dimension.angleVertex = bits.read3BitDouble();
  dimension.leaderLength = bits.readBitDouble();
  dimension.shownCentre = bits.read3BitDouble();
  dimension.jog = bits.read3BitDouble();
  this._readCommonDimensionHandles(template);
  return template;
};

const styleTemplate = acad.CadDimensionStyleTemplate.prototype as unknown as StyleTemplate;
const buildStyle = styleTemplate._build;
styleTemplate._build = function (this: StyleTemplate, builder): void {
  buildStyle.call(this, builder);
  const block = this.getTableReference(builder, this.dimblk, this.dimbL_Name ?? '', acad.BlockRecord);
  if (block) this.cadObject.arrowBlock = block;
};
