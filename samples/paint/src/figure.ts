import type { Shape } from './api.js';
import { element, picture } from './dom.js';

const STEPS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-10, 0],
  ArrowRight: [10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
};

/** Something drawn. It knows its shape only by name, so it outlives the plug-in. */
export class Figure {
  readonly view: HTMLElement = element('button', { className: 'figure' });

  constructor(
    readonly name: string,
    private readonly colour: string,
    private x: number,
    private y: number,
  ) {
    const { view } = this;
    view.onpointerdown = ({ pointerId }) => view.setPointerCapture(pointerId);
    view.onpointermove = ({ pointerId, movementX, movementY }) => {
      if (view.hasPointerCapture(pointerId)) this.move(movementX, movementY);
    };
    view.onkeydown = (event) => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      this.move(...step);
    };
    this.move(0, 0);
  }

  show(shape: Shape | undefined): void {
    const label = shape ? this.name : `${this.name} is missing`;
    this.view.ariaLabel = label;
    this.view.classList.toggle('placeholder', !shape);
    this.view.replaceChildren(shape ? picture(shape.outline(), this.colour) : label);
  }

  private move(byX: number, byY: number): void {
    this.x += byX;
    this.y += byY;
    Object.assign(this.view.style, { left: `${this.x}px`, top: `${this.y}px` });
  }
}
