import type { ReactNode } from 'react';

const CIRCLE = 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5z';

const PATHS = {
  good: `${CIRCLE}M5.3 8.2l1.9 1.9 3.5-3.9`,
  waiting: `${CIRCLE}M8 4.8V8l2.1 1.5`,
  busy: 'M14.25 8A6.25 6.25 0 1 1 8 1.75',
  bad: `${CIRCLE}M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4`,
  plain: `${CIRCLE}M5.5 8h5`,
  component: 'M2.5 2.5h11v11h-11z',
  aspect: 'M8 2l6 3.2-6 3.2-6-3.2zM2 8.2l6 3.2 6-3.2M2 11.2l6 3.2 6-3.2',
  adapter: 'M2 5h11l-2.5-2.5M14 11H3l2.5 2.5',
  factory: 'M5.5 5.5h8.5v8.5H5.5zM2 10.5V2h8.5',
  service: 'M8 3l5 5-5 5-5-5z',
  configuration: 'M2.5 5h11M2.5 11h11M6 3v4M10 9v4',
  source: 'M9 2L4 9h4l-1 5 5-7H8z',
  group: 'M2 2.5h12v8H2zM3.5 13.5h9',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  close: 'M4 4l8 8M12 4l-8 8',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.5 10.5l3.5 3.5',
} as const;

/** Decoration: what it shows is always said in text too. */
export const Icon = ({ name }: { name: keyof typeof PATHS }): ReactNode => (
  <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
