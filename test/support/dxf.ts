import { openDrawing } from '../../app/formats/open';
import { writeModel } from '../../app/formats/save';
import { Compiler } from '../../app/render/scene/compiler';
import { fonts } from './engine';

/** DXF text from `code=value` pairs with `|` between them. */
export const tags = (text) =>
  text
    .split('|')
    .filter(Boolean)
    .map((pair) => `${pair.replace('=', '\n')}\n`)
    .join('');

const section = (name, body) => (body === undefined ? '' : tags(`0=SECTION|2=${name}|${body}|0=ENDSEC`));

export function dxf(entities, { header, tables, blocks, objects } = {}) {
  return (
    section('HEADER', header) +
    section('TABLES', tables) +
    section('BLOCKS', blocks) +
    section('ENTITIES', entities) +
    section('OBJECTS', objects) +
    tags('0=EOF')
  );
}

export function open(content, chunkBytes = 1 << 20) {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkBytes) }, (_, i) =>
    bytes.subarray(i * chunkBytes, (i + 1) * chunkBytes),
  );
  return openDrawing({ name: 'plan.dxf', sizeBytes: bytes.length, chunks });
}

export const FACTS = { title: 'Part', date: '2026-01-01' };

export function dxfOf(drawing, dxfVersion = '2018') {
  const { chunks, warnings } = writeModel(drawing, 'dxf', new Compiler(fonts), { dxfVersion, facts: FACTS });
  return { text: Buffer.concat([...chunks]), warnings: warnings() };
}

/** One of every kind that is read. */
export const SAMPLER = dxf(
  [
    '0=LINE|8=Walls|10=0|20=0|11=100.5|21=0',
    '0=LWPOLYLINE|8=Walls|90=4|70=1|43=0.8|10=0|20=5|10=30|20=5|42=0.5|10=30|20=25|10=0|20=25',
    '0=CIRCLE|8=0|62=1|10=50|20=15|40=8',
    '0=ARC|8=Axes|10=75|20=15|40=10|50=20|51=200',
    '0=ELLIPSE|8=0|420=33023|10=20|20=40|11=12|21=3|40=0.4|41=0|42=6.283185307179586',
    '0=SPLINE|8=0|71=2|40=0|40=0|40=0|40=1|40=1|40=1|41=1|41=2|41=1|10=40|20=35|10=50|20=50|10=60|20=35',
    '0=POINT|8=0|10=65|20=40',
    '0=RAY|8=Axes|10=100|20=60|11=0|21=1',
    '0=XLINE|8=Axes|10=0|20=-5|11=1|21=0',
    '0=TEXT|8=0|10=0|20=55|40=4|1=Küche %%c12',
    '0=MTEXT|8=0|10=45|20=62|40=3|41=30|1=Two\\P{\\C1;lines} 1\\S1/2;',
    '0=HATCH|8=0|2=LINES|70=0|91=1|92=2|72=0|73=1|93=3|10=75|20=35|10=100|20=35|10=90|20=55|97=0|75=0|78=1|53=45|43=0|44=0|45=-1.5|46=1.5|79=0',
    '0=INSERT|8=Walls|66=1|2=Tag|10=95|20=10|50=30|0=ATTRIB|8=0|10=92|20=16|40=2|1=A1|2=ROOM|0=SEQEND',
    '0=DIMENSION|8=0|2=*D1',
    '0=LEADER|8=0|76=2|10=58|20=15|10=66|20=28',
  ].join('|'),
  {
    header: '9=$ACADVER|1=AC1015|9=$DWGCODEPAGE|3=ANSI_1252|9=$INSUNITS|70=4|9=$DIMASZ|40=2.5',
    tables: '0=LTYPE|2=Centre|49=6|49=-1|49=1|49=-1|0=LAYER|2=Walls|62=7|370=50|0=LAYER|2=Axes|62=40|6=Centre',
    blocks:
      '0=BLOCK|2=Tag|0=SOLID|8=0|10=-2|20=-2|11=2|21=-2|12=0|22=2|13=0|23=2|0=ENDBLK|' +
      '0=BLOCK|2=*D1|0=LINE|8=0|10=0|20=-10|11=100.5|21=-10|0=MTEXT|8=0|10=50|20=-9|40=2.5|71=8|1=\\A1;100.5|0=ENDBLK',
  },
);

