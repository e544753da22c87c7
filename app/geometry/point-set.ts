/** Welds points: those that lie within a given reach of each other get the same number. */
export class PointSet {
  /** Each point's x, y and z are packed here in order of its number. */
  readonly positions: number[] = [];
  private readonly heads = new Map<number, number>();
  private readonly next: number[] = [];

  constructor(private readonly reach: number) {}

  add(x: number, y: number, z: number): number {
    const { positions, reach } = this;
    // Cells are much wider than the reach, and their borders avoid round numbers, so most lookups visit only one cell.
    const cell = (value: number): number => Math.floor(value / (64 * reach) + 0.37);
    const keyOf = (i: number, j: number, k: number): number =>
      (Math.imul(i, 0x2c1b3c6d) + Math.imul(j, 0x297a2d39) + Math.imul(k, 0x1b873593)) >> 2;
    for (let i = cell(x - reach), a = 0; a < 2 && i <= cell(x + reach); i++, a++) {
      for (let j = cell(y - reach), b = 0; b < 2 && j <= cell(y + reach); j++, b++) {
        for (let k = cell(z - reach), c = 0; c < 2 && k <= cell(z + reach); k++, c++) {
          for (let known = this.heads.get(keyOf(i, j, k)) ?? -1; known >= 0; known = this.next[known]) {
            const apart = Math.max(
              Math.abs(positions[3 * known] - x),
              Math.abs(positions[3 * known + 1] - y),
              Math.abs(positions[3 * known + 2] - z),
            );
            if (apart <= reach) return known;
          }
        }
      }
    }
    const key = keyOf(cell(x), cell(y), cell(z));
    this.next.push(this.heads.get(key) ?? -1);
    this.heads.set(key, this.next.length - 1);
    positions.push(x, y, z);
    return this.next.length - 1;
  }
}
