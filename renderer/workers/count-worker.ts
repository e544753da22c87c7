/** Draws frames again for the Pipeline panel, to count and time them. It lives only while that is open. */

import { frameCounter } from '../../app/plot/inspect/counts';
import type { Frame } from '../../app/render/frame/frame';
import type { ListChange } from '../../app/render/scene/display-list';
import { applyChange, EMPTY_LIST } from '../../app/render/scene/display-list';
import { loadKernel } from './assets';
import { holdLifeline } from './lifeline';

const counting = Promise.all([loadKernel(), loadKernel('kernel-traced')]).then(([kernel, traced]) =>
  frameCounter(kernel, traced, () => performance.now()),
);
let list = EMPTY_LIST;

holdLifeline();
self.onmessage = async ({ data }: MessageEvent<{ change: ListChange; frame: Frame }>) => {
  list = applyChange(list, data.change);
  self.postMessage(await counting.then((count) => count(list, data.frame)).catch(() => undefined));
};
