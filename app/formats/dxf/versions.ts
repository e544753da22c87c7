/** Those that can be written. The first is the default. */
export const DXF_VERSIONS = ['2018', '2000', 'r12'] as const;
export type DxfVersion = (typeof DXF_VERSIONS)[number];
