import { Component } from 'mortise';
import type { Shape } from '../api.js';

@Component({ properties: { 'shape.name': 'Square' } })
export default class Square implements Shape {
  outline(): string {
    return 'M8 8h84v84H8z';
  }
}
