import type { Action, Draft } from 'editor-api';
import { Component } from 'mortise';

@Component()
export class Shout implements Action {
  readonly label = 'Shout';

  constructor(private readonly draft: Draft) {}

  run(): void {
    this.draft.text = this.draft.text.toUpperCase();
  }
}
