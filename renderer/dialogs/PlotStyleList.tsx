import { type ReactElement, useState } from 'react';
import { messageOf } from '../../app/base/errors';
import type { ExportArea } from '../../app/commands/file/export-areas';
import { plotStyleIn } from '../../app/formats/plot-style/linked';
import type { Sheet } from '../../app/model/document/sheet';
import { NO_PLOT_STYLE, type PlotStyle, plotStylesAmong } from '../../app/model/records/plot-style';
import { capitalized } from '../controls/Field';
import { chooseFile } from '../editor/editor';

/** No table has either of these values as its name. */
const [OWN, FROM_FILE] = ['', '/'];
const NONE: PlotStyle = { name: NO_PLOT_STYLE, pens: {} };

interface Props {
  readonly areas: readonly ExportArea[];
  readonly sheets: readonly Sheet[];
  /** Undefined stands for each sheet's own table. */
  readonly value: PlotStyle | undefined;
  choose(style: PlotStyle | undefined): void;
}

const titleOf = ({ name, pens }: PlotStyle): string =>
  `${name.includes('.') ? name : capitalized(name)}${pens ? '' : ' (missing, so not used)'}`;

/** Chooses the plot style table of one export or print. */
export function PlotStyleList({ areas, sheets, value, choose }: Props): ReactElement {
  const [loaded, setLoaded] = useState<PlotStyle>();
  const [messages, setMessages] = useState<readonly string[]>([]);
  const own = areas.find(({ plotStyle }) => plotStyle)?.plotStyle;
  const offered = plotStylesAmong([...sheets.map(({ plotStyle }) => plotStyle), value, loaded]);
  const styles = [NONE, ...offered.filter((style) => style.pens && style.name !== NO_PLOT_STYLE)];
  async function pick(name: string): Promise<void> {
    setMessages([]);
    if (name !== FROM_FILE) return choose(styles.find((style) => style.name === name));
    const file = await chooseFile('plotStyle');
    if (!file) return;
    const { style, warnings } = plotStyleIn(file.name, file.bytes);
    setMessages(warnings);
    if (style.pens) setLoaded(style);
    choose(style.pens ? style : NONE);
  }
  return (
    <>
      <label className="whole-row">
        Plot style
        <select
          value={value?.name ?? (own ? OWN : NO_PLOT_STYLE)}
          onChange={(event) => pick(event.target.value).catch((error) => setMessages([messageOf(error)]))}
        >
          {own && <option value={OWN}>{areas.length > 1 ? "Each sheet's own" : `The sheet's: ${titleOf(own)}`}</option>}
          {styles.map((style) => (
            <option key={style.name} value={style.name}>
              {titleOf(style)}
            </option>
          ))}
          <option value={FROM_FILE}>From a .ctb file…</option>
        </select>
      </label>
      {messages.map((message) => (
        <p key={message} className="print-summary fault" role="alert">
          {message}.
        </p>
      ))}
    </>
  );
}
