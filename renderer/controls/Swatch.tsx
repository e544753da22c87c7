import type { ReactElement } from 'react';
import { type Colour, toRgba } from '../../app/model/records/colour';
import { toHex } from '../../app/raster/rgba';
import { useApp } from '../state/state';
import { themePalette } from '../state/theme';

export function Swatch({ colour }: { colour: Colour }): ReactElement {
  useApp((state) => state.light);
  return <span className="swatch" style={{ background: toHex(toRgba(colour, themePalette().ink)) }} />;
}
