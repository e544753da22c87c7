import { openDrawing } from '../../app/formats/open';

/** DXF text from `code=value` pairs with `|` between them. */
export const tags = (text) =>
  text
    .split('|')
    .filter(Boolean)
    .map((pair) => `${pair.replace('=', '\n')}\n`)
    .join('');

const section = (name, body) => (body === undefined ? '' : tags(`0=SECTION|2=${name}|${body}|0=ENDSEC`));

export function dxf(entities, { header, tables, blocks } = {}) {
  return (
    section('HEADER', header) +
    section('TABLES', tables) +
    section('BLOCKS', blocks) +
    section('ENTITIES', entities) +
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
