/** Merges the header variables that a drawing came with into those that Casement writes itself. */

import { type Groups, handleIn, isPointerCode } from '../../../model/records/foreign';
import { findNamed, nameKey } from '../../../model/records/tables';
import { valueIn } from '../foreign-rules';
import { headerDigestsOf, variablesIn } from '../header-variables';
import { type DxfVersion, isAtLeast } from '../versions';
import type { WriteContext } from './context';

const named = (names: string): RegExp => new RegExp(`^\\$(${names.trim().split(/\s+/).join('|')})$`);

/** By the version that brought them. Any other is taken to be as late as the file that it came from. */
const SINCE: readonly (readonly [DxfVersion, RegExp])[] = [
  ['2010', named('DIMTXTDIRECTION')],
  [
    '2007',
    named(`DIM(FXL|FXLON|JOGANG|TFILL|TFILLCLR|ARCSYM|LTYPE|LTEX[12]) CAMERA.+ LENSLENGTH STEP.+ 3DDWFPREC PSOL.+ LOFT.+
      LATITUDE LONGITUDE NORTHDIRECTION TIMEZONE LIGHTGLYPHDISPLAY TILEMODELIGHTSYNCH CMATERIAL SOLIDHIST SHOWHIST
      D(WF|GN)FRAME REALWORLDSCALE INTERFERE.+ CSHADOW SHADOWPLANELOCATION DRAGVS`),
  ],
  ['2004', named('SORTENTS INDEXCTL HIDETEXT XCLIPFRAME HALOGAP OBS(COLOR|LTYPE) INTERSECTION.+ DIMASSOC')],
  [
    '2000',
    named(`DIM(JUST|SD[12]|TOLJ|TZIN|ALTZ|ALTTZ|UPT|DEC|TDEC|ALTU|ALTTD|TXSTY|AUNIT|ADEC|ALTRND|AZIN|DSEP|ATFIT|FRAC)
      DIM(LDRBLK|LUNIT|LWD|LWE|TMOVE) CELTSCALE DISPSILH CHAMFER[CD] TDU(CREATE|UPDATE) P?UCS(BASE|ORTHO.+|ORG.+) PINSBASE
      TREEDEPTH CML.+ PROXYGRAPHICS MEASUREMENT CELWEIGHT ENDCAPS JOINSTYLE LWDISPLAY INSUNITS XEDIT CEPSN(TYPE|ID)
      PSTYLEMODE (FINGERPRINT|VERSION)GUID EXTNAMES PSVPSCALE OLESTARTUP`),
  ],
  [
    'r12',
    named(`DIM(SCALE|ASZ|EXO|DLI|RND|DLE|EXE|TP|TM|TXT|CEN|TSZ|TOL|LIM|TIH|TOH|SE[12]|TAD|ZIN|BLK[12]?|ASO|SHO|A?POST)
      DIM(ALT[DF]?|LFAC|TOFL|TVP|TIX|SOXD|SAH|CLR[DET]|TFAC|GAP) INSBASE P?(EXT|LIM)(MIN|MAX) P?LIMCHECK MIRRTEXT
      (ORTHO|REGEN|FILL|QTEXT|ATT|TILE|UNIT)MODE TEXT(SIZE|STYLE) TRACEWID CELTYPE CECOLOR SKETCHINC FILLETRAD
      [AL]U(NITS|PREC) MENU P?ELEVATION THICKNESS CHAMFER[AB] SKPOLY TD(CREATE|UPDATE|INDWG|USRTIMER) USRTIMER
      ANG(BASE|DIR) PLINE(WID|GEN) SPL.+ SURF.+ P?UCS(NAME|ORG|[XY]DIR) USER[IR][1-5] WORLDVIEW SHADE(DGE|DIF) MAXACTVP
      VISRETAIN PSLTSCALE`),
  ],
];

/** These describe the program that wrote the file, or were kept in a drawing only by early versions. */
const OF_ONE_VERSION = named(`ACADMAINTVER REQUIREDVERSIONS DRAGMODE OSMODE COORDS ATT(DIA|REQ) HANDLING BLIPMODE DELOBJ
  PICKSTYLE DIM(FIT|UNIT) FASTZOOM (GRID|SNAP|VIEW|AXIS).+`);

