import type { Bundle, Framework } from 'mortise/framework';
import type { AutoBundle } from '#framework/cli';

/** Installs those of `felix.auto.install` and `felix.auto.start`, before the framework starts. A failure is skipped. */
export async function installAutoBundles(
  framework: Framework,
  wanted: readonly AutoBundle[],
  isolate: boolean | undefined,
  onError: (error: unknown) => void,
): Promise<void> {
  for (const { location, start, startLevel } of wanted) {
    const arrange = async (bundle: Bundle): Promise<void> => {
      if (startLevel !== undefined) await bundle.setStartLevel(startLevel);
      if (start && !bundle.quarantined) await bundle.start();
    };
    if (framework.state === 'starting')
      await framework.install(location, { startLevel, isolate }).then(arrange).catch(onError);
  }
}
