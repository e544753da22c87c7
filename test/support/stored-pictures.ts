/** Makes the bytes of proxy graphics and of OLE objects. */

import CFB from 'cfb';

export const integers = (...values) => Buffer.from(Int32Array.from(values).buffer);
export const reals = (...values) => Buffer.from(Float64Array.from(values).buffer);

export function command(number, ...parts) {
  const data = Buffer.concat(parts);
  return Buffer.concat([integers(data.length + 8, number), data]);
}

export const graphics = (...commands) => command(commands.length, ...commands);

/** Two pixels by two at 24 bits: red and green below, blue and white above. */
export const DIB = Buffer.concat([
  integers(40, 2, 2, 1 + (24 << 16), 0, 0, 0, 0, 0, 0),
  Buffer.from([0, 0, 255, 0, 255, 0, 0, 0, 255, 0, 0, 255, 255, 255, 0, 0]),
]);

export function metafile(...records) {
  const framed = [...records, [0, Buffer.alloc(0)]].map(([number, data]) =>
    Buffer.concat([integers(data.length / 2 + 3), Buffer.from(Uint16Array.of(number).buffer), data]),
  );
  return Buffer.concat([Buffer.from([1, 0, 9, 0, 0, 3]), Buffer.alloc(12), ...framed]);
}

/** Its frame runs from 10,20 to 50,40. */
export function oleObject(contents) {
  const file = CFB.utils.cfb_new();
  CFB.utils.cfb_add(file, 'CONTENTS', contents);
  const corners = reals(10, 40, 0, 50, 40, 0, 50, 20, 0, 10, 20, 0);
  return Buffer.concat([Buffer.from([0x80, 0x55]), corners, Buffer.alloc(30), CFB.write(file, { type: 'buffer' })]);
}

export const binaryGroups = (bytes) =>
  bytes
    .toString('hex')
    .toUpperCase()
    .match(/.{1,254}/g)
    .flatMap((hex) => [310, hex]);
