// Reads the stored bundles, and acts on what is known of the one that ended the last launch.
import { MortiseError } from 'mortise/runtime';
import type { Manager } from '../bundles/manager.js';
import { messageOf } from '../values.js';

export async function restoreBundles(manager: Manager): Promise<void> {
  const { containment, settings, report } = manager.host;
  const verdict = await containment.launch.begin().catch((cause: unknown) => {
    const what = `An update that ended the last launch could not be rolled back.\n${messageOf(cause)}`;
    report(new MortiseError('storage-failed', { what, cause }));
  });
  await manager.restore();
  const culprit = verdict && manager.wiring.entries.get(verdict.id);
  if (culprit && verdict.kind === 'counted') settings.logger.warn(verdict.what);
  if (culprit && verdict.kind === 'rolled back') {
    const what = `${verdict.what}\nThat update is rolled back, and ${culprit.revision.title} is back.`;
    report(new MortiseError('bundle-failed', { what }), culprit.bundle);
  }
  if (culprit && verdict.kind === 'quarantined') {
    const quarantine = `It is quarantined. ${verdict.what}`;
    await culprit.amend({ quarantine }).catch((error: unknown) => {
      // On a full disk it holds for this launch.
      culprit.record = { ...culprit.record, quarantine };
      report(error, culprit.bundle);
    });
  }
  for (const { id, title, record, bundle } of manager.entries) {
    if (record.quarantine === undefined || !record.autostart) continue;
    const fix = `Mend or update it, and then start it: "start ${id}" in the shell.`;
    report(new MortiseError('bundle-failed', { what: `${title} is not started. ${record.quarantine}`, fix }), bundle);
  }
}
