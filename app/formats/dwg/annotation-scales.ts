/** Reads the scale and the position from the context objects of annotative entities, most of which acad-ts passes over. */

import * as acad from '@node-projects/acad-ts';
import type { DwgPairs } from './tags';

/** The parts of acad-ts's reader that are used here, which it does not declare. */
interface ObjectReader {
  readonly _classes: Map<number, { readonly dxfName: string }>;
  readonly _objectReader: {
    readBit(): boolean;
    readBitShort(): number;
    readBitLong(): number;
    readBitDouble(): number;
    read2RawDouble(): acad.XY;
    read3BitDouble(): acad.XYZ;
  };
  _handleReference(): number;
  _readCommonNonEntityData(template: object): void;
  _readUnlistedType(classNumber: number): object | null;
}

type Bits = ObjectReader['_objectReader'];

function textPoints(bits: Bits): DwgPairs {
  bits.readBitShort();
  bits.readBitDouble();
  return [10, bits.read2RawDouble(), 11, bits.read2RawDouble()];
}

function mtextPoints(bits: Bits): DwgPairs {
  bits.readBitLong();
  return [10, bits.read3BitDouble(), 11, bits.read3BitDouble()];
}

function insertPoints(bits: Bits): DwgPairs {
  bits.readBitDouble();
  return [10, bits.read3BitDouble()];
}

/** Between the text's place and the dimension line's lie the text's rotation and the flags of its fit and its arrows. */
function dimensionPoints(bits: Bits): DwgPairs {
  const skip = (count: number): void => {
    for (let i = 0; i < count; i++) bits.readBit();
  };
  const text = bits.read2RawDouble();
  skip(1);
  bits.readBitDouble();
  skip(6 + 8 + 3);
  return [10, text, 11, bits.read3BitDouble()];
}

const READERS: readonly [name: RegExp, pointsIn: (bits: Bits) => DwgPairs][] = [
  [/^ACDB_TEXTOBJECTCONTEXTDATA_CLASS$/, textPoints],
  [/^ACDB_MTEXTOBJECTCONTEXTDATA_CLASS$/, mtextPoints],
  [/^ACDB_BLKREFOBJECTCONTEXTDATA_CLASS$/, insertPoints],
  [/^ACDB_\w+DIM\w*OBJECTCONTEXTDATA_CLASS$/, dimensionPoints],
  [/^ACDB_(M?LEADEROBJECT|FCFOBJECT|HATCHSCALE)CONTEXTDATA_CLASS$/, () => []],
];

class ScaleContext extends acad.AnnotScaleObjectContextData {
  points: DwgPairs = [];
  scaleHandle = 0;

  constructor(private readonly type: string) {
    super();
  }

  override get objectName(): string {
    return this.type;
  }
}

const prototype = acad.DwgObjectReader.prototype as unknown as ObjectReader;
const readOthers = prototype._readUnlistedType;

prototype._readUnlistedType = function (this: ObjectReader, classNumber): object | null {
  const name = this._classes.get(classNumber)?.dxfName ?? '';
  const [, pointsIn] = READERS.find(([pattern]) => pattern.test(name)) ?? [];
  if (!pointsIn) return readOthers.call(this, classNumber);
  const context = new ScaleContext(name);
  const template = new acad.CadAnnotScaleObjectContextDataTemplate(context);
  this._readCommonNonEntityData(template);
  context.version = this._objectReader.readBitShort();
  context.default = this._objectReader.readBit();
  context.scaleHandle = this._handleReference();
  context.points = pointsIn(this._objectReader);
  return template;
};

/** The empty subclass keeps a context from being carried, since it is not whole. */
export function contextPairs(object: acad.CadObject): DwgPairs | undefined {
  if (!(object instanceof ScaleContext)) return undefined;
  const scale = object.scaleHandle.toString(16);
  return [100, '', 290, object.default, 100, 'AcDbAnnotScaleObjectContextData', 340, scale, ...object.points];
}
