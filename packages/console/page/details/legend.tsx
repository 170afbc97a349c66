import type { ReactNode } from 'react';
import type { Tone } from '../data/system.js';
import type { GraphEdge, GraphNode } from '../graph/graph.js';
import { Icon } from '../parts/icon.js';

// Each is a `Record`, so that whatever the graph learns to draw must be explained here.
const STATES: Readonly<Record<Tone, string>> = {
  good: 'Active',
  busy: 'Starting or stopping',
  waiting: 'Waiting, disabled or missing',
  bad: 'Failed',
  plain: 'Asleep, or without an instance',
};

const SHAPES: Readonly<Record<GraphNode['shape'], string>> = {
  component: 'A component, with its state as its icon',
  aspect: 'An aspect, in front of a service',
  adapter: 'An adapter, one for each service',
  factory: 'One instance of a factory',
  service: 'A service',
  configuration: 'A configuration',
  source: 'Another source, such as a future',
  group: 'A group, which opens on a click',
};

const LINES: Readonly<Record<GraphEdge['style'], string>> = {
  required: 'Needs',
  optional: 'Uses if it is there',
  unmet: 'Waits for',
  provided: 'Is provided by',
  layer: 'Calls pass through aspects',
};

export const Legend = (): ReactNode => (
  <details open aria-label="Legend">
    <summary>Legend</summary>
    <ul className="legend">
      {Object.entries(STATES).map(([tone, text]) => (
        <li key={tone} data-tone={tone}>
          <Icon name={tone as Tone} /> {text}
        </li>
      ))}
    </ul>
    <ul className="legend">
      {Object.entries(SHAPES).map(([shape, text]) => (
        <li key={shape} data-shape={shape}>
          <Icon name={shape as GraphNode['shape']} /> {text}
        </li>
      ))}
      <li>
        <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
          <path d="M1.5 3.5h13v9h-13z" strokeDasharray="1.5 2.5" />
        </svg>
        Dashed: not there now
      </li>
    </ul>
    <ul className="legend">
      {Object.entries(LINES).map(([style, text]) => (
        <li key={style}>
          <svg className="icon line" viewBox="0 0 28 16" aria-hidden="true">
            <path
              className={`edge ${style}`}
              d="M0 8h27"
              markerEnd={style === 'provided' ? undefined : 'url(#arrow)'}
            />
          </svg>
          {text}
        </li>
      ))}
    </ul>
  </details>
);
