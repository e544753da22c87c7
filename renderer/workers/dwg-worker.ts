/** Makes a DWG from a DXF, away from the window's thread. */

import { messageOf } from '../../app/base/errors';
import { dwgOf } from '../../app/formats/dwg/writer';
import { holdLifeline } from './lifeline';

holdLifeline();
self.onmessage = ({ data }: MessageEvent<Uint8Array>) => {
  try {
    self.postMessage(dwgOf(data));
  } catch (error) {
    self.postMessage({ error: messageOf(error) });
  }
};
