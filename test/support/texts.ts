/** Texts for property tests. */
import fc from 'fast-check';

export const printable = (text) => text.replace(/\s/g, '');

const joined = (parts, minLength) =>
  fc.array(fc.constantFrom(...parts), { minLength, maxLength: 24, size: 'max' }).map((each) => each.join(''));

const SIGNS = [...'\\\\{}^^;/#%|,.<> \t\n'];
const LETTERS = [...'PSHCIJNLfpx120äЖ图', 'Wort', 'U+0041', '😀'];

/** What a user might type, with every character that means something to MTEXT, but no `%%` code. */
export const typed = joined([...SIGNS, ...LETTERS], 2).map((text) => text.replace(/%+/g, '%'));

/** Codes that are cut off, unknown or run together. */
export const rubble = joined([...SIGNS, ...LETTERS, ...'\\\\\\\\\\\\', '\\S', '\\H', '\\p', '%<\\AcV', '>%', '%%'], 4);

/** Each is some MTEXT, and what it shows whatever stands before or after it. */
const PIECES = [
  ...['Wort', '12', 'Ж', '图面', ';', '/', '#', ' ', '50% ', '3\\8', '\\:', '\\Hx', 'x^2', '\t', '\n'].map((s) => [
    s,
    s,
  ]),
  ...[
    '{',
    '}',
    '\\L',
    '\\l',
    '\\O',
    '\\k',
    '\\C3;',
    '\\c255;',
    '\\H2x;',
    '\\H3;',
    '\\W.8;',
    '\\Q-10;',
    '\\T1.1;',
    '\\A1;',
  ].map((s) => [s, '']),
  ...['\\fArial|b1|i0;', '\\Fromans.shx,big|c0;', '\\pxi-2,l2,t4,c8,r12;', '\\pl9,r3;', '\\pqr;', '\\pq*,tz;'].map(
    (s) => [s, ''],
  ),
  ...['\\P', '\\N', '^J', '^I', '\\~'].map((s) => [s, ' ']),
  ['\\\\', '\\'],
  ['\\{', '{'],
  ['\\}', '}'],
  ['^ ', '^'],
  ['%%c', 'Ø'],
  ['\\U+00E4', 'ä'],
  ['\\S1/2;', '1/2'],
  ['\\S3#4;', '3/4'],
  ['\\S+1^ -2;', '+1/-2'],
  ['\\Sa\\;\\^ /b;', 'a;^/b'],
  ['%<\\AcVar Date>% ', '%<\\AcVar Date>%'],
];

export const formatted = fc
  .array(fc.constantFrom(...PIECES), { minLength: 6, maxLength: 30, size: 'max' })
  .map((pieces) => ({
    codes: pieces.map(([code]) => code).join(''),
    shown: pieces.map(([, shown]) => shown).join(''),
  }));
