import { Component } from 'mortise';
import type { Shape } from '../api.js';

@Component({ properties: { 'shape.name': 'Circle' } })
export default class Circle implements Shape {
  outline(): string {
    return 'M4 50a46 46 0 1 0 92 0 46 46 0 1 0-92 0z';
  }
}
