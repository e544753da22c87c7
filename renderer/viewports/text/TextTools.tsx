import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { Dropdown } from '../../controls/Dropdown';
import type { Editor } from '../../editor/editor';

const SYMBOLS = { Ø: 'Diameter sign', '°': 'Degree sign', '±': 'Plus or minus sign' };
// biome-ignore format: a table
const MORE_SYMBOLS = {
  '²': 'Squared', '³': 'Cubed', '×': 'Times', '≈': 'About', '≤': 'At most', '≥': 'At least', '½': 'Half', '¼': 'Quarter',
  '¾': 'Three quarters', '□': 'Square', Δ: 'Delta', Ω: 'Ohm', µ: 'Micro',
};
/** The bar goes to the foot of the viewport where the text begins within this many pixels of its top. */
const ROOM_PX = 110;

interface Props {
  readonly editor: Editor;
  readonly placement: CSSProperties;
  /** How to finish with the keyboard. */
  readonly hint: string;
  readonly children?: ReactNode;
  insert(symbol: string): void;
}

/** The bar of a text that is being edited. */
export function TextTools({ editor, placement, hint, insert, children }: Props): ReactElement {
  const more = Object.entries(MORE_SYMBOLS).map(([symbol, label]) => ({
    key: symbol,
    label: `${symbol}  ${label}`,
    choose: () => insert(symbol),
  }));
  return (
    <div className="menu text-tools" data-below={Number(placement.top) < ROOM_PX}>
      {children}
      {Object.entries(SYMBOLS).map(([symbol, label]) => (
        <button
          key={symbol}
          type="button"
          className="icon-button"
          aria-label={label}
          title={label}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => insert(symbol)}
        >
          {symbol}
        </button>
      ))}
      <Dropdown name="More symbols" className="icon-button" items={more} />
      <span className="quiet">{hint}</span>
      <button type="button" className="button primary" onClick={() => editor.cursor.finishText()}>
        Done
      </button>
    </div>
  );
}
