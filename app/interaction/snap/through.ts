/** The model's curves as they lie on a sheet, so that what is drawn on the paper can snap to them and pick them. */

import { curvesNear } from '../../editing/sheets/measuring';
import type { Span } from '../../geometry/along';
import { spanOf } from '../../geometry/along';
import { pixelsPerUnit, pointUnder } from '../../model/camera/camera';
import type { EntityId } from '../../model/document/entity-table';
import { viewportsOn } from '../../model/document/sheet';
import { holdsPoint, listThrough, viewThrough } from '../../render/frame/through';
import { PickRay, showsPoint } from '../../render/picking/pick-ray';
import type { Click } from '../prompt';
import type { Workspace } from '../workspace';
import { isChord } from './chords';

export interface SpanThrough {
  /** This is the id of the viewport that shows the curve. */
  readonly id: EntityId;
  readonly span: Span;
  /** This is true if the curve only approximates an edge of a solid. */
  readonly isChord: boolean;
}

export function spansThrough(workspace: Workspace, click: Click, reachPx: number): SpanThrough[] {
  const { paper, model } = workspace;
  const at = pointUnder(click.view, click.pixel);
  return (paper ? viewportsOn(paper) : [])
    .filter(([, viewport]) => holdsPoint(viewport, at))
    .flatMap(([id, viewport]) => {
      const view = viewThrough(viewport, click.view);
      const list = listThrough(model.list, viewport);
      const [pickRay, shows] = [new PickRay({ ...click, view }), showsPoint(list, view)];
      return curvesNear(viewport, model, at, reachPx / pixelsPerUnit(click.view))
        .filter(({ curve }) => shows(pickRay.nearest(spanOf(curve))))
        .map((seen) => ({
          id,
          span: spanOf(seen.image),
          isChord: isChord(seen.curve, seen.id, list, viewport.sections),
        }));
    });
}
