import type { ReactElement } from 'react';
import { useState } from 'react';
import { unlessRefused } from '../../app/base/errors';
import type { Colour } from '../../app/model/records/colour';
import { toRgba } from '../../app/model/records/colour';
import { colourName, parseColour } from '../../app/model/records/property-names';
import { BLACK, toHex } from '../../app/raster/rgba';
import { closeDialog, Modal } from '../controls/Modal';
import { Swatch } from '../controls/Swatch';

/** The palette from 10 to 249, with a hue to a column, its greys, and then the first nine. */
const INDEXES = [
  ...[8, 6, 4, 2, 0, 1, 3, 5, 7, 9].flatMap((shade) => Array.from({ length: 24 }, (_, hue) => 10 * (hue + 1) + shade)),
  250,
  251,
  252,
  253,
  254,
  255,
  ...Array.from({ length: 9 }, (_, i) => i + 1),
];

export function ColourDialog({
  choose,
  close = closeDialog,
}: {
  choose(colour: Colour): void;
  close?(): void;
}): ReactElement {
  const [text, setText] = useState('');
  const typed = unlessRefused(() => parseColour(text));
  function take(colour: Colour | undefined): void {
    if (colour === undefined) return;
    close();
    choose(colour);
  }
  return (
    <Modal title="Colour" description="Pick one, or type its number, #rrggbb or r,g,b." close={close}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          take(typed);
        }}
      >
        <div className="colours">
          {INDEXES.map((index) => (
            <button
              key={index}
              type="button"
              tabIndex={-1}
              aria-label={colourName(index)}
              title={`${index}`}
              style={{ background: toHex(toRgba(index, BLACK)) }}
              onClick={() => take(index)}
            />
          ))}
        </div>
        <footer className="fields inline">
          <input
            aria-label="Colour"
            placeholder="#3080ff"
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
          {typed !== undefined && <Swatch colour={typed} />}
          <button type="button" className="button" onClick={close}>
            Cancel
          </button>
          <button type="submit" className="button primary" disabled={typed === undefined}>
            OK
          </button>
        </footer>
      </form>
    </Modal>
  );
}
