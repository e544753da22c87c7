import type { ExactJob } from '../../app/render/paint/exact-queue';
import { serveExactViews } from '../../app/render/paint/exact-queue';
import { holdLifeline } from './lifeline';

const serve = serveExactViews();

holdLifeline();
self.onmessage = ({ data }: MessageEvent<ExactJob>) => self.postMessage(serve(data));
