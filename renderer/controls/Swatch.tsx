import type { ReactElement } from 'react';
import { type Colour, toRgba } from '../../app/document/colour';
import { toHex } from '../../app/raster/rgba';
import { palette } from '../editor/theme';

export function Swatch({ colour }: { colour: Colour }): ReactElement {
  return <span className="swatch" style={{ background: toHex(toRgba(colour, palette().ink)) }} />;
}
