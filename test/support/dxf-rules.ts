/**
 * What AutoCAD demands of a DXF file, as ezdxf's documentation and source record it. The file is read here from its
 * bytes, without Casement's reader, which forgives all of these.
 */

/** Each record has its type, its section, its tags and `get` and `all` for a code's values. A character is a byte. */
export function recordsOf(bytes) {
  const lines = Buffer.from(bytes).toString('latin1').split('\r\n');
  const records = [];
  let section = '';
  for (let i = 0; i + 1 < lines.length; i += 2) {
    const [code, value] = [Number(lines[i]), lines[i + 1]];
    if (code === 0) {
      if (value === 'SECTION') section = lines[i + 3];
      const tags = [];
      const all = (wanted) => tags.filter(([each]) => each === wanted).map((tag) => tag[1]);
      records.push({ type: value, section, tags, all, get: (wanted) => all(wanted)[0] });
    } else records.at(-1).tags.push([code, value]);
  }
  return records;
}

const TABLES = ['VPORT', 'LTYPE', 'LAYER', 'STYLE', 'VIEW', 'UCS', 'APPID', 'DIMSTYLE', 'BLOCK_RECORD'];
const NEEDED_ENTRIES = [
  'VPORT *active',
  'LTYPE continuous',
  'LAYER 0',
  'STYLE standard',
  'APPID acad',
  'DIMSTYLE standard',
];
const NEEDED_AFTER_R12 = ['LTYPE bylayer', 'LTYPE byblock', 'BLOCK *model_space', 'BLOCK *paper_space'];
const NEED_A_CLASS =
  'ACDBDICTIONARYWDFLT ACDBPLACEHOLDER LAYOUT IMAGE IMAGEDEF IMAGEDEF_REACTOR RASTERVARIABLES WIPEOUT WIPEOUTVARIABLES SPATIAL_FILTER MESH';
const LINEWEIGHTS = '-3 -2 -1 0 5 9 13 15 18 20 25 30 35 40 50 53 60 70 80 90 100 106 120 140 158 200 211';
const MARKERS = ['SECTION', 'ENDSEC', 'ENDTAB', 'CLASS', 'ACDSSCHEMA', 'ACDSRECORD', 'EOF'];

const within = (code, ...bounds) => bounds.some((low, i) => i % 2 === 0 && code >= low && code <= bounds[i + 1]);
const isEntity = ({ type, section }) => ['BLOCKS', 'ENTITIES'].includes(section) && !MARKERS.includes(type);
const handleOf = (record) => record.get(record.type === 'DIMSTYLE' ? 105 : 5);
const keyOf = (type, name) => `${type} ${name?.toLowerCase()}`;

function* structure({ records, old, of, header, entries }) {
  const sections = of('SECTION').map((section) => section.get(2));
  // From version 2013 the geometry of ACIS solids is in a last section of its own.
  if (sections.at(-1) === 'ACDSDATA' && header('$ACADVER') >= 'AC1027') sections.pop();
  if (`${sections}` !== (old ? 'HEADER,TABLES,BLOCKS,ENTITIES' : 'HEADER,CLASSES,TABLES,BLOCKS,ENTITIES,OBJECTS'))
    yield `the sections are ${sections}`;
  const tables = of('TABLE').map((table) => table.get(2));
  if (`${tables}` !== `${old ? TABLES.slice(0, -1) : TABLES}`) yield `the tables are ${tables}`;
  if (records.at(-1).type !== 'EOF') yield 'EOF is missing';
  for (const name of ['$ACADVER', '$HANDSEED', '$TILEMODE']) if (!header(name)) yield `${name} is missing`;
  for (const key of [...NEEDED_ENTRIES, ...(old ? [] : NEEDED_AFTER_R12)])
    if (!entries.has(key)) yield `${key} is missing`;
  if (old) return;
  const classes = of('CLASS').map((record) => record.get(1));
  for (const type of NEED_A_CLASS.split(' '))
    if (of(type).length > 0 && !classes.includes(type)) yield `${type} has no class`;
  for (const name of ['ACAD_GROUP', 'ACAD_LAYOUT', ...(of('IMAGE').length > 0 ? ['ACAD_IMAGE_VARS'] : [])])
    if (!of('DICTIONARY')[0].all(3).includes(name)) yield `${name} is missing`;
  for (const block of of('BLOCK')) {
    if (!entries.has(keyOf('BLOCK_RECORD', block.get(2)))) yield `block ${block.get(2)} has no record`;
    if (/^\*(model|paper)_space$/i.test(block.get(2)) && records[records.indexOf(block) + 1].type !== 'ENDBLK')
      yield `${block.get(2)} has entities in its block`;
  }
}

