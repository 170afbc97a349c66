// A dense graph can take seconds to place, and the page must not freeze meanwhile.
import type { LayoutRequest } from './geometry.js';
import { layOut } from './layout.js';

addEventListener('message', ({ data }: MessageEvent<LayoutRequest>) => postMessage(layOut(data)));
