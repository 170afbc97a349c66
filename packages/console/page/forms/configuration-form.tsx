import type { ConfigurationProblem } from 'mortise/runtime';
import { type ReactNode, useEffect, useId, useMemo, useRef, useState } from 'react';
import { ABSENT, type ConfigurationView, type SavedConfiguration } from '../../src/protocol.js';
import { Refused, request, requestJson } from '../data/api.js';
import { currentSystem, refresh, useAnswer } from '../data/live.js';
import type { Report } from '../data/outcome.js';
import { Action, useReport } from '../parts/actions.js';
import { describeDeleted, effectOfDelete, effectOfSave, futileEdits, wouldSpread } from './effects.js';
import { Facts, secretsOf } from './facts.js';
import { ObjectFields } from './fields.js';
import { JsonControl } from './json-control.js';
import { combine } from './schema.js';
import { Origin } from './sources.js';
import { useLeaveGuard } from './use-leave-guard.js';

interface Props {
  /** Ending with `~`, it stands for a new instance of that factory. */
  readonly pid: string;
  readonly readOnly: boolean;
  readonly onCreated?: (pid: string) => void;
  readonly onDeleted?: () => void;
}

interface Draft {
  readonly values: unknown;
  /** The revision that was edited. */
  readonly base: string;
}

interface Failure {
  readonly message: string;
  readonly problems: readonly ConfigurationProblem[];
}

const readersOf =
  (pid: string): Report['concerns'] =>
  (part, system) =>
    system.pidsOf(part).includes(pid);

