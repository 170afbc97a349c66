import type { Attributes, BatchObservableResult, Meter } from '@opentelemetry/api';
import type { InstanceState } from 'mortise/runtime';
import type { Observed } from '#runtime';
import { COMPONENT, STATE } from './spans.js';

/** Counts only when metrics are collected, and only instances, so a sleeping tenant costs nothing. Returns what stops it. */
export function observeGauges(meter: Meter, runtime: Observed, common: Attributes): () => void {
  const instances = meter.createObservableGauge('mortise.instances', {
    description: 'Instances of components, by state',
    unit: '{instance}',
  });
  const tenants = meter.createObservableGauge('mortise.tenants', {
    description: 'Tenants of each lazy component, by state',
    unit: '{tenant}',
  });
  const collect = (result: BatchObservableResult): void => {
    // A state that is left out would keep its last value.
    const counts: Record<InstanceState, number> = {
      waiting: 0,
      starting: 0,
      initialized: 0,
      active: 0,
      stopping: 0,
      failed: 0,
    };
    for (const { state } of runtime.instances()) counts[state]++;
    for (const [state, count] of Object.entries(counts))
      result.observe(instances, count, { ...common, [STATE]: state });
    for (const { component, awake, asleep, queued } of runtime.lazy()) {
      const attributes = { ...common, [COMPONENT]: runtime.redactor.text(component) };
      for (const [state, count] of Object.entries({ awake, asleep, queued }))
        result.observe(tenants, count, { ...attributes, [STATE]: state });
    }
  };
  meter.addBatchObservableCallback(collect, [instances, tenants]);
  return () => meter.removeBatchObservableCallback(collect, [instances, tenants]);
}
