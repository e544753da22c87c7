/** The flags and group codes of multileaders, multilines and tables, which the reader and the writer share. */

import type { Side } from '../../model/entities/table/record';

export const MULTILINE_FLAGS = { hasVertices: 1, closed: 2, noStartCap: 4, noEndCap: 8 } as const;

/** The flags of the caps are those of the start. The end's are four bits higher. */
export const MULTILINE_STYLE_FLAGS = { filled: 1, showsJoints: 2, line: 16, innerArcs: 32, outerArc: 64 } as const;

/** What one line of a multileader has of its own. */
export const LINE_OVERRIDES = { colour: 2, linetype: 4, lineweight: 8, arrowSize: 16, arrow: 32 } as const;

export const CELL_TYPES = { text: 1, block: 2 } as const;

/** A cell's groups for each of its sides, in the order of the flags that tell which it has. */
export const BORDER_CODES: Readonly<Record<Side, readonly [colour: number, weight: number, isHidden: number]>> = {
  top: [69, 279, 289],
  right: [65, 275, 285],
  bottom: [66, 276, 286],
  left: [68, 278, 288],
};

export const TABLE_OVERRIDES = { noTitle: 1, noHeadings: 2, flow: 4, across: 8, down: 16 } as const;
