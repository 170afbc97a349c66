import { useEffect, useMemo, useState } from 'react';
import { token } from '../data/api.js';
import { useConnection } from '../data/live.js';
import { byName } from '../data/text.js';
import type { Layout, LayoutRequest } from './geometry.js';
import type { Graph, GraphNode } from './graph.js';
import type { Wording } from './labels.js';

const MOST_WIDTH = 800;
const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;

function widthOf(text: string, font: string): number {
  ruler.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text.slice(0, 200)).width;
}

/** A component's size does not depend on its state, so that it stays in place when that changes. */
function sizeOf({ shape, part }: GraphNode, { label, caption }: Wording): { width: number; height: number } {
  const fit = (width: number): number => Math.min(MOST_WIDTH, Math.ceil(width));
  if (shape === 'group') return { width: fit(Math.max(220, widthOf(label, '600 13px') + 30)), height: 62 };
  if (part) {
    const state = part.state === 'idle' ? 'no instance' : 'stopping';
    const longest = widthOf(shape === 'component' ? state : `${shape} · ${state}`, '12px');
    return { width: fit(Math.max(longest, widthOf(label, '600 13px')) + 46), height: 46 };
  }
  return { width: fit(widthOf(label, '600 12px') + (caption ? widthOf(caption, '12px') + 6 : 0) + 42), height: 26 };
}

const tailOf = (id: string): string => (id.includes('/') ? id.slice(id.lastIndexOf('/')) : '');

/** Keeps together what exists for one target, such as a tenant, which makes for far fewer crossings. */
const byTail = (a: string, b: string): number => byName(tailOf(a), tailOf(b)) || byName(a, b);

type Job = readonly [key: string, done: (layout: Layout | undefined) => void];

let worker: Worker | undefined;
let isBusy = false;
/** Only the newest request waits. */
let waiting: Job | undefined;

function run(job: Job | undefined): void {
  waiting = job;
  if (isBusy || !job) return;
  const [key, done] = job;
  [isBusy, waiting] = [true, undefined];
  const finish = (layout?: Layout): void => {
    isBusy = false;
    done(layout);
    run(waiting);
  };
  worker ??= new Worker(`layout.js?token=${token}`, { type: 'module' });
  worker.onmessage = ({ data }: MessageEvent<Layout>) => finish(data);
  worker.onerror = () => {
    worker?.terminate();
    worker = undefined;
    finish();
  };
  worker.postMessage(JSON.parse(key));
}

/** The newest layout there is, and whether it is for this very graph. */
export function useLayout(
  { nodes, edges }: Graph,
  wordings: ReadonlyMap<string, Wording>,
): { layout?: Layout; isCurrent: boolean; hasFailed: boolean } {
  const key = useMemo(() => {
    const request: LayoutRequest = {
      nodes: nodes
        .map((node) => ({ id: node.id, ...sizeOf(node, wordings.get(node.id) ?? node) }))
        .sort((a, b) => byTail(a.id, b.id)),
      edges: edges.map(({ from, to }) => ({ from, to })).sort((a, b) => byTail(a.from, b.from) || byTail(a.to, b.to)),
    };
    return JSON.stringify(request);
  }, [nodes, edges, wordings]);
  const [placed, setPlaced] = useState<{ key: string; layout?: Layout }>();
  // The worker's code comes from the server, so a layout that failed while that was away is tried again.
  const isLive = useConnection() === 'live';
  useEffect(() => {
    if (isLive || worker) run([key, (layout) => setPlaced({ key, layout })]);
  }, [key, isLive]);
  return { layout: placed?.layout, isCurrent: placed?.key === key, hasFailed: placed !== undefined && !placed.layout };
}
