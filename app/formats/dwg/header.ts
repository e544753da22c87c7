/** The groups of a DWG's header variables and drawing properties. */

import * as acad from '@node-projects/acad-ts';
import type { DwgPairs } from './tags';

const VARIABLES = [
  '$INSUNITS',
  '$MEASUREMENT',
  '$LUNITS',
  '$LUPREC',
  '$LTSCALE',
  '$PDMODE',
  '$PDSIZE',
  '$LWDISPLAY',
  '$TEXTSIZE',
  '$XCLIPFRAME',
];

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
  const held = VARIABLES.filter((name) => name !== '$XCLIPFRAME' || header.version >= acad.ACadVersion.AC1018);
  const numbers = held.flatMap((name) => [
    9,
    name,
    ...[...header.getValues(name)].flatMap(([code, value]) => [code, Number(value)]),
  ]);
  return [
    ...numbers,
    9,
    '$INSBASE',
    10,
    header.modelSpaceInsertionBase,
    9,
    '$CLAYER',
    8,
    header.currentLayerName,
    9,
    '$DIMSTYLE',
    2,
    header.currentDimensionStyleName,
  ];
}