function* values({ records, old }) {
  for (const { type, tags } of records)
    for (const [code, value] of tags) {
      const right = within(code, 10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059)
        ? value !== '' && Number.isFinite(Number(value))
        : within(code, 60, 79, 170, 179, 270, 299, 370, 389, 1060, 1070)
          ? /^-?\d+$/.test(value) &&
            Math.abs(value) < 2 ** 15 &&
            (code !== 370 || LINEWEIGHTS.split(' ').includes(value))
          : value.length <= (old || code >= 1000 ? 255 : 2049) && [...value].every((byte) => byte >= ' ');
      if (!right) yield `${type} has a bad value in group ${code}: ${value.slice(0, 20)}`;
    }
}

function* handles({ records, old, header }) {
  const owned = records.filter(({ type }) => !MARKERS.includes(type) && !(old && type === 'TABLE'));
  const byHandle = new Map(owned.map((record) => [handleOf(record), record]));
  if (byHandle.size < owned.length || byHandle.has(undefined)) yield 'a handle is missing or is used twice';
  for (const record of owned) {
    const { type, tags } = record;
    if (!(Number.parseInt(handleOf(record), 16) < Number.parseInt(header('$HANDSEED'), 16)))
      yield `${type} is past $HANDSEED`;
    for (const [code, value] of tags)
      if (within(code, 330, 369, 390, 399, 1005, 1005) && value !== '0' && !byHandle.has(value))
        yield `${type} points to nothing in group ${code}`;
    if (old) continue;
    const owner = tags
      .slice(
        0,
        tags.findIndex(([code]) => code === 100),
      )
      .findLast(([code]) => code === 330)?.[1];
    const wanted = TABLES.includes(type)
      ? /^TABLE$/
      : ['VERTEX', 'ATTRIB', 'SEQEND'].includes(type)
        ? /^(POLYLINE|INSERT)$/
        : isEntity(record)
          ? /^BLOCK_RECORD$/
          : /./;
    const isRoot = type === 'TABLE' || record.all(3).includes('ACAD_GROUP');
    if (type !== 'ACDBPLACEHOLDER' && !isRoot && !wanted.test(byHandle.get(owner)?.type ?? ''))
      yield `${type} has no fit owner`;
  }
}

