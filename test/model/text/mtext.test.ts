import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { newDrawing } from '../../../app/model/document/drawing';
import { layOutMText, mtext } from '../../../app/model/entities/mtext';
import { typefaceOf } from '../../../app/model/text/faces';
import { plainMText } from '../../../app/model/text/mtext-codes';
import { escapeMText, fromEditable, fromScript, toEditable } from '../../../app/model/text/mtext-editing';
import { tokensOf } from '../../../app/model/text/mtext-tokens';
import { canonicalMText } from '../../../app/model/text/mtext-writing';
import { plainSingleLine } from '../../../app/model/text/single-line';
import { fonts } from '../../support/engine';
import { formatted, printable, rubble, typed } from '../../support/texts';

const entityOf = (text, rest = {}) => ({ kind: 'mtext', layer: '0', at: [0, 0, 0], height: 5, text, ...rest });
const runsOf = (entity) => layOutMText(entity, { tables: newDrawing(), fonts }).runs;

function placed(text, word, rest = {}) {
  const { run, x, y } = runsOf(entityOf(text, rest)).find(({ run }) => run.text === word);
  return { left: x, right: x + run.width, y, ...run.format };
}

describe('what is shown', () => {
  test.each([
    ['H\tH', 'H\tH'],
    ['H^IH', 'H\tH'],
    ['a^Jb^M^Jc\nd\r\ne', 'a\nb\nc\nd\ne'],
    ['x^ 2 y^2 z^', 'x^2 y^2 z^'],
    ['PLATE 3\\8 THICK', 'PLATE 3\\8 THICK'],
    ['ends in \\', 'ends in \\'],
    ['\\Hello \\Sir, \\fine \\plate; \\Code', '\\Hello \\Sir, \\fine \\plate; \\Code'],
    ['\\fArial|b1 never ends\\Pnext; line', '\\fArial|b1 never ends\nnext; line'],
    ['\\C1red \\H2.5xtall \\A1100', 'red tall 100'],
    ['a} {b {\\C1;c', 'a b c'],
    ['\\{a\\} \\\\P\\~b', '{a} \\P b'],
    ['1\\S1/2;" \\S+0.1^ -0.2;', '1 1/2" +0.1/-0.2'],
    ['\\S1/2;3 and \\S3#4', '1/2 3 and 3/4'],
    ['\\Sa\\/b\\;c/d\\\\e\\8;', 'a/b;c/d\\e\\8'],
    ['%%c12 %%D %%p %%% %%065 %%129 50% %%x %%132', 'Ø12 ° ± % A Ø 50% %%x %%132'],
    ['%%uplan%%u', 'plan'],
    ['\\U+2205 \\U+007B \\U+005CP \\U+12', '∅ { \\P \\U+12'],
    [
      'on %<\\AcVar Date \\f "M/d">%; %<\\AcExpr (%<\\_FldIdx 0>%)>%',
      'on %<\\AcVar Date \\f "M/d">%; %<\\AcExpr (%<\\_FldIdx 0>%)>%',
    ],
    ['\\pxsm1.5,b0.5,qc;\\ptz;\\pi*,l*,t;\\FC:\\Fonts\\iso.shx|c0;a', 'a'],
  ])('%j reads %j', (text, shown) => expect(plainMText(text)).toBe(shown));

  test('single-line text has only the %% codes', () => {
    expect(plainSingleLine('%%uC:\\Plans {a} %%c5%%%%u')).toBe('C:\\Plans {a} Ø5%%u');
  });
});

