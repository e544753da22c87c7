/** Those that can be written, from the latest. The first is the default. */
export const DXF_VERSIONS = ['2018', '2013', '2010', '2007', '2004', '2000', 'r12'] as const;
export type DxfVersion = (typeof DXF_VERSIONS)[number];

/** Each version's `$ACADVER`. These sort as the versions do. */
// biome-ignore format: a table
export const VERSION_CODES: Readonly<Record<DxfVersion, string>> = {
  2018: 'AC1032', 2013: 'AC1027', 2010: 'AC1024', 2007: 'AC1021', 2004: 'AC1018', 2000: 'AC1015', r12: 'AC1009',
};

export const isAtLeast = (version: DxfVersion, earliest: DxfVersion): boolean =>
  VERSION_CODES[version] >= VERSION_CODES[earliest];

/** Earlier versions have a code page, and escapes for what that lacks. */
export const isUtf8 = (version: DxfVersion): boolean => isAtLeast(version, '2007');

/** The earliest written version that holds all that a file of this `$ACADVER` can. */
export const versionHolding = (code: string): DxfVersion =>
  DXF_VERSIONS.findLast((version) => VERSION_CODES[version] >= code) ?? DXF_VERSIONS[0];

export const titleOfVersion = (version: DxfVersion): string => version.toUpperCase();
