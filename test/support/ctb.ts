import { deflateSync } from 'node:zlib';

export const CTB_LINEWEIGHTS = [0, 0.05, 0.25, 0.5, 1, 2];

export function packedCtb(text: string): Buffer {
  const head = Buffer.alloc(60);
  head.write('PIAFILEVERSION_2.0,CTBVER1,compress\r\npmzlibcodec');
  return Buffer.concat([head, deflateSync(`${text}\0`)]);
}

/** A table in which the given colour indices have the given fields, and the rest change nothing. */
export function ctbOf(pens: Record<number, Record<string, number | string>>, lineEnd = '\n'): Buffer {
  const usual = {
    name: '"Color{',
    color: -1,
    color_policy: 1,
    screen: 100,
    linetype: 31,
    lineweight: 0,
    fill_style: 73,
  };
  const styles = Array.from({ length: 255 }, (_, i) => [
    ` ${i}{`,
    ...Object.entries({ ...usual, ...pens[i + 1] }).map(([key, value]) => `  ${key}=${value}`),
    ' }',
  ]);
  const weights = CTB_LINEWEIGHTS.map((mm, i) => ` ${i}=${mm}`);
  const lines = [
    'description="',
    'plot_style{',
    ...styles.flat(),
    '}',
    'custom_lineweight_table{',
    ...weights,
    '}',
    '',
  ];
  return packedCtb(lines.join(lineEnd));
}
