/** Each snap has a name, and a keyword that selects it for one point. Among snaps equally near, the earlier wins. */
export const SNAPS = {
  end: ['Endpoint', 'endpoint'],
  intersection: ['Intersection', 'intersection'],
  centre: ['Centre', 'centre'],
  middle: ['Midpoint', 'midpoint'],
  quadrant: ['Quadrant', 'quadrant'],
  insertion: ['Insertion', 'insertion'],
  node: ['Point', 'node'],
  centroid: ['Geometric centre', 'gcentre'],
  apparent: ['Apparent intersection', 'apparent'],
  perpendicular: ['Perpendicular', 'perpendicular'],
  tangent: ['Tangent', 'tangent'],
  extension: ['Extension', 'extension'],
  parallel: ['Parallel', 'parallel'],
  nearest: ['Nearest', 'nearest'],
} as const;

export type SnapKind = keyof typeof SNAPS;

export const SNAP_KINDS = Object.keys(SNAPS) as SnapKind[];
