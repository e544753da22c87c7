import { Fonts } from '../../app/model/text/fonts';
import { readFont } from '../assets';
import { FontCatalogue } from '../fonts/catalogue';
import { usualProfile } from '../fonts/folders';

const catalogue = new FontCatalogue(usualProfile());

/** The fonts that a drawing at this path can have. */
export const fontsFor = (drawing: string | undefined): Fonts =>
  new Fonts(readFont, (request) => catalogue.find(request, drawing));
