/** The standard arrowheads, and the names of the blocks that stand for them in DXF. */

// biome-ignore format: a table
const BLOCK_NAMES = {
  closed: '', open: '_Open', tick: '_Oblique', dot: '_DotSmall',
  'architectural tick': '_ArchTick', oblique: '_Oblique', 'closed blank': '_ClosedBlank', 'closed outline': '_Closed',
  'open 30': '_Open30', 'right angle': '_Open90', 'large dot': '_Dot', 'blank dot': '_DotBlank', 'small blank dot': '_Small',
  origin: '_Origin', 'double origin': '_Origin2', box: '_BoxBlank', 'filled box': '_BoxFilled',
  'datum triangle': '_DatumBlank', 'filled datum triangle': '_DatumFilled', integral: '_Integral', none: '_None',
} as const;

/** A tick and an oblique stroke look alike. DXF gives the first by its size alone, and the second as a block. */
export type Arrow = keyof typeof BLOCK_NAMES;

export const ARROWS = Object.keys(BLOCK_NAMES) as Arrow[];

/** The closed arrow has no block, and so an empty name. */
export const blockOfArrow = (arrow: Arrow): string => BLOCK_NAMES[arrow];

const bare = (name: string): string => name.trim().replace(/^_/, '').toLowerCase();

const BY_BLOCK_NAME = new Map<string, Arrow>([
  ...ARROWS.map((arrow): [string, Arrow] => [bare(BLOCK_NAMES[arrow]), arrow]),
  ['closedfilled', 'closed'],
  ['.', 'closed'],
]);

/** Undefined for a block of the user's own. */
export const arrowOfBlock = (name: string): Arrow | undefined => BY_BLOCK_NAME.get(bare(name));
