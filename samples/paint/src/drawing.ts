import { Component, type ComponentContext, type Properties, ServiceDependency, Start } from 'mortise';
import type { Ink, Page, Shape } from './api.js';
import { Figure } from './figure.js';
import type { Toolbar } from './toolbar.js';

const DEFAULT_COLOUR = '#7b8494';

/** Keeps running while shapes and ink come and go, since both are optional. */
@Component
export class Drawing {
  @ServiceDependency({ required: false }) shapes!: Map<Shape, Properties>;
  @ServiceDependency ink?: Ink;
  private readonly figures: Figure[] = [];

  constructor(
    private readonly page: Page,
    private readonly toolbar: Toolbar,
  ) {}

  /** Called when a shape arrives and when it leaves, after `shapes` has been replaced. */
  @ServiceDependency({ required: false, removed: 'repaint' })
  repaint(_shape: Shape, properties: Properties): void {
    for (const figure of this.figures) if (figure.name === properties['shape.name']) this.show(figure);
  }

  @Start listen({ signal }: ComponentContext): void {
    const { sheet, drawButton } = this.page;
    const onSheet = (event: MouseEvent): void => {
      if (event.target === sheet) this.draw(event.offsetX, event.offsetY);
    };
    const anywhere = (size: number): number => size * (0.15 + 0.7 * Math.random());
    sheet.addEventListener('click', onSheet, { signal });
    drawButton.addEventListener('click', () => this.draw(anywhere(sheet.clientWidth), anywhere(sheet.clientHeight)), {
      signal,
    });
  }

  private draw(x: number, y: number): void {
    const { selected } = this.toolbar;
    if (selected === undefined) return;
    const figure = new Figure(selected, this.ink?.colour ?? DEFAULT_COLOUR, x, y);
    this.figures.push(figure);
    this.page.sheet.append(figure.view);
    this.show(figure);
  }

  private show(figure: Figure): void {
    figure.show([...this.shapes].find(([, properties]) => properties['shape.name'] === figure.name)?.[0]);
  }
}
