/** Lays pictures out on a printer's paper: at true scale, fitted to it, or in tiles. All lengths are millimetres. */

import type { Vec2 } from '../../geometry/vector';
import { PAPERS, turnedPaper } from '../../model/records/papers';

export type Placement = 'true' | 'fit' | 'tiles';

/** Few printers reach nearer to the paper's edge. */
export const MARGIN_MM = 5;
/** A fitted or tiled page keeps a strip at its foot, which says so. */
export const FOOT_MM = 5;
export const OVERLAP_MM = 10;
/** Paper sizes are rounded differently from one program to the next. */
const TOLERANCE_MM = 1;

export interface PrintedPage {
  /** Its index among the pictures. */
  readonly picture: number;
  /** The part of the paper that may be inked, from the top left corner. */
  readonly window: { readonly at: Vec2; readonly size: Vec2 };
  /** Where the middle of the picture lies, from the same corner. */
  readonly middle: Vec2;
  readonly scale: number;
  /** The picture is turned by a right angle, since one job has one orientation. */
  readonly turned: boolean;
  /** Some of the picture is on no page. */
  readonly cropped: boolean;
  readonly tile?: { readonly row: number; readonly column: number; readonly rows: number; readonly columns: number };
}

export interface PrintLayout {
  readonly paper: Vec2;
  readonly pages: readonly PrintedPage[];
}

const isLandscape = ([width, height]: Vec2): boolean => width > height;
const swapped = ([width, height]: Vec2): Vec2 => [height, width];
const liesWithin = (size: Vec2, room: Vec2): boolean => size.every((side, k) => side <= room[k] + TOLERANCE_MM);

export const fitsPaper = (size: Vec2, paper: Vec2): boolean =>
  liesWithin(turnedPaper(size, true), turnedPaper(paper, true));

/** The smallest of the named papers that holds every picture. */
export const smallestPaperFor = (pictures: readonly Vec2[], names: readonly string[]): string | undefined =>
  names
    .filter((name) => pictures.every((size) => fitsPaper(size, PAPERS[name])))
    .sort((a, b) => PAPERS[a][0] * PAPERS[a][1] - PAPERS[b][0] * PAPERS[b][1])[0];

const printableOf = ([width, height]: Vec2): Vec2 => [width - 2 * MARGIN_MM, height - 2 * MARGIN_MM - FOOT_MM];

/** Columns and rows. */
function gridOf(size: Vec2, paper: Vec2): Vec2 {
  const room = printableOf(paper);
  const count = (k: number): number => Math.max(1, Math.ceil((size[k] - OVERLAP_MM) / (room[k] - OVERLAP_MM)));
  return [count(0), count(1)];
}

/** How many tiles a picture takes as it stands, or where it fits, 1. */
function tileCount(size: Vec2, paper: Vec2): number {
  const [columns, rows] = gridOf(size, paper);
  return liesWithin(size, paper) ? 1 : columns * rows;
}

const tileTotal = (pictures: readonly Vec2[], paper: Vec2): number =>
  pictures.reduce((sum, size) => sum + Math.min(tileCount(size, paper), tileCount(swapped(size), paper)), 0);

/** The paper lies as the first picture does, unless the other way takes fewer tiles. */
function oriented(pictures: readonly Vec2[], paper: Vec2, placement: Placement): Vec2 {
  const alike = turnedPaper(paper, isLandscape(pictures[0]));
  const other = swapped(alike);
  return placement === 'tiles' && tileTotal(pictures, other) < tileTotal(pictures, alike) ? other : alike;
}

/** It can be asked before `layOut`, which would take all the memory for a site plan at full size. */
export const pageCount = (pictures: readonly Vec2[], paper: Vec2, placement: Placement): number =>
  placement === 'tiles' ? tileTotal(pictures, oriented(pictures, paper, placement)) : pictures.length;

function isBetterTurned(size: Vec2, paper: Vec2, placement: Placement): boolean {
  if (placement === 'tiles') return tileCount(swapped(size), paper) < tileCount(size, paper);
  return isLandscape(size) !== isLandscape(paper);
}

function pagesOf(given: Vec2, picture: number, paper: Vec2, placement: Placement): PrintedPage[] {
  const turned = isBetterTurned(given, paper, placement);
  const size = turned ? swapped(given) : given;
  const fits = liesWithin(size, paper);
  const common = { picture, turned, scale: 1, cropped: false };
  if (placement === 'true' || (placement === 'tiles' && fits))
    return [{ ...common, window: { at: [0, 0], size: paper }, middle: [paper[0] / 2, paper[1] / 2], cropped: !fits }];
  const room = printableOf(paper);
  const window = { at: [MARGIN_MM, MARGIN_MM], size: room } satisfies PrintedPage['window'];
  const centre: Vec2 = [MARGIN_MM + room[0] / 2, MARGIN_MM + room[1] / 2];
  if (placement === 'fit')
    return [{ ...common, window, middle: centre, scale: Math.min(room[0] / size[0], room[1] / size[1]) }];
  const [columns, rows] = gridOf(size, paper);
  return Array.from({ length: columns * rows }, (_, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    const middle: Vec2 = [
      centre[0] + ((columns - 1) / 2 - column) * (room[0] - OVERLAP_MM),
      centre[1] + ((rows - 1) / 2 - row) * (room[1] - OVERLAP_MM),
    ];
    return { ...common, window, middle, tile: { row, column, rows, columns } };
  });
}

export function layOut(pictures: readonly Vec2[], paperSize: Vec2, placement: Placement): PrintLayout {
  const paper = oriented(pictures, paperSize, placement);
  return { paper, pages: pictures.flatMap((size, picture) => pagesOf(size, picture, paper, placement)) };
}
