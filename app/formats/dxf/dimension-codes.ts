/** Where DXF keeps the dimension variables, besides under their codes in a style. */

import { VARIABLES, type VariableName } from '../../model/records/dimension-variables';
import { valueTypeOf } from './group-codes';

/** Before version 2000 a style gives its arrows' blocks by name, under these codes. */
export const BLOCK_NAME_CODES: ReadonlyMap<VariableName, number> = new Map([
  ['BLK', 5],
  ['BLK1', 6],
  ['BLK2', 7],
]);

/** These came with version 2007. An entity overrides each under an application and a code of its own. */
// biome-ignore format: a table
export const SEPARATE_OVERRIDES: ReadonlyMap<VariableName, { readonly application: string; readonly code: number }> = new Map(
  ([
    ['FXL', 'DIMEXT_LENGTH', 378], ['ARCSYM', 'DIMARC_LENGTH_SYMBOL', 379], ['LTYPE', 'DIM_LINETYPE', 380],
    ['LTEX1', 'DIM_EXT1_LINETYPE', 381], ['LTEX2', 'DIM_EXT2_LINETYPE', 382], ['FXLON', 'DIMEXT_ENABLED', 383],
    ['JOGANG', 'DIMJOGGED_JOGANGLE_SYMBOL', 384],
  ] as const).map(([name, application, code]) => [name, { application: `ACAD_DSTYLE_${application}`, code }]),
);

export const isSince2007 = (name: VariableName): boolean => SEPARATE_OVERRIDES.has(name) || name.startsWith('TFILL');

export function headerCodeOf(name: VariableName): number {
  const [code, usual] = VARIABLES[name];
  if (typeof usual === 'string') return name === 'TXSTY' ? 7 : name.startsWith('LT') ? 6 : 1;
  return valueTypeOf(code) === 'float' ? 40 : 70;
}
