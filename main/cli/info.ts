import { outdatedWarnings } from '../../app/editing/detached';
import { type Summary, summarize } from '../../app/editing/summary';
import { Compiler } from '../../app/render/scene/compiler';
import { extentsOf } from '../../app/render/scene/extents';
import { fontWarningsOf } from '../../app/render/scene/font-warnings';
import { load } from './drawings';
import { fontsFor } from './fonts';
import { printable, warn } from './terminal';

function asText({
  units,
  layers,
  sheets,
  counts,
  extents,
  length,
  hatchArea,
  volume,
  totalVolume,
  dimensions,
}: Summary): string {
  const round = (value: number): number => Number(value.toPrecision(10));
  const rows = {
    Units: units,
    Layers: layers.join(', '),
    Sheets: sheets.join(', '),
    Entities:
      Object.entries(counts)
        .map(([kind, count]) => `${count} ${kind}`)
        .join(', ') || 'none',
    Extents: extents && `${extents.min.map(round)} to ${extents.max.map(round)}`,
    Length: round(length),
    'Hatch area': round(hatchArea),
    Volume: round(volume),
    'With blocks': totalVolume !== volume && round(totalVolume),
    Dimensions: dimensions.join(', '),
  };
  return Object.entries(rows)
    .filter(([, value]) => value)
    .map(([name, value]) => printable(`${name.padEnd(12)}${value}`))
    .join('\n');
}

export async function info(path: string, json: boolean): Promise<void> {
  const { drawing, warnings } = await load(path);
  const compiler = new Compiler(fontsFor(path));
  const extents = extentsOf(compiler.listOf(drawing), { includeHidden: true });
  const ofFonts = fontWarningsOf(drawing, compiler);
  const summary = summarize(drawing, extents, [...warnings, ...ofFonts]);
  warn(path, [...ofFonts, ...outdatedWarnings(drawing)]);
  console.log(json ? JSON.stringify(summary) : asText(summary));
}
