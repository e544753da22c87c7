import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DataSection, real } from '../../../app/formats/step/data-section';
import { ExchangeFile } from '../../../app/formats/step/exchange-file';
import { decodeString, encodeString } from '../../../app/formats/step/strings';

test.each([
  ["it''s a\\\\b", "it's a\\b"],
  ['\\X2\\04120430043B\\X0\\ 1', 'Вал 1'],
  ['\\X2\\D83DDD29\\X0\\\\X4\\0001F529\\X0\\', '🔩🔩'],
  ['Geh\\X\\E4use, Geh\\S\\duse', 'Gehäuse, Gehäuse'],
  ['\\PE\\\\S\\2\\S\\P\\S\\[', 'Вал'],
  ['\\X2\\8EF8\n53D7\\X0\\', '軸受'],
  ['C:\\parts', 'C:\\parts'],
])('the string %j reads as %j', (written, text) => expect(decodeString(written)).toBe(text));

test('any text and any number survive a file, which holds only printable ASCII', () => {
  const marks = fc.string({ unit: fc.constantFrom("'", '\\', ';', '/*', '*/', '#1', '\\X2\\', '\\S\\', '\n', 'é') });
  const number = fc.double({ min: -1e200, max: 1e200, noNaN: true });
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary' }), marks), number, (text, value) => {
      const data = new DataSection();
      data.add(`THING(${encodeString(text)},${real(value)})`);
      const lines = [...data.lines('ANY')];
      expect(lines.join('')).toMatch(/^[ -~]*$/);
      expect(real(value)).toMatch(/^-?\d+\.\d*(E[-+]\d+)?$/);
      const thing = new ExchangeFile(lines.join('\n')).instance(1);
      expect([thing.value(0), thing.number(1)]).toEqual([text, value + 0]);
    }),
    { seed: 1 },
  );
});
