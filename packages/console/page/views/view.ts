import type { Query } from '../data/address.js';
import type { System } from '../data/system.js';

export interface ViewProps {
  readonly system: System;
  readonly query: Query;
}