const IDENTITY = '40=1|40=0|40=0|40=0|40=0|40=1|40=0|40=0|40=0|40=0|40=1|40=0';
const square = (x, y, side) =>
  `92=2|72=0|73=1|93=4|10=${x}|20=${y}|10=${x + side}|20=${y}|10=${x + side}|20=${y + side}|10=${x}|20=${y + side}|97=0`;

/** The rarer kinds, which lie apart in the square from 0 to 200. */
export const RARITIES = {
  dimension:
    '0=DIMENSION|3=Fine|70=0|10=40|20=10|11=20|21=12|13=0|23=0|14=40|24=0|1001=ACAD|1000=DSTYLE|1002={|1070=271|1070=1|1002=}',
  pictured: '0=DIMENSION|2=*D7|3=Fine|70=33|10=90|20=10|13=50|23=0|14=90|24=0',
  tolerance: '0=TOLERANCE|3=Fine|10=100|20=5|1={\\Fgdt;j}%%v0.1%%vA^J{\\Fgdt;b}%%v0.2',
  multileader:
    '0=MULTILEADER|300=CONTEXT_DATA{|41=3|140=2|145=1|290=1|304=Weld|12=21|22=41|13=1|23=0|171=1|302=LEADER{|10=15|20=40|11=1|21=0|40=5|304=LEADER_LINE{|10=0|20=25|305=}|304=LEADER_LINE{|10=9|20=25|305=}|303=}|301=}|170=1|291=1',
  multiline:
    '0=MLINE|340=B1|71=1|11=50|21=30|13=0|23=1|74=2|41=2|41=0|74=2|41=-2|41=0|11=90|21=30|13=0|23=1|74=2|41=2|41=0|74=2|41=-2|41=0',
  table: '0=ACAD_TABLE|2=*T1|10=100|20=30|11=0|21=1',
  covered: `0=HATCH|5=C1|2=SOLID|70=1|91=1|${square(0, 60, 20)}|75=0`,
  wipeout: '0=WIPEOUT|5=C0|10=5|20=65|11=10|21=0|12=0|22=10|13=1|23=1|14=-0.5|24=-0.5|14=0.5|24=0.5',
  clipped: '0=INSERT|5=D0|102={ACAD_XDICTIONARY|360=D1|102=}|2=Slab|10=40|20=60',
  gradient: `0=HATCH|2=SOLID|70=1|91=1|${square(70, 60, 20)}|75=0|98=0|450=1|460=0|463=0|421=16711680|463=1|421=255|470=LINEAR`,
  columns: '0=MTEXT|10=100|20=80|40=3|41=45|46=9|1=A\\PB\\PC|90=19|101=Embedded Object|42=45|71=1|72=2|44=20|45=5',
  gas: '0=LINE|6=Gas|10=0|20=100|11=100|21=100',
  wall: '0=LINE|39=7|10=0|20=110|11=30|21=110',
  face: '0=3DFACE|10=40|20=110|11=60|21=110|12=60|22=130|13=40|23=130|70=2',
  polyface:
    '0=POLYLINE|70=64|0=VERTEX|70=192|10=70|20=110|0=VERTEX|70=192|10=90|20=110|0=VERTEX|70=192|10=90|20=130|0=VERTEX|70=192|10=70|20=130|0=VERTEX|70=128|71=1|72=2|73=-3|0=VERTEX|70=128|71=-1|72=3|73=4|0=SEQEND',
  grid: `0=POLYLINE|70=16|71=2|72=3|${[0, 1, 2, 3, 4, 5].map((i) => `0=VERTEX|70=64|10=${100 + 10 * (i % 3)}|20=${i < 3 ? 110 : 130}`).join('|')}|0=SEQEND`,
  image: '0=IMAGE|10=0|20=140|11=5|21=0|12=0|22=5|13=4|23=2|340=E1|70=7|280=1|14=-0.5|24=-0.5|14=1.5|24=1.5',
  words: '0=TEXT|7=Serif|10=40|20=150|40=6|1=Ωж 图面 한글',
};

