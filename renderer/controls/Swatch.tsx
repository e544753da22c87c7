import type { ReactElement } from 'react';
import { type Colour, toRgba } from '../../app/document/colour';
import { toHex } from '../../app/raster/rgba';
import { useApp } from '../editor/state';
import { themePalette } from '../editor/theme';

export function Swatch({ colour }: { colour: Colour }): ReactElement {
  useApp((state) => state.light);
  return <span className="swatch" style={{ background: toHex(toRgba(colour, themePalette().ink)) }} />;
}
