import { Component, Start, Stop } from 'mortise';
import type { Ink, Page } from '../api.js';
import { element } from '../dom.js';

const COLOURS = { Orange: '#e2762d', Green: '#2fa36b', Blue: '#3f7be0', Purple: '#8d62e0' };

/** Owns a piece of the page, and takes it away again. */
@Component
export default class Palette implements Ink {
  colour: string = COLOURS.Orange;
  private readonly view = element('fieldset', { ariaLabel: 'Colours' });

  constructor(private readonly page: Page) {}

  @Start open(): void {
    for (const [name, colour] of Object.entries(COLOURS)) {
      const ariaPressed = String(colour === this.colour);
      const swatch = element('button', { className: 'swatch', ariaLabel: name, ariaPressed });
      swatch.style.background = colour;
      swatch.onclick = () => {
        this.colour = colour;
        for (const each of this.view.children) each.ariaPressed = String(each === swatch);
      };
      this.view.append(swatch);
    }
    this.page.extras.append(this.view);
  }

  @Stop close(): void {
    this.view.remove();
  }
}
