// Buttons that change the application.
import { type ReactNode, useContext, useRef, useState } from 'react';
import { Refused } from '../data/api.js';
import { currentSystem, refresh, refreshed } from '../data/live.js';
import type { Report } from '../data/outcome.js';
import { ShowNotice } from './notices.js';

/** After this long without an outcome, the user is told that it is pending. */
const PENDING_MILLISECONDS = 700;

type Perform = (action: () => Promise<string | Report>, what?: string) => Promise<void>;

function failureOf(error: Error): Report {
  const causes = (error instanceof Refused && error.refusal.causes) || [];
  return { text: [error.message, ...causes].join('\n'), tone: 'bad' };
}

/** Tells of a change that has been made. Take it before the request, since it compares with the state of that moment. */
export function useReport(): (report: Report) => Promise<void> {
  const show = useContext(ShowNotice);
  const before = currentSystem();
  return (report) => refreshed().then(() => show({ report, before }));
}

/** An action resolves with what to tell the user. `what` names it while it is pending. */
export function useAction(): [isBusy: boolean, perform: Perform] {
  const show = useContext(ShowNotice);
  const [isBusy, setBusy] = useState(false);
  const perform: Perform = async (action, what = 'The request') => {
    if (isBusy) return;
    setBusy(true);
    const before = currentSystem();
    const pending: Report = { text: `${what}: still pending.`, tone: 'busy' };
    const timer = setTimeout(() => show({ report: pending }), PENDING_MILLISECONDS);
    try {
      const told = await action().finally(() => setBusy(false));
      await refreshed();
      show({ report: typeof told === 'string' ? { text: told } : told, before });
    } catch (error) {
      show({ report: failureOf(error as Error) });
      refresh();
    } finally {
      clearTimeout(timer);
    }
  };
  return [isBusy, perform];
}

type Act = () => Promise<string | Report>;

type ActionProps = {
  readonly label: string;
  /** What it acts on, for those who hear the button without its surroundings. */
  readonly subject: string;
  /** A question to ask first. */
  readonly confirm?: string;
} & (
  | { readonly action: Act }
  /** For a question that takes a request to put. */
  | { readonly prepare: () => Promise<[question: string, action: Act]> }
);

export function Action(props: ActionProps): ReactNode {
  const { label, subject, confirm: given } = props;
  const [isBusy, perform] = useAction();
  const press = async (): Promise<void> => {
    const [question, action] =
      'action' in props
        ? [given, props.action]
        : await props.prepare().catch((error): [undefined, Act] => [undefined, () => Promise.reject(error)]);
    if (!question || confirm(question)) await perform(action, `${label} ${subject}`);
  };
  return (
    <button
      type="button"
      className={given ? 'danger' : undefined}
      aria-label={`${label} ${subject}`}
      aria-disabled={isBusy}
      onClick={press}
    >
      {label}
    </button>
  );
}

interface UploadProps {
  readonly label: string;
  readonly subject?: string;
  readonly action: (file: File) => Promise<string | Report>;
}

export function Upload({ label, subject, action }: UploadProps): ReactNode {
  const [isBusy, perform] = useAction();
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button
        type="button"
        className={subject ? undefined : 'primary'}
        aria-label={subject && `${label} ${subject}`}
        aria-disabled={isBusy}
        onClick={() => isBusy || input.current?.click()}
      >
        {label}
      </button>
      <input
        ref={input}
        type="file"
        accept=".tgz,.gz,application/gzip"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          target.value = '';
          if (file) void perform(() => action(file), `Upload ${file.name}`);
        }}
      />
    </>
  );
}