function* names({ old, of, records, entries, header }) {
  const seen = new Set();
  for (const type of [...TABLES, 'BLOCK', 'LAYOUT'])
    for (const record of of(type)) {
      const name = type === 'LAYOUT' ? record.all(1).at(-1) : record.get(2);
      const plain = name
        .replace(/\\U\+[\dA-F]{4}/g, 'x')
        .replace(/^\*(?=active$|[UDT]\d+$|model_space$|paper_space\d*$)/i, '');
      const isShapeFile = type === 'STYLE' && record.get(70) === '1';
      if (!isShapeFile && !(old ? /^[A-Z\d$_-]{1,31}$/ : /^(?! )[^<>/\\":;?*|=,`]+(?<! )$/).test(plain))
        yield `${type} has the bad name ${name}`;
      // Shape files have no names, and are told apart by their files.
      const key = keyOf(type, isShapeFile ? `*${record.get(3)}` : name);
      if (seen.has(key)) yield `${type} ${name} is there twice`;
      seen.add(key);
    }
  const used = [keyOf('LAYER', header('$CLAYER')), keyOf('DIMSTYLE', header('$DIMSTYLE'))];
  for (const record of records.filter((each) => isEntity(each) || TABLES.includes(each.type))) {
    const codes = record.type === 'DIMSTYLE' ? { APPID: 1001 } : { LAYER: 8, LTYPE: 6, STYLE: 7, APPID: 1001 };
    if (['INSERT', 'DIMENSION'].includes(record.type)) codes.BLOCK = 2;
    if (['DIMENSION', 'LEADER', 'TOLERANCE'].includes(record.type)) codes.DIMSTYLE = 3;
    for (const [table, code] of Object.entries(codes)) used.push(...record.all(code).map((name) => keyOf(table, name)));
    if (record.type === 'DIMENSION' && !record.get(2)) yield 'a dimension has no block';
    if (/^ATT/.test(record.type) && !(old ? /^[A-Z\d$_-]{1,31}$/ : /^[^ !]+$/).test(record.get(2)))
      yield `${record.get(2)} is a bad tag`;
  }
  // In R12, BYBLOCK is a keyword and has no entry.
  for (const key of new Set(used)) if (!entries.has(key) && key !== 'LTYPE byblock') yield `${key} is not defined`;
}

function* blockCycles({ records }) {
  const inserts = new Map();
  let block = '';
  for (const record of records.filter(({ section }) => section === 'BLOCKS')) {
    if (record.type === 'BLOCK') block = record.get(2);
    else if (record.type === 'INSERT') inserts.set(block, [...(inserts.get(block) ?? []), record.get(2)]);
  }
  for (const [name, direct] of inserts) {
    const reached = new Set(direct);
    for (const inner of reached) for (const deeper of inserts.get(inner) ?? []) reached.add(deeper);
    if (reached.has(name)) yield `block ${name} contains itself`;
  }
}

function* contents({ of, old, header }) {
  for (const layer of old ? [] : of('LAYER')) {
    if (/^defpoints$/i.test(layer.get(2)) && layer.get(290) !== '0') yield 'Defpoints plots';
    if (!layer.get(390)) yield 'a layer has no plot style';
  }
  for (const hatch of of('HATCH')) {
    const splineEdges = header('$ACADVER') >= 'AC1024' ? hatch.all(94).length : 0;
    if (hatch.all(97).length !== Number(hatch.get(91)) + splineEdges) yield 'a hatch has the wrong number of groups 97';
  }
  for (const text of of('MTEXT'))
    for (const [i, piece] of [...text.all(3), text.get(1)].entries()) {
      const rest = piece.replace(/\\U\+[\dA-F]{4}|\\[^U]/g, '');
      if (piece.length > 250) yield 'a piece of an MTEXT is too long';
      if (i < text.all(3).length && /\^$|\\(U(\+[\dA-F]{0,3})?)?$/.test(rest)) yield 'an MTEXT is split within a code';
    }
  for (const spline of of('SPLINE'))
    if (spline.all(40).length !== spline.all(10).length + Number(spline.get(71)) + 1)
      yield 'a spline has the wrong number of knots';
  for (const face of [...of('SOLID'), ...of('3DFACE')])
    if (!face.get(13)) yield `a ${face.type} lacks its fourth corner`;
  for (const line of of('LWPOLYLINE'))
    if (line.tags[line.tags.findLastIndex(([code]) => code === 100) + 1][0] !== 90)
      yield 'a polyline does not begin with its count';
  for (const image of [...of('IMAGE'), ...of('WIPEOUT')].filter((each) => each.get(71) === '2'))
    if ([14, 24].some((code) => image.get(code) !== image.all(code).at(-1)))
      yield `the boundary of a ${image.type} is open`;
}

/** A line for each broken rule. */
export function brokenRules(bytes) {
  const records = recordsOf(bytes);
  const { tags } = records[0];
  const header = (name) => tags.find((_, i) => tags[i - 1]?.[1] === name)?.[1];
  const file = {
    records,
    header,
    old: header('$ACADVER') === 'AC1009',
    of: (type) => records.filter((record) => record.type === type),
    entries: new Set(
      records
        .filter(({ type }) => TABLES.includes(type) || type === 'BLOCK')
        .map((record) => keyOf(record.type, record.get(2))),
    ),
  };
  return [...new Set([structure, values, handles, names, blockCycles, contents].flatMap((rule) => [...rule(file)]))];
}

/** A Python script. It prints each entity, group and header variable that ezdxf dates later than the file's version. */
export const TOO_NEW = `
import sys
from ezdxf.entities.factory import ENTITY_CLASSES
from ezdxf.sections.headervars import HEADER_VAR_MAP
for path in sys.argv[1:]:
    lines = open(path, encoding='latin1', newline='').read().split('\\r\\n')
    tags = [(int(code), value) for code, value in zip(lines[0::2], lines[1::2])]
    version, found = tags[3][1], set()
    for i, (code, value) in enumerate(tags):
        if code == 0:
            name, kind, since = value, ENTITY_CLASSES.get(value), {}
            if kind and kind.MIN_DXF_VERSION_FOR_EXPORT > version: found.add(name)
            for attribute in kind.DXFATTRIBS._attribs.values() if kind else []:
                since.setdefault(attribute.code, []).append(attribute.dxfversion)
        # ezdxf does not date the groups of a multileader's context, which use the same codes as its own.
        elif name == 'MULTILEADER' and code in (300, 301):
            since, own = ({}, since) if code == 300 else (own, None)
        elif code == 9 and name == 'SECTION':
            variable = HEADER_VAR_MAP[value]
            if not variable.mindxf <= version <= variable.maxdxf or variable.code != tags[i + 1][0]: found.add(value)
        elif code in since and min(since[code]) > version and not (name == 'HATCH' and code < 400):
            found.add(f'{name} {code}')
    for each in sorted(found): print(path, each)`;
