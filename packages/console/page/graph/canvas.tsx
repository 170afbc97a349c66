import { type KeyboardEvent, type ReactNode, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { isResting } from '../data/system.js';
import { Icon } from '../parts/icon.js';
import { type Box, edgeId } from './geometry.js';
import type { Graph, GraphEdge, GraphNode } from './graph.js';
import { type Wording, wordingsOf } from './labels.js';
import { useLayout } from './use-layout.js';
import { Viewport } from './viewport.js';

interface Props {
  readonly graph: Graph;
  /** When it changes, the view is fitted anew. */
  readonly subject: string;
  readonly selected: string | undefined;
  /** If given, all other nodes are faded. */
  readonly lit: ReadonlySet<string> | undefined;
  readonly onOpen: (node: GraphNode) => void;
}

const ZOOM_STEP = 1.3;
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The nearest box in a direction, where sideways distance counts double. */
function nextTo(from: Box, [alongX, alongY]: readonly [number, number], boxes: ReadonlyMap<string, Box>) {
  const candidates = Array.from(boxes, ([id, { x, y, width, height }]) => {
    const dx = x + width / 2 - (from.x + from.width / 2);
    const dy = y + height / 2 - (from.y + from.height / 2);
    const ahead = dx * alongX + dy * alongY;
    return { id, ahead, distance: ahead + 2 * Math.abs(dx * alongY + dy * alongX) };
  });
  return candidates.filter(({ ahead }) => ahead > 12).sort((a, b) => a.distance - b.distance)[0]?.id;
}

function NodeContent({ node, wording }: { node: GraphNode; wording: Wording }): ReactNode {
  const { shape, label, tones, part, tone, absent } = node;
  const isShortened = wording.label !== label;
  return (
    <>
      {shape !== 'group' && <Icon name={part && (shape === 'component' || tone === 'bad') ? tone : shape} />}
      {isShortened && <span className="unseen">{label}</span>}
      <span className="label" aria-hidden={isShortened}>
        {wording.label}
      </span>{' '}
      {!part && <span className="unseen">{shape} </span>}
      {wording.caption && <span className="caption">{wording.caption}</span>}
      {absent && !node.caption && <span className="unseen">not there yet</span>}
      {tones && (
        <span className="meter">
          {Object.entries(tones)
            .sort()
            .map(([each, count]) => (
              <span key={each} data-tone={each} style={{ flexGrow: count }} />
            ))}
        </span>
      )}
    </>
  );
}

export function Canvas({ graph, subject, selected, lit, onOpen }: Props): ReactNode {
  const wordings = useMemo(() => wordingsOf(graph.nodes), [graph]);
  const { layout, isCurrent, hasFailed } = useLayout(graph, wordings);
  const frame = useRef<HTMLDivElement>(null);
  const content = useRef<HTMLFieldSetElement>(null);
  const viewport = useRef<Viewport>(null);
  const fitted = useRef(subject);
  const [focused, setFocused] = useState<string>();

  useLayoutEffect(() => {
    const made = new Viewport(frame.current as HTMLElement, content.current as HTMLElement);
    viewport.current = made;
    return () => made.close();
  }, []);
  useLayoutEffect(() => {
    viewport.current?.follow(layout);
    if (!isCurrent || fitted.current === subject) return;
    fitted.current = subject;
    viewport.current?.reset();
    // The group that was opened had the focus, and is gone.
    if (document.activeElement === document.body) content.current?.querySelector('button')?.focus();
  }, [layout, isCurrent, subject]);
  useEffect(() => {
    const box = selected && layout?.boxes.get(selected);
    if (box) viewport.current?.reveal(box);
  }, [selected, layout]);

  const placed = graph.nodes.flatMap((node) => {
    const box = layout?.boxes.get(node.id);
    return box ? [{ node, box }] : [];
  });
  placed.sort((a, b) => a.box.y - b.box.y || a.box.x - b.box.x);
  // The graph is one stop for Tab, and the arrow keys move within it.
  const tabStop = [focused, selected].find((id) => placed.some(({ node }) => node.id === id)) ?? placed[0]?.node.id;

  function onKeyDown(event: KeyboardEvent, box: Box): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow && layout) {
      const next = nextTo(box, arrow, layout.boxes);
      content.current?.querySelectorAll('button')[placed.findIndex(({ node }) => node.id === next)]?.focus();
    } else if (event.key === '+' || event.key === '=') viewport.current?.zoomBy(ZOOM_STEP);
    else if (event.key === '-') viewport.current?.zoomBy(1 / ZOOM_STEP);
    else if (event.key === '0') viewport.current?.fit();
    else return;
    event.preventDefault();
  }

  const emphasisOf = ({ from, to }: GraphEdge): string | undefined => {
    if (lit) return lit.has(from) && lit.has(to) ? 'lit' : 'faded';
    return from === selected || to === selected ? 'lit' : undefined;
  };

  return (
    <div className="canvas">
      <div className="frame" ref={frame}>
        <fieldset
          className="content"
          ref={content}
          aria-label="Graph"
          aria-description="Arrow keys move between nodes. Enter shows one. Plus, minus and zero zoom."
          aria-busy={!isCurrent}
        >
          <svg className="edges" width={layout?.width} height={layout?.height} aria-hidden="true">
            <marker
              id="arrow"
              viewBox="0 0 8 8"
              refX="7"
              refY="4"
              markerWidth="8"
              markerHeight="8"
              orient="auto"
              markerUnits="userSpaceOnUse"
            >
              <path d="M1 1 7 4 1 7z" />
            </marker>
            {graph.edges.map((edge) => (
              <path
                key={edgeId(edge)}
                d={layout?.paths.get(edgeId(edge))}
                className={`edge ${edge.style}`}
                data-emphasis={emphasisOf(edge)}
                markerEnd={edge.style === 'provided' ? undefined : 'url(#arrow)'}
              />
            ))}
          </svg>
          {placed.map(({ node, box }) => (
            <button
              key={node.id}
              type="button"
              className={`node ${node.part ? 'card' : node.tones ? '' : 'pill'} ${node.shape}`}
              style={{ left: box.x, top: box.y, width: box.width, height: box.height }}
              title={node.service ? `${node.label} of ${node.service.provider}` : node.label}
              tabIndex={node.id === tabStop ? 0 : -1}
              aria-current={node.id === selected}
              data-tone={node.tone}
              data-absent={node.absent || isResting(node.part?.state) || undefined}
              data-emphasis={lit && !lit.has(node.id) ? 'faded' : undefined}
              onClick={() => onOpen(node)}
              onKeyDown={(event) => onKeyDown(event, box)}
              onFocus={({ target }) => {
                setFocused(node.id);
                if (target.matches(':focus-visible')) viewport.current?.reveal(box);
              }}
            >
              <NodeContent node={node} wording={wordings.get(node.id) ?? node} />
            </button>
          ))}
        </fieldset>
      </div>
      {graph.nodes.length === 0 && <p className="empty">Nothing to show.</p>}
      {hasFailed && <p className="empty">The graph could not be drawn. The lists have all that it would show.</p>}
      <div className="zoom">
        <button type="button" aria-label="Zoom in" onClick={() => viewport.current?.zoomBy(ZOOM_STEP)}>
          <Icon name="plus" />
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => viewport.current?.zoomBy(1 / ZOOM_STEP)}>
          <Icon name="minus" />
        </button>
        <button type="button" aria-label="Fit the graph" onClick={() => viewport.current?.fit()}>
          <Icon name="fit" />
        </button>
        <p className="cut">Part of the graph is out of view.</p>
      </div>
    </div>
  );
}
