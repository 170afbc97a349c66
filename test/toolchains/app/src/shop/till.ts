import { Component } from 'mortise';

@Component
export class Till {
  readonly currency: string = 'EUR';

  jam(): never {
    throw new Error('jammed');
  }
}