describe('where it is put', () => {
  test('default tab stops lie four heights apart, and go on after the last of a paragraph', () => {
    expect([placed('a^Ib^I^Ic', 'b').left, placed('a^Ib^I^Ic', 'c').left]).toEqual([20, 60]);
    expect([placed('\\pxt5;a^Ib^Ic', 'b').left, placed('\\pxt5;a^Ib^Ic', 'c').left]).toEqual([25, 40]);
  });

  test('text is centred on, ends at, or has its point on a stop of that kind', () => {
    const text = '\\pxtc10,r20,D30;^Imiddle^Iend^I125.5';
    expect((placed(text, 'middle').left + placed(text, 'middle').right) / 2).toBeCloseTo(50);
    expect(placed(text, 'end').right).toBeCloseTo(100);
    expect(placed(text, '125.5').left + placed('125', '125').right).toBeCloseTo(150);
  });

  test('text that is too long for its stop stays apart from what came before', () => {
    const text = '\\pxtr5;ab^Iinterminable';
    expect(placed(text, 'interminable').left).toBe(placed(text, 'ab').right + 2.5);
  });

  test('indents are in drawing units, and in heights from the first x on', () => {
    expect(placed('\\pl300;H', 'H', { height: 100, width: 2000 }).left).toBe(300);
    const list = '\\pxi-3,l4t4;1.^Ione\\P\\pi0,l8;two\\P\\pl*;three';
    expect(['1.', 'one', 'two', 'three'].map((word) => placed(list, word).left)).toEqual([5, 20, 40, 0]);
  });

  test('scaling a text scales its layout', () => {
    const entity = entityOf('\\pi2,l7,tr40;a^Ib {\\H9;c\\H.5x;d}\\P\\pxl2;e', { width: 90 });
    const scaled = mtext.transform(entity, Float64Array.of(3, 0, 0, 0, 0, 3, 0, 0, 0, 0, 3, 0, 0, 0, 0, 1));
    const places = (each, by) => runsOf(each).map(({ x, y, run }) => [x, y, run.width].map((v) => (v * by).toFixed(6)));
    expect(places(scaled, 1)).toEqual(places(entity, 3));
  });

  test('formats compound, and end with their braces', () => {
    const text = '{\\H2x;\\H1.5x;\\W0.5;\\Q15;\\c255;\\La}b{\\C7;\\c16777215;c}';
    expect(placed(text, 'a')).toMatchObject({ height: 15, widthFactor: 0.5, obliqueDegrees: 15, colour: '#ff0000' });
    expect([placed(text, 'a').underline, placed(text, 'b').underline]).toEqual([true, undefined]);
    expect([placed(text, 'b').height, placed(text, 'c').colour]).toEqual([5, 7]);
  });
});

test.each([
  ['Arial Unicode MS', 'regular', 1],
  ['ARIALUNI.TTF', 'regular', 1],
  ['Lucida Sans Unicode', 'regular', 1],
  ['Monotype Corsiva', 'regular', 1],
  ['Courgette', 'regular', 1],
  ['Blackadder ITC', 'regular', 1],
  ['Isometric Sans', 'regular', 1],
  ['Microsoft Sans Serif', 'regular', 1],
  ['Century Gothic', 'regular', 1],
  ['Century', 'serif-regular', 1],
  ['TimesNewRomanPS-BoldMT', 'serif-bold', 1],
  ['C:\\Windows\\Fonts\\timesbi.ttf', 'serif-bold-italic', 1],
  ['Courier New', 'mono', 1],
  ['DejaVuSansMono.ttf', 'mono', 1],
  ['ARIALNB.TTF', 'bold', 0.82],
  ['Swis721 Cn BT', 'regular', 0.82],
  ['isocpeui.ttf', 'italic', 0.88],
  ['isocp', 'stroke', 0.8],
  ['monotxt.shx', 'stroke', 1],
])('the font %s is shown in %s', (font, face, narrowing) => {
  expect(typefaceOf(font)).toMatchObject({ face, narrowing });
});

