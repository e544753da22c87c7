import type { EntityKind } from '../kind';
import { polylineOutline } from './outline';
import { type Polyline, polylineCurves, polylineSchema } from './record';

export const polyline: EntityKind<Polyline> = {
  schema: polylineSchema,
  curves: polylineCurves,
  describe(entity, sketch) {
    const curves = polylineCurves(entity);
    const closed = entity.closed ?? false;
    const leaving = entity.vertices.slice(0, curves.length);
    if (!leaving.some((vertex) => vertex.startWidth || vertex.endWidth)) {
      sketch.stroke(curves, closed, !entity.dashesRunOn);
      return;
    }
    const width = leaving[0].startWidth ?? 0;
    if (leaving.every((vertex) => vertex.startWidth === width && vertex.endWidth === width)) {
      sketch.ribbon(curves, closed, width, polylineOutline(entity));
    } else {
      sketch.fill(polylineOutline(entity), 'non-zero');
      sketch.stroke(curves, closed, !entity.dashesRunOn);
    }
  },
};