function Summary({ failure: { message, problems } }: { failure: Failure }): ReactNode {
  const lines = new Set(
    problems.map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message)),
  );
  return (
    <div role="alert" className="callout" data-tone="bad">
      <p>{message}</p>
      {lines.size > 0 && (
        <ul>
          {[...lines].slice(0, 10).map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
    </div>
  );
}

function Editor({ pid, readOnly, onCreated, onDeleted, fetched }: Props & { fetched: ConfigurationView }): ReactNode {
  const report = useReport();
  const id = useId();
  const form = useRef<HTMLFormElement>(null);
  const [draft, setDraft] = useState<Draft>();
  // What a save answered with counts until the next fetch has caught up.
  const [saved, setSaved] = useState<{ view: ConfigurationView; over: ConfigurationView }>();
  const [failure, setFailure] = useState<Failure>();
  const [name, setName] = useState('');
  const [asJson, setAsJson] = useState(false);
  const [resets, setResets] = useState(0);
  const [isSaving, setSaving] = useState(false);

  const view = saved?.over === fetched ? saved.view : fetched;
  const { readers } = view;
  const root = useMemo(() => combine(readers.flatMap(({ schema }) => schema ?? [])), [readers]);
  const facts = {
    root,
    secrets: secretsOf(view),
    saved: view.values,
    sources: view.sources,
    problems: failure?.problems ?? [],
  };
  const isNew = pid.endsWith('~');
  const values = draft ? draft.values : (view.values ?? {});
  const base = draft?.base ?? view.revision;
  const isStale = base !== view.revision && !isSaving;
  const edit = (next: unknown): void => setDraft({ values: next, base });

  const release = useLeaveGuard(
    draft || name ? `Leave ${isNew ? 'the new configuration' : pid} and lose your edits?` : undefined,
  );
  const [saving, deleting] = [effectOfSave(view), effectOfDelete(view)];

  function discard(): void {
    setDraft(undefined);
    setFailure(undefined);
    setResets(resets + 1);
  }

  function switchEditor(): void {
    // Text that is not JSON yet would be lost.
    const areas = [...(form.current?.querySelectorAll('textarea') ?? [])];
    if (areas.every((area) => area.reportValidity())) setAsJson(!asJson);
  }

  async function save(): Promise<void> {
    if (wouldSpread(view) && !confirm(`Save ${pid}? ${saving}`)) return;
    const target = isNew ? pid + name.trim() : pid;
    setSaving(true);
    try {
      const answer = await requestJson<SavedConfiguration>('configuration', {
        method: 'PUT',
        query: { pid: target },
        // A change by someone else that the form has warned of may be overwritten.
        headers: { 'if-match': isNew ? ABSENT : view.revision },
        body: JSON.stringify(values ?? {}),
      });
      // The fields are about to be made anew, and would drop the focus.
      form.current?.querySelector<HTMLElement>('[type=submit]')?.focus();
      discard();
      void report({
        text: [`${isNew ? 'Created' : 'Saved'} ${target}.`, ...answer.warnings].join(' '),
        tone: answer.warnings.length > 0 ? 'waiting' : undefined,
        concerns: readersOf(target),
      });
      if (isNew) {
        release();
        setName('');
        onCreated?.(target);
      } else setSaved({ view: answer, over: fetched });
    } catch (error) {
      const problems = (error instanceof Refused && error.refusal.problems) || [];
      setFailure({ message: (error as Error).message, problems });
    }
    setSaving(false);
    refresh();
  }

  async function remove(): Promise<Report> {
    await request('configuration', { method: 'DELETE', query: { pid } });
    discard();
    release();
    const left = await requestJson<ConfigurationView>('configuration', { query: { pid } });
    if (!left.values) onDeleted?.();
    return { text: describeDeleted(left), concerns: left.values && readersOf(pid) };
  }

  useEffect(() => {
    if (failure) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [failure]);

  return (
    <form
      ref={form}
      className="configuration"
      aria-label={isNew ? `New ${pid.slice(0, -1)} configuration` : `Configuration ${pid}`}
      onSubmit={(event) => {
        event.preventDefault();
        if (!isSaving) void save();
      }}
    >
      {readOnly && (
        <p className="callout" data-tone="plain">
          Nothing can be changed here:{' '}
          {currentSystem()?.state.inBrowser
            ? 'a runtime in a browser is only shown.'
            : 'the console was started with --console-read-only, or the option readOnly.'}
        </p>
      )}
      <Origin view={view} />
      {readers.length === 0 && (
        <p className="callout" data-tone="waiting">
          No component reads this configuration. Its values are hidden, since any of them may be secret.
        </p>
      )}
      <fieldset disabled={readOnly} key={`${base} ${resets}`}>
        {isNew && (
          <div className="field">
            <label htmlFor={id}>Instance name</label>
            <input id={id} required pattern=".*\S.*" value={name} onChange={({ target }) => setName(target.value)} />
            <p className="hint">The pid will be {pid + (name.trim() || 'NAME')}.</p>
          </div>
        )}
        <Facts value={facts}>
          {asJson ? (
            <div className="field">
              <label htmlFor={`${id}json`}>Values</label>
              <JsonControl schema={{}} path={[]} value={values} onChange={edit} attributes={{ id: `${id}json` }} />
            </div>
          ) : (
            <ObjectFields schema={root} path={[]} value={values} onChange={edit} />
          )}
        </Facts>
      </fieldset>
      {failure && <Summary failure={failure} />}
      {isStale && (
        <p role="alert" className="callout" data-tone="waiting">
          The stored values have changed since you began. Save overwrites them, and Discard loads them.
        </p>
      )}
      {futileEdits(view, values).map((warning) => (
        <p key={warning} role="alert" className="callout" data-tone="waiting">
          {warning}
        </p>
      ))}
      {!readOnly && saving && <p className="hint">{saving}</p>}
      {!readOnly && (
        <div className="actions">
          <button type="submit" className="primary" aria-disabled={isSaving}>
            {isNew ? 'Create' : 'Save'}
          </button>
          {draft && (
            <button type="button" onClick={discard}>
              Discard
            </button>
          )}
          <button type="button" className="quiet" onClick={switchEditor}>
            {asJson ? 'Edit as form' : 'Edit as JSON'}
          </button>
          {deleting && <Action label="Delete" subject={pid} confirm={`Delete ${pid}? ${deleting}`} action={remove} />}
        </div>
      )}
    </form>
  );
}

export function ConfigurationForm(props: Props): ReactNode {
  const { answer, error } = useAnswer<ConfigurationView>('configuration', 'pid', props.pid);
  if (!answer) return <p className="muted">{error ?? 'Loading…'}</p>;
  return <Editor key={props.pid} {...props} fetched={answer} />;
}
