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
  uin: 0.0000254,
  // The US survey units, in which a metre is 39.37 inches.
  usin: 100_000 / 3937,
  usft: 1_200_000 / 3937,
  usyd: 3_600_000 / 3937,
  usmi: 6_336_000_000 / 3937,
  angstrom: 1e-7,
  nm: 1e-6,
  dam: 10_000,
  hm: 100_000,
  gm: 1e12,
  au: 1.495978707e14,
  ly: 9.4607304725808e18,
  pc: 3.085677581491367e19,
} as const;

export type Unit = keyof typeof UNIT_MM;

export const UNITS = Object.keys(UNIT_MM) as Unit[];
