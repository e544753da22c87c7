/**
 * Proxy graphics are the picture that an application stores with its own kind of entity, for programs that lack that
 * application. They are a list of commands, each with its length and its number, which draw shapes or set a state.
 */

import * as v from 'valibot';
import { asCurve } from '../../editing/path';
import { identity, type Matrix, multiply, transformVector } from '../../geometry/matrix';
import { isSquarePair, transformCurve } from '../../geometry/transforms';
import { X_AXIS, Y_AXIS } from '../../geometry/vector';
import { type Entity, entitySchema, kindOf } from '../../model/entities/registry';
import { type Appearance, BY_BLOCK } from '../../model/records/appearance';
import { trueColourOver } from '../../model/records/colour';
import { BASE_LAYER } from '../../model/records/tables';
import { PRIMITIVES, type PrimitiveContext } from './primitives';
import { ByteStream } from './streams';

/** Commands name a layer or a linetype by its place in the file's table. */
export interface ProxyTables extends Pick<PrimitiveContext, 'styleOfFont'> {
  nameAt(table: 'LAYER' | 'LTYPE', place: number): string | undefined;
}

export interface ProxyPicture {
  /** They take their entity's properties as a block's members do. */
  readonly members: Entity[];
  /** False where a command was damaged, or clipped what follows it. */
  readonly isWhole: boolean;
  /** The file was saved without graphics, so the picture is only the entity's box and the name of its class. */
  readonly isPlaceholder: boolean;
}

const [COLOUR, LAYER, LINETYPE, FILL, TRUE_COLOUR, LINEWEIGHT, LINETYPE_SCALE] = [14, 16, 18, 20, 22, 23, 24];
const [NO_GRAPHICS, PUSH_CLIP, PUSH_MATRIX, PUSH_PLANE, POP_MATRIX] = [21, 27, 29, 30, 31];
const LINETYPE_BY_LAYER = 32767;
const HEAD_BYTES = 8;

const indexedColour = (index: number): Appearance['colour'] =>
  index === 0 ? BY_BLOCK : index > 0 && index < 256 ? index : undefined;

/** The high byte says what the others are. */
function packedColour(packed: number): Appearance['colour'] {
  const method = packed >>> 24;
  if (method === 0xc2) return trueColourOver(undefined, packed & 0xffffff);
  return method === 0xc3 ? indexedColour(packed & 0xffff) : method === 0xc0 ? undefined : BY_BLOCK;
}

function appearanceChange(command: number, data: ByteStream, tables: ProxyTables): Partial<Appearance> {
  if (command === COLOUR) return { colour: indexedColour(data.integer()) };
  if (command === TRUE_COLOUR) return { colour: packedColour(data.integer()) };
  if (command === LAYER) return { layer: tables.nameAt('LAYER', data.integer()) ?? BASE_LAYER };
  if (command === LINETYPE_SCALE) return { linetypeScale: Math.abs(data.real()) || undefined };
  if (command !== LINETYPE && command !== LINEWEIGHT) return {};
  const value = data.integer();
  if (command === LINETYPE)
    return { linetype: value === LINETYPE_BY_LAYER ? undefined : (tables.nameAt('LTYPE', value) ?? BY_BLOCK) };
  return { lineweightMm: value === -1 ? undefined : value === -2 ? BY_BLOCK : Math.max(0, value) / 100 };
}

function placed(entity: Entity, m: Matrix): Entity[] {
  const kind = kindOf(entity);
  const curves = kind.curves?.(entity);
  return curves && !isSquarePair(transformVector(m, X_AXIS), transformVector(m, Y_AXIS))
    ? curves.map((curve) => asCurve(entity, transformCurve(curve, m)))
    : [kind.transform(entity, m)];
}

export function readProxyGraphics(bytes: Uint8Array, tables: ProxyTables): ProxyPicture {
  const members: Entity[] = [];
  const matrices: Matrix[] = [];
  let appearance: Appearance = { layer: BASE_LAYER, colour: BY_BLOCK, linetype: BY_BLOCK, lineweightMm: BY_BLOCK };
  let [isFilled, isWhole, isPlaceholder] = [false, true, false];

  function obey(command: number, data: ByteStream): void {
    const m = matrices.at(-1);
    if (command === FILL) isFilled = data.integer() === 1;
    else if (command === NO_GRAPHICS) isPlaceholder = true;
    else if (command === PUSH_CLIP) isWhole = false;
    else if (command === POP_MATRIX) matrices.pop();
    else if (command === PUSH_MATRIX || command === PUSH_PLANE)
      matrices.push(multiply(m ?? identity(), Float64Array.from(data.list(16, () => data.real()))));
    else if (command in PRIMITIVES)
      for (const shape of PRIMITIVES[command](data, { isFilled, styleOfFont: tables.styleOfFont })) {
        const entity = { ...shape, ...appearance } as Entity;
        const isSound = (each: Entity): boolean => v.is(entitySchema, each);
        const parts = m && isSound(entity) ? placed(entity, m) : [entity];
        if (parts.every(isSound)) members.push(...parts);
        else isWhole = false;
      }
    else appearance = { ...appearance, ...appearanceChange(command, data, tables) };
  }

  for (let at = HEAD_BYTES; at + HEAD_BYTES <= bytes.length; ) {
    const head = new ByteStream(bytes.subarray(at));
    const [length, command] = [head.integer(), head.integer()];
    if (length < HEAD_BYTES || at + length > bytes.length) return { members, isWhole: false, isPlaceholder };
    try {
      obey(command, new ByteStream(bytes.subarray(at + HEAD_BYTES, at + length)));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      isWhole = false;
    }
    at += length;
  }
  return { members, isWhole, isPlaceholder };
}
