import type { Drawing } from '../../../document/drawing';
import type { Named } from '../../../document/tables';
import { nameKey } from '../../../document/tables';
import type { Dimension } from '../../../entities/dimension/record';
import type { Fonts } from '../../../scene/text/fonts';
import { quoted } from '../../file-error';
import { Report } from '../../report';
import { TagWriter } from './tags';

type Table = 'layers' | 'linetypes' | 'textStyles' | 'dimensionStyles' | 'blocks';

/** What the parts of one DXF file share while it is written. */
export class WriteContext {
  readonly out = new TagWriter();
  readonly report = new Report();
  private readonly names = new Map<Table, Map<string, string>>();
  private readonly handles = new Map<string, string>();
  /** The block that holds the picture of each dimension that has a definition. */
  readonly pictures = new Map<Dimension, string>();

  constructor(
    readonly drawing: Drawing,
    readonly fonts: Fonts,
  ) {}

  /** The same for the same key, so that a record can be pointed to before it is written. */
  handleOf(key: string): string {
    const handle = this.handles.get(key) ?? this.out.newHandle();
    this.handles.set(key, handle);
    return handle;
  }

  /** A record's name as DXF allows it; undefined where the table has no such record. */
  nameIn(table: Table, name: string | undefined): string | undefined {
    const known = this.names.get(table) ?? this.legalNames(table);
    this.names.set(table, known);
    return known.get(nameKey(name ?? ''));
  }

  private legalNames(table: Table): Map<string, string> {
    const records: readonly Named[] = this.drawing[table];
    const taken = new Set(table === 'linetypes' ? ['bylayer', 'byblock'] : []);
    return new Map(
      records.map(({ name }, i) => {
        const anonymous = table === 'blocks' && name.startsWith('*');
        const stem = anonymous
          ? `*${/^\*d/i.test(name) ? 'D' : 'U'}${i + 1}`
          : name
              .replace(/[<>/\\":;?*|=,`\p{Cc}]/gu, '_')
              .slice(0, 240)
              .trim() || '_';
        let legal = stem;
        for (let n = 2; taken.has(nameKey(legal)); n++) legal = `${stem}_${n}`;
        taken.add(nameKey(legal));
        if (legal !== name && !anonymous)
          this.report.note(`Wrote ${quoted(name)} as ${quoted(legal)}, since DXF does not allow that name`);
        return [nameKey(name), legal];
      }),
    );
  }
}
