// The notice that says how an action went. It follows the application for as long as it is shown.
import { createContext, type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Why } from '../../src/protocol.js';
import { useAnswer, useSystem } from '../data/live.js';
import { outcomeOf, type Report } from '../data/outcome.js';
import { partId, type System } from '../data/system.js';
import { NodeLink } from './basics.js';
import { Icon } from './icon.js';

export interface Notice {
  readonly report: Report;
  /** The application as it was before the action. Without it, the report is shown as it is. */
  readonly before?: System;
}

const NOTICE_MILLISECONDS = 6000;
const MOST_EXPLAINED = 3;

export const ShowNotice = createContext<(notice: Notice) => void>(() => {});

function RootCause({ name }: { name: string }): ReactNode {
  const { answer, error } = useAnswer<Why>('why', 'name', name);
  const reasons = answer?.causes.find((cause) => cause.name === name)?.reasons ?? [];
  const lines = reasons.flatMap(({ message, notes = [] }) => [message, ...notes]);
  return (
    <p>
      {error ?? (lines.join('\n') || answer?.explanation)} <NodeLink id={partId(name)}>{`Show ${name}`}</NodeLink>
    </p>
  );
}

function RootCauses({ system, down }: { system: System; down: readonly string[] }): ReactNode {
  const reached = new Set(down);
  for (const name of reached) for (const next of system.causes.get(name)?.waitsFor ?? []) reached.add(next);
  const found = [...reached].filter((name) => system.causes.get(name)?.reasons.length);
  // Nobody in a cycle has a reason of their own.
  const roots = found.length > 0 ? found : down.slice(0, 1);
  return (
    <>
      {roots.slice(0, MOST_EXPLAINED).map((name) => (
        <RootCause key={name} name={name} />
      ))}
      {roots.length > MOST_EXPLAINED && <p>And {(roots.length - MOST_EXPLAINED).toLocaleString('en')} more.</p>}
    </>
  );
}

/** Only good news goes by itself. */
function Shown({ notice, onClose }: { notice: Notice; onClose: (nothing?: undefined) => void }): ReactNode {
  const system = useSystem();
  const { tone, text, down } = useMemo(() => {
    const { report, before } = notice;
    return before && system
      ? outcomeOf(report, before, system)
      : { tone: report.tone ?? 'good', text: report.text, down: [] };
  }, [notice, system]);
  useEffect(() => {
    const timer = notice && tone === 'good' ? setTimeout(onClose, NOTICE_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [notice, tone, onClose]);
  return (
    <div className="notice" data-tone={tone}>
      <Icon name={tone} />
      <div className="notice-text">
        <p className={down.length > 0 ? 'strong' : undefined}>{text}</p>
        {system && <RootCauses system={system} down={down} />}
      </div>
      <button type="button" className="quiet" aria-label="Dismiss" onClick={() => onClose()}>
        <Icon name="close" />
      </button>
    </div>
  );
}

export function Notices({ children }: { children: ReactNode }): ReactNode {
  const [notice, setNotice] = useState<Notice>();
  return (
    <ShowNotice value={setNotice}>
      {children}
      <div role="status" aria-label="Outcome">
        {notice && <Shown notice={notice} onClose={setNotice} />}
      </div>
    </ShowNotice>
  );
}
