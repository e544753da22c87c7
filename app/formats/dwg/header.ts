/** The groups of a DWG's header variables and drawing properties. */

import * as acad from '@node-projects/acad-ts';
import { toDegrees, toRadians } from '../../geometry/angle';
import type { DxfRecord } from '../dxf/read/record';
import type { DwgPairs } from './tags';

/** The variables that acad-ts gives as DXF has them, but for a flag, an angle and a character. */
const CARRIED = new RegExp(
  `^\\$(${`ACADVER INSUNITS MEASUREMENT [AL]U(NITS|PREC) (CE|PS)?LTSCALE PD(MODE|SIZE) LWDISPLAY TEXT(SIZE|STYLE) XCLIPFRAME
    ANG(BASE|DIR) (ATT|FILL|ORTHO|QTEXT|REGEN|TILE|UNIT)MODE CHAMFER[A-D] CML(JUST|SCALE) DISPSILH P?ELEVATION FILLETRAD
    (FINGERPRINT|VERSION)GUID P?LIM(MIN|MAX|CHECK) P?INSBASE MAXACTVP MIRRTEXT PLINE(GEN|WID) PROXYGRAPHICS VISRETAIN
    SHADE(DGE|DIF) SKETCHINC SPL(INESEGS|INETYPE|FRAME) SURFTYPE THICKNESS TRACEWID TREEDEPTH UCS(ORG|[XY]DIR) USER[IR][1-5]
    WORLDVIEW TD(CREATE|INDWG) LATITUDE LONGITUDE NORTHDIRECTION CLAYER DIM(?!FIT|UNIT|(ALT)?MZ|LT|(LDR)?BLK|JOGANG|TFILLCLR).+`
    .split(/\s+/)
    .join('|')})$`,
);

/** A DWG has most of the drawing properties in a section of their own, where DXF has them in the header. */
export function propertyPairs({ header, summaryInfo: info }: acad.CadDocument): DwgPairs {
  const summary = {
    $TITLE: info?.title,
    $SUBJECT: info?.subject,
    $AUTHOR: info?.author,
    $KEYWORDS: info?.keywords,
    $COMMENTS: info?.comments,
    $REVISIONNUMBER: info?.revisionNumber,
    $LASTSAVEDBY: info?.lastSavedBy,
    $HYPERLINKBASE: info?.hyperlinkBase || header?.hyperLinkBase,
    $STYLESHEET: header?.styleSheetName,
    $PROJECTNAME: header?.projectName,
  };
  return [
    ...Object.entries(summary).flatMap(([name, value]) => [9, name, 1, value ?? '']),
    ...[...(info?.properties ?? [])].flatMap(([tag, value]) => [
      9,
      '$CUSTOMPROPERTYTAG',
      1,
      tag,
      9,
      '$CUSTOMPROPERTY',
      1,
      value,
    ]),
  ];
}

export function headerPairs({ header }: acad.CadDocument): DwgPairs {
  if (!header) return [];
  // Before version 2004 a DWG has no variable for the frames of clipped blocks, and shows none.
  const isHeld = (name: string): boolean => name !== '$XCLIPFRAME' || header.version >= acad.ACadVersion.AC1018;
  const inDxf = (name: string, code: number, value: unknown): string | number => {
    if (name === '$DIMDSEP') return String(value).charCodeAt(0) || 46;
    return code < 10 ? String(value) : code === 50 ? toDegrees(Number(value)) : Number(value);
  };
  return [...acad.CadHeader.getHeaderMap().keys()]
    .filter((name) => CARRIED.test(name) && isHeld(name))
    .flatMap((name) => {
      const values = [...header.getValues(name)].flatMap(([code, value]) => [code, inDxf(name, code, value)]);
      return values.length === 0 || values.some(Number.isNaN) ? [] : [9, name, ...values];
    });
}

/** Where a DXF gives none of these, AutoCAD takes these values, and acad-ts others. */
// biome-ignore format: a table
const USUAL: Readonly<Record<string, number>> = {
  $ANGDIR: 0, $ATTMODE: 1, $FILLMODE: 1, $REGENMODE: 1, $VISRETAIN: 1, $PSLTSCALE: 1, $CELTSCALE: 1, $PROXYGRAPHICS: 1,
  $WORLDVIEW: 1, $MAXACTVP: 64, $DIMASO: 1, $DIMSHO: 1,
};

/** Sets what acad-ts's DXF reader misreads of a header, or leaves at a value of its own. */
export function mendHeader(header: acad.CadHeader, record: DxfRecord): void {
  const given = new Map(record.splitAt(9).map((variable) => [variable.name(9), variable]));
  for (const [name, value] of Object.entries(USUAL)) if (!given.has(name)) header.setValue(name, value);
  header.dimensionDecimalSeparator = String.fromCharCode(given.get('$DIMDSEP')?.number(70) || 46);
  header.angleBase = toRadians(given.get('$ANGBASE')?.number(50) ?? 0);
}
