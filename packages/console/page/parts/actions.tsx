// Buttons that change the application, and the notice that says how it went.
import { createContext, type ReactNode, useContext, useEffect, useRef, useState } from 'react';
import { refresh } from '../data/live.js';
import { Icon } from './icon.js';

interface Notice {
  readonly text: string;
  readonly isError?: boolean;
}

const NOTICE_MILLISECONDS = 6000;
const Notify = createContext<(notice: Notice) => void>(() => {});

export const useNotify = (): ((notice: Notice) => void) => useContext(Notify);

/** An error stays until it is dismissed. */
export function Notices({ children }: { children: ReactNode }): ReactNode {
  const [notice, setNotice] = useState<Notice>();
  useEffect(() => {
    const timer = notice?.isError ? undefined : setTimeout(() => setNotice(undefined), NOTICE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <Notify value={setNotice}>
      {children}
      <div role="status" aria-label="Outcome">
        {notice && (
          <div className="notice" data-tone={notice.isError ? 'bad' : 'good'}>
            <Icon name={notice.isError ? 'bad' : 'good'} />
            <p>{notice.text}</p>
            <button type="button" className="quiet" aria-label="Dismiss" onClick={() => setNotice(undefined)}>
              <Icon name="close" />
            </button>
          </div>
        )}
      </div>
    </Notify>
  );
}

/** An action resolves with what to tell the user. */
export function useAction(): [isBusy: boolean, perform: (action: () => Promise<string>) => Promise<void>] {
  const notify = useNotify();
  const [isBusy, setBusy] = useState(false);
  const perform = async (action: () => Promise<string>): Promise<void> => {
    if (isBusy) return;
    setBusy(true);
    notify(
      await action().then(
        (text) => ({ text }),
        (error: Error) => ({ text: error.message, isError: true }),
      ),
    );
    setBusy(false);
    refresh();
  };
  return [isBusy, perform];
}

interface ActionProps {
  readonly label: string;
  /** What it acts on, for those who hear the button without its surroundings. */
  readonly subject: string;
  /** A question to ask first. */
  readonly confirm?: string;
  readonly action: () => Promise<string>;
}

export function Action({ label, subject, confirm: question, action }: ActionProps): ReactNode {
  const [isBusy, perform] = useAction();
  return (
    <button
      type="button"
      className={question ? 'danger' : undefined}
      aria-label={`${label} ${subject}`}
      aria-disabled={isBusy}
      onClick={() => (!question || confirm(question)) && perform(action)}
    >
      {label}
    </button>
  );
}

interface UploadProps {
  readonly label: string;
  readonly subject?: string;
  readonly action: (file: File) => Promise<string>;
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
        onChange={async ({ target }) => {
          const file = target.files?.[0];
          if (file) await perform(() => action(file));
          target.value = '';
        }}
      />
    </>
  );
}