/** Some of them, in a file that has all that they point to. */
export const withRarities = (...names) =>
  dxf((names.length > 0 ? names.map((name) => RARITIES[name]) : Object.values(RARITIES)).join('|'), {
    header: '9=$ACADVER|1=AC1032|9=$INSUNITS|70=4',
    tables: [
      '0=LTYPE|2=Gas|49=10|74=0|49=-5|74=2|340=A1|46=3|44=-4|45=-1.5|9=GAS|49=-5|74=0',
      '0=STYLE|5=A1|2=Serif|3=times.ttf|41=1',
      '0=DIMSTYLE|105=A2|2=Fine|3=<> mm|41=2|73=0|77=1|140=3|147=1|271=3|278=44',
      '0=VIEW|2=Corner|40=50|41=80|10=5|20=6|11=1|21=-1|31=1|12=10|22=20|32=0',
      '0=BLOCK_RECORD|5=A3|2=*Model_Space',
    ].join('|'),
    blocks: [
      '0=BLOCK|2=*D7|0=LINE|10=50|20=10|11=90|21=10|0=MTEXT|10=70|20=15|40=3|1=forty|0=ENDBLK',
      '0=BLOCK|2=*T1|0=LINE|10=0|20=0|11=9|21=0|0=ENDBLK',
      `0=BLOCK|2=Slab|0=HATCH|2=SOLID|70=1|91=1|${square(0, 0, 20)}|75=0|0=ENDBLK`,
    ].join('|'),
    objects: [
      '0=MLINESTYLE|5=B1|70=272|62=256|49=0.5|62=1|49=-0.5|62=256',
      `0=DICTIONARY|5=D1|330=D0|0=DICTIONARY|5=D2|330=D1|0=SPATIAL_FILTER|5=D3|330=D2|100=AcDbFilter|10=0|20=0|10=20|20=0|10=0|20=20|71=1|${IDENTITY}|${IDENTITY}`,
      '0=IMAGEDEF|5=E1|1=C:\\Scans\\Photo.PNG',
    ].join('|'),
  });

const reactor = (handle) => `102={ACAD_REACTORS|330=${handle}|102=}`;

/** Entities that hang on each other, and settings that Casement's own entities have no field for. */
export const LINKED = dxf(
  [
    `0=LWPOLYLINE|5=A0|${reactor('A1')}|370=0|90=3|70=1|10=0|20=0|10=9|20=0|10=0|20=9`,
    '0=HATCH|5=A1|2=ANSI31|70=0|71=1|91=1|92=7|72=0|73=1|93=3|10=0|20=0|10=9|20=0|10=0|20=9|97=1|330=A0|75=0|76=1|52=0|41=1|77=0|78=1|53=45|43=0|44=0|45=-1|46=1|79=0|47=0.5|98=1|10=2|20=3',
    `0=MTEXT|5=A2|${reactor('A3')}|10=31|20=11|40=2|71=7|1=Note`,
    '0=LEADER|5=A3|3=Notes|73=0|75=1|40=2|41=6|76=3|10=20|20=0|10=28|20=10|10=30|20=10|340=A2',
    '0=TEXT|5=A4|7=Fixed|10=43.25|20=19|11=50|21=20|40=2|72=4|1=Middle',
    '0=SPLINE|5=A5|70=1|71=1|40=0|40=0|40=1|40=2|40=3|40=3|10=0|20=30|10=5|20=30|10=5|20=35|10=0|20=30',
  ].join('|'),
  {
    header: '9=$ACADVER|1=AC1015|9=$INSUNITS|70=4',
    tables:
      '0=LAYER|2=Later|70=2|62=1|370=0|0=STYLE|5=B0|2=Fixed|3=arial.ttf|40=2|0=DIMSTYLE|2=Standard|0=DIMSTYLE|2=Notes|77=1|147=1|340=B0',
  },
);