/** Casement has no setting for these, and writes a value only for a drawing that came with none. */
const DEFAULTED = named('INSBASE');
const FOLLOWS_UNITS = named('MEASUREMENT LUNITS');

/** The tables in which the variables that hold a name look it up. */
const NAME_TABLES = [
  [named('TEXTSTYLE DIMTXSTY'), 'textStyles'],
  [named('CELTYPE DIMLTYPE DIMLTEX[12]'), 'linetypes'],
] as const;

/** Undefined where the value names or points to a record that is not in the file, which AutoCAD would refuse. */
function settledValue(name: string, value: Groups, context: WriteContext): Groups | undefined {
  const { plan, drawing } = context;
  const [code, first] = value;
  if (isPointerCode(Number(code))) return plan.present.has(handleIn(first)) ? value : undefined;
  if (typeof first !== 'string' || /^(|bylayer|byblock)$/i.test(first)) return value;
  const [, table] = NAME_TABLES.find(([pattern]) => pattern.test(name)) ?? [];
  if (table) {
    const legal = context.nameIn(table, first);
    return legal === undefined ? undefined : [code, legal];
  }
  const isIn = (type: string, records: readonly { type?: string; groups?: Groups }[]): boolean =>
    records.some((each) => each.type === type && nameKey(String(valueIn(each.groups, 2))) === nameKey(first));
  if (/^\$DIM(LDR)?BLK/.test(name))
    return findNamed(drawing.blocks, first) || findNamed(drawing.blocks, `_${first}`) ? value : undefined;
  if (name === '$CMLSTYLE') return isIn('MLINESTYLE', context.placedOf('root').objects ?? []) ? value : undefined;
  if (!/^\$P?UCS(NAME|BASE|ORTHOREF)$/.test(name)) return value;
  return isIn(
    'UCS',
    plan.tableRecords.map(({ foreign = {} }) => foreign),
  )
    ? value
    : [code, ''];
}

/** The variables keep the order of the file that they came from. */
export function withCarriedVariables(ownGroups: Groups, context: WriteContext): Groups {
  const { drawing, version, plan, report, isOwnVersion } = context;
  const header = drawing.foreign?.header;
  if (!header) return ownGroups;
  const now = headerDigestsOf(drawing);
  const own = variablesIn(ownGroups);
  const ownValues = new Map(own);
  const merged = new Map<string, Groups>(own.slice(0, 1));
  const tooLate: string[] = [];
  for (const [name, given] of variablesIn(header.variables)) {
    const followsStyle = /^\$DIM(?!STYLE$|ASO$|SHO$|ASSOC$)/.test(name);
    const isCurrent = followsStyle
      ? now.dimensions === header.dimensions && now.units === header.units
      : FOLLOWS_UNITS.test(name)
        ? now.units === header.units
        : DEFAULTED.test(name) ||
          (name === '$TILEMODE' && drawing.sheets.length > 0 && version !== 'r12') ||
          !ownValues.has(name);
    const [since] = SINCE.find(([, pattern]) => pattern.test(name)) ?? [];
    const fits = isOwnVersion || (since ? isAtLeast(version, since) : !plan.isDowngrade && !OF_ONE_VERSION.test(name));
    if (!fits && /^\$(LATITUDE|LONGITUDE|NORTHDIRECTION)$/.test(name) && isLocated(header.variables))
      tooLate.push(name);
    const value = (isCurrent && fits ? settledValue(name, given, context) : undefined) ?? ownValues.get(name);
    if (value) merged.set(name, value);
  }
  if (tooLate.length > 0) report.note(`Left out the header variables that this version lacks: ${tooLate.join(', ')}`);
  const rest = own.filter(([name]) => !merged.has(name));
  return [...merged, ...rest].flatMap(([name, value]) => [9, name, ...value]);
}

/** A drawing that was never given a location has AutoCAD's own, in San Francisco, or none. */
function isLocated(variables: Groups): boolean {
  const values = new Map(variablesIn(variables));
  const [latitude, north] = ['$LATITUDE', '$NORTHDIRECTION'].map((name) => Number(values.get(name)?.[1] ?? 0));
  return north !== 0 || ![0, 1, 37.795].some((usual) => Math.abs(latitude - usual) < 1e-6);
}
