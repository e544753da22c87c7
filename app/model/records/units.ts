/** Millimetres in each unit. A drawing without units counts as millimetres wherever a size is needed. */
export const UNIT_MM = {
  none: 1,
  um: 0.001,
  mm: 1,
  cm: 10,
  dm: 100,
  m: 1000,
  km: 1_000_000,
  mil: 0.0254,
  in: 25.4,
  ft: 304.8,
  yd: 914.4,
  mi: 1_609_344,
} as const;

export type Unit = keyof typeof UNIT_MM;

export const UNITS = Object.keys(UNIT_MM) as Unit[];
