import type { ExactJob } from '../../app/view/exact-queue';
import { serveExactViews } from '../../app/view/exact-queue';

const serve = serveExactViews();

self.onmessage = ({ data }: MessageEvent<ExactJob>) => self.postMessage(serve(data));
