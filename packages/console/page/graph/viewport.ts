import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import type { Box, Layout } from './geometry.js';

const MARGIN = 14;
const SCALES: [number, number] = [0.1, 2.5];
/** A graph that would be smaller than this is cut off instead, at the scale below. The smallest text has 12 pixels. */
const LEAST_FITTED_SCALE = 0.75;
const READABLE_SCALE = 0.84;
const MOST_FITTED_SCALE = 1.15;

/** Pans and zooms `content` inside `frame`, by pointer, wheel and touch. */
export class Viewport {
  /** Until the user moves it, the view follows the graph. */
  private isMoved = false;
  private showsAll = false;
  private layout: Layout | undefined;
  private readonly behaviour = zoom<HTMLElement, unknown>().scaleExtent(SCALES).clickDistance(4);
  private readonly resizes = new ResizeObserver(() => this.follow(this.layout));

  constructor(
    private readonly frame: HTMLElement,
    content: HTMLElement,
  ) {
    this.behaviour.on('zoom', ({ transform: { x, y, k }, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      content.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
      const { width = 0, height = 0 } = this.layout ?? {};
      frame.toggleAttribute(
        'data-cut',
        x < 0 || y < 0 || x + k * width > frame.clientWidth || y + k * height > frame.clientHeight,
      );
      if (sourceEvent) this.isMoved = true;
    });
    select(frame).call(this.behaviour).on('dblclick.zoom', null);
    this.resizes.observe(frame);
  }

  close(): void {
    this.resizes.disconnect();
    select(this.frame).on('.zoom', null);
  }

  follow(layout: Layout | undefined): void {
    this.layout = layout;
    if (!this.isMoved) this.show();
  }

  /** As much as can be shown with its names still readable. */
  reset(): void {
    this.showsAll = false;
    this.show();
  }

  /** All of it, however small. */
  fit(): void {
    this.showsAll = true;
    this.show();
  }

  zoomBy(factor: number): void {
    this.isMoved = true;
    this.behaviour.scaleBy(select(this.frame), factor);
  }

  reveal({ x, y, width, height }: Box): void {
    const transform = zoomTransform(this.frame);
    const [left, top] = transform.apply([x, y]);
    const [right, bottom] = transform.apply([x + width, y + height]);
    if (left < 0 || top < 0 || right > this.frame.clientWidth || bottom > this.frame.clientHeight)
      this.behaviour.translateTo(select(this.frame), x + width / 2, y + height / 2);
  }

  private show(): void {
    this.isMoved = false;
    if (!this.layout) return;
    const { width, height } = this.layout;
    const { clientWidth, clientHeight } = this.frame;
    const fitting = Math.min((clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height);
    const isTooSmall = !this.showsAll && fitting < LEAST_FITTED_SCALE;
    const scale = Math.max(isTooSmall ? READABLE_SCALE : SCALES[0], Math.min(MOST_FITTED_SCALE, fitting));
    const top = Math.max(MARGIN, (clientHeight - height * scale) / 2);
    const placed = zoomIdentity.translate((clientWidth - width * scale) / 2, top).scale(scale);
    this.behaviour.transform(select(this.frame), placed);
  }
}