describe('editing', () => {
  test.each([
    ['{\\C1;red} and {\\Lplain}', 'dark and plain', '{\\C1;dark} and {\\Lplain}'],
    ['{\\C1;see} it', 'see C:\\Plans {a}^I\tit', '{\\C1;see} C:\\\\Plans \\{a\\}^ I^Iit'],
    ['1\\S1/2;" PLATE', '1 3/4" PLATE', '1\\S3/4;" PLATE'],
    ['\\S1/2;', '1/2 THICK', '\\S1/2; THICK'],
    ['\\pxqc;a\\Nb', 'a\nb\nc', '\\pxqc;a\\Nb\\Pc'],
    ['\\C1a', '5', '\\C1;5'],
  ])('%j edited to %j keeps its formats', (original, edited, stored) => {
    expect(fromEditable(edited, original)).toBe(stored);
  });

  test('a script gives codes for a text that has some, and characters for one that has none', () => {
    expect([fromScript('{\\C2;b}', '{\\C1;a}'), fromScript('{\\C2;b}', 'a')]).toEqual(['{\\C2;b}', '\\{\\\\C2;b\\}']);
  });
});

/** Counts the runs whose text has something to lose, and fails unless most do. */
function holds(arbitraries, check) {
  let [runs, successes] = [0, 0];
  fc.assert(
    fc.property(...arbitraries, (...values) => {
      runs++;
      if (check(...values)) successes++;
    }),
  );
  expect(successes / runs).toBeGreaterThan(0.8);
}

describe('no printable character is lost', () => {
  const widths = fc.option(fc.integer({ min: 1, max: 200 }), { nil: undefined });

  test('in parsing or in layout', () => {
    holds([formatted, widths], ({ codes, shown }, width) => {
      expect(printable(plainMText(codes))).toBe(printable(shown));
      const runs = runsOf(entityOf(codes, { width }));
      // A bar stands for the slash of a stack, and only a diagonal stack has one as a character.
      const unslashed = (text) => printable(text).replaceAll('/', '');
      expect(unslashed(runs.map(({ run }) => run.text).join(''))).toBe(unslashed(shown));
      for (const { run, x, y } of runs) {
        expect(run.glyphs).toHaveLength([...printable(run.text)].length);
        expect(Number.isFinite(x + y + run.width)).toBe(true);
      }
      return printable(shown).length > 0;
    });
  });

  test('of what is typed', () => {
    holds([typed], (text) => {
      expect([plainMText(escapeMText(text)), toEditable(escapeMText(text))]).toEqual([text, text]);
      return /[\\{}^\t%]/.test(text);
    });
  });

  test('in an edit, which keeps the formats', () => {
    const formatsIn = (text) => tokensOf(text).flatMap(({ letter, argument }) => (letter ? letter + argument : []));
    holds([formatted, typed, fc.nat(), fc.nat(4)], ({ codes }, insert, place, cut) => {
      const before = [...toEditable(codes)];
      expect(fromEditable(before.join(''), codes)).toBe(codes);
      const edited = before.toSpliced(place % (before.length + 1), cut, insert).join('');
      const stored = fromEditable(edited, codes);
      expect(toEditable(stored)).toBe(edited);
      expect(formatsIn(stored)).toEqual(formatsIn(codes));
      return formatsIn(codes).length > 0;
    });
  });

  test('among broken codes, in their canonical form or in an edit', () => {
    holds([rubble, typed], (text, edited) => {
      const tokens = tokensOf(text);
      expect(tokens.map(({ source }) => source).join('')).toBe(text);
      expect(plainMText(canonicalMText(text))).toBe(plainMText(text));
      expect(toEditable(fromEditable(edited, text))).toBe(edited);
      for (const { x, y, run } of runsOf(entityOf(text))) expect(Number.isFinite(x + y + run.width)).toBe(true);
      // No code is long enough here to hold a word, but for the name of a font.
      const words = (each) => each.split('Wort').length;
      if (!tokens.some(({ letter }) => /^[fp]$/i.test(letter ?? ''))) expect(words(plainMText(text))).toBe(words(text));
      return text.includes('\\');
    });
  });
});
