/**
 * What a font's name says about it. A drawing gives a family, such as "Arial Narrow", or a file, such as `ARIALN.TTF`.
 * Names are compared whole and word by word, since a fragment misleads: "Unicode" holds "code", and "Monotype" "mono".
 */

export interface FontName {
  /** The family is in lower case, without spaces or the words for its weight, slant and width. */
  readonly family: string;
  readonly kind: 'pen' | 'sans' | 'serif' | 'mono';
  readonly bold: boolean;
  readonly italic: boolean;
  readonly narrow: boolean;
}

const setOf = (names: string): ReadonlySet<string> => new Set(names.trim().split(/\s+/));

/** Stroke fonts are often named without their `.shx`. */
const PEN = setOf(`
  standard unicode txt monotxt simplex complex italic italicc italict romans romand romanc romant scripts scriptc
  gothice gothicg gothici greeks greekc gdt amgdt iso isocp isocp2 isocp3 isoct isoct2 isoct3 iso3098 iso8 iso9
  gbenor gbeitc geniso geniso12`);
const SERIF = setOf(`
  times timesnewroman timesroman cgtimes tinos georgia garamond ebgaramond adobegaramond cambria caladea constantia
  palatino palatinolinotype bookantiqua bookman bookmanoldstyle century centuryschoolbook baskerville
  baskervilleoldface bodoni goudyoldstyle perpetua rockwell sylfaen dutch801 nimbusroman liberationserif dejavuserif`);
const MONO = setOf(`
  courier couriernew cousine consolas inconsolata lucidaconsole lucidasanstypewriter menlo monaco monospac821 monospace
  sourcecode firacode cascadiacode lettergothic liberationmono dejavusansmono`);

const BOLD = setOf('bold semibold demibold extrabold black heavy bd blk');
const ITALIC = setOf('italic oblique it');
const NARROW = setOf('narrow condensed cond cn');
/** These name a foundry, a character set or an ordinary style, and leave the family what it is. */
const NEUTRAL = setOf(
  'regular normal medium light semi demi extra mt ms ps psmt bt lt std pro ce cyr baltic greek tur',
);

/** The files of Windows and AutoCAD whose names do not spell out their fonts: the regular, bold, italic and both. */
const FILE_SETS: Readonly<Record<string, string>> = {
  Arial: 'arial arialbd ariali arialbi',
  'Arial Narrow': 'arialn arialnb arialni arialnbi',
  'Arial Black': 'ariblk',
  'Arial Unicode': 'arialuni',
  'Times New Roman': 'times timesbd timesi timesbi',
  'Courier New': 'cour courbd couri courbi',
  Calibri: 'calibri calibrib calibrii calibriz',
  Cambria: 'cambria cambriab cambriai cambriaz',
  Consolas: 'consola consolab consolai consolaz',
  Constantia: 'constan constanb constani constanz',
  Georgia: 'georgia georgiab georgiai georgiaz',
  Verdana: 'verdana verdanab verdanai verdanaz',
  Tahoma: 'tahoma tahomabd',
  'Segoe UI': 'segoeui segoeuib segoeuii segoeuiz',
  Trebuchet: 'trebuc trebucbd trebucit trebucbi',
  'Century Gothic': 'gothic gothicb gothici gothicbi',
  'Century Schoolbook': 'censcbk schlbkb schlbki schlbkbi',
  'Palatino Linotype': 'pala palab palai palabi',
  'Book Antiqua': 'bkant antquab antquai antquabi',
  'Bookman Old Style': 'bookos bookosb bookosi bookosbi',
  Garamond: 'gara garabd garait',
  'Lucida Console': 'lucon',
  Swis721: 'swiss swissb swissi swissbi',
  'Swis721 Condensed': 'swissc swisscb swissci swisscbi',
  'Swis721 Light Condensed': 'swisscl - swisscli',
  'Swis721 Black Condensed': 'swissck - swisscki',
  Dutch801: 'dutch dutchb dutchi dutchbi',
  Monospac821: 'monos monosb monosi monosbi',
  ISOCPEUR: 'isocpeur - isocpeui',
  ISOCTEUR: 'isocteur - isocteui',
};
const FILES = new Map(
  Object.entries(FILE_SETS).flatMap(([family, files]) =>
    files.split(' ').map((file, i) => [file, `${family}${['', ' Bold', ' Italic', ' Bold Italic'][i]}`] as const),
  ),
);

/** A font's name without its folder, or the `@` that asks for its ideographs to be turned. */
export const bareFontName = (font: string): string => font.trim().replace(/.*[\\/]|^@(?!.*\.shx$)/gi, '');

/** The full name of the font in a file that has this name, without its extension. */
export const fullNameOfFile = (stem: string): string => FILES.get(stem.toLowerCase()) ?? stem;

export function readFontName(font: string): FontName {
  const file = bareFontName(font);
  const [, stem, extension] = /^(.*?)(?:\.(shx|lff|cxf|tt[fc]|otf))?$/is.exec(file) as RegExpExecArray;
  const key = stem.toLowerCase();
  if (extension ? /shx|lff|cxf/i.test(extension) : key === '' || PEN.has(key))
    return { family: key, kind: 'pen', bold: false, italic: false, narrow: false };
  const [first = '', ...rest] = fullNameOfFile(stem)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[\s_-]+/)
    .filter(Boolean);
  const says = (words: ReadonlySet<string>): boolean => rest.some((word) => words.has(word));
  const words = [first, ...rest.filter((word) => ![BOLD, ITALIC, NARROW, NEUTRAL].some((set) => set.has(word)))];
  const family = words.join('');
  const serif = SERIF.has(family) || (words.includes('serif') && !words.includes('sans'));
  const kind = MONO.has(family) || words.includes('mono') ? 'mono' : serif ? 'serif' : 'sans';
  return { family, kind, bold: says(BOLD), italic: says(ITALIC), narrow: says(NARROW) };
}
