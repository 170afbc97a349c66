import { type Action, Draft } from 'editor-api';
import { service } from 'mortise';
import type { BundleContext } from 'mortise/framework';

// It needs no stop: what goes through the bundle's runtime is undone when the bundle stops.
export function start({ runtime }: BundleContext): void {
  const draft = runtime.get(Draft);
  runtime.register(service<Action>(), {
    label: 'Count words',
    run() {
      draft.text += ` (${draft.text.split(/\s+/).length} words)`;
    },
  });
}
