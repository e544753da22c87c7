/**
 * Puts the pages in the document as SVG, where only the printer sees them. They are given no CSS page size, since
 * Chromium shrinks such a page to whatever paper the system's dialog ends up with. On the wrong paper these keep their
 * scale, and say that they are cut off.
 */

import type { PrintedPage } from '../../app/editing/sheets/print-layout';
import { FOOT_MM, MARGIN_MM } from '../../app/editing/sheets/print-layout';
import type { PictureJob } from '../../app/formats/picture/export';
import type { Vec2 } from '../../app/geometry/vector';
import { platform } from '../platform';
import { blobOf } from '../platform/platform';
import { runAside } from '../state/tasks';
import { partsOf } from './exporting';

export interface PrintPlan {
  readonly paper: Vec2;
  readonly paperTitle: string;
  /** The size of each picture, in millimetres. */
  readonly sizes: readonly Vec2[];
  readonly pages: readonly (PrintedPage & { readonly footnote: string })[];
}

/** Drivers round the paper's size, so a little less than was asked for is still the right paper. */
const PAPER_SLACK_MM = 3;

function element<Tag extends 'div' | 'p' | 'img' | 'style'>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function placed<Made extends HTMLElement>(made: Made, [left, top]: Vec2, [width, height]: Vec2): Made {
  Object.assign(made.style, { left: `${left}mm`, top: `${top}mm`, width: `${width}mm`, height: `${height}mm` });
  return made;
}

function pageElement(page: PrintPlan['pages'][number], url: string, { paper, paperTitle, sizes }: PrintPlan): Element {
  const { window: area, middle, scale, turned, footnote } = page;
  const [width, height] = sizes[page.picture].map((side) => side * scale);
  const corner: Vec2 = [middle[0] - area.at[0] - width / 2, middle[1] - area.at[1] - height / 2];
  const image = Object.assign(placed(element('img', turned ? 'turned' : ''), corner, [width, height]), { src: url });
  const foot = placed(
    element('p', 'footnote', footnote),
    [MARGIN_MM, paper[1] - MARGIN_MM - FOOT_MM],
    [paper[0] - 2 * MARGIN_MM, FOOT_MM],
  );
  const warning = `This page was laid out for ${paperTitle}, and is cut off. Print it on that paper, or choose a fit or tiles.`;
  return element(
    'div',
    'printed-page',
    placed(element('div', 'printed-area', image), area.at, area.size),
    foot,
    element('p', 'wrong-paper', warning),
  );
}

function rulesFor([width, height]: Vec2): string {
  return `@page { size: ${width > height ? 'landscape' : 'portrait'}; margin: 0 }
    @container (width < ${width - PAPER_SLACK_MM}mm) or (height < ${height - PAPER_SLACK_MM}mm) {
      #printed .wrong-paper { display: block }
    }`;
}

let shownUrls: readonly string[] = [];

export async function printPictures(job: PictureJob, plan: PrintPlan): Promise<void> {
  const pictures = await runAside('Preparing to print', 'Nothing was printed', async (progress, signal) => {
    const blobs: Blob[] = [];
    for (const [i, page] of job.pages.entries()) {
      const own: PictureJob = { ...job, format: 'svg', mode: 'colour', pages: [page] };
      const parts = partsOf(own, () => progress(i / job.pages.length), signal);
      blobs.push(await blobOf(parts, 'image/svg+xml'));
    }
    return blobs;
  });
  if (!pictures) return;
  for (const url of shownUrls) URL.revokeObjectURL(url);
  shownUrls = pictures.map((picture) => URL.createObjectURL(picture));
  const holder =
    document.getElementById('printed') ??
    document.body.appendChild(Object.assign(element('div', ''), { id: 'printed' }));
  holder.replaceChildren(
    element('style', '', rulesFor(plan.paper)),
    ...plan.pages.map((page) => pageElement(page, shownUrls[page.picture], plan)),
  );
  await Promise.all([...holder.querySelectorAll('img')].map((image) => image.decode()));
  await platform.print(plan.paper);
}
