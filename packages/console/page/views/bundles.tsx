import { type ReactNode, useState } from 'react';
import type { AbsentSummary, BundleSummary, OutdatedSummary, State } from '../../src/protocol.js';
import { useParameter } from '../data/address.js';
import { requestJson } from '../data/api.js';
import type { Report } from '../data/outcome.js';
import { groupBy, matcher } from '../data/text.js';
import { absenceOf, standingOf } from '../data/troubles.js';
import { Action, Upload, useAction } from '../parts/actions.js';
import { Badge, Heading, Names, PropertyList, Search } from '../parts/basics.js';
import { Table } from '../parts/table.js';
import type { ViewProps } from './view.js';

const change = (method: string, path: string, id: number, body?: File): Promise<BundleSummary> =>
  requestJson(path, { method, body, query: { id: String(id) } });

/** An active bundle may still have components that are down, so the outcome depends on them. */
const reportOn = ({ name, version, problem }: BundleSummary, text: string): Report => ({
  text: problem ? `${text}\n${problem}` : text,
  tone: problem ? 'waiting' : undefined,
  concerns: ({ owners }) => owners[0] === `${name}@${version}`,
});

const comebackOf = ({ deployedFrom }: BundleSummary): string =>
  deployedFrom
    ? ` The deploy folder will install it again at the next launch, or when its file changes. To be rid of it, remove ${deployedFrom}.`
    : '';

function ByName({ install }: { install: (spec: string) => Promise<Report> }): ReactNode {
  const [spec, setSpec] = useState('');
  const [isBusy, perform] = useAction();
  return (
    <form
      className="row"
      onSubmit={(event) => {
        event.preventDefault();
        void perform(() => install(spec.trim()), `Install ${spec.trim()}`);
      }}
    >
      <input
        aria-label="Package on npm"
        placeholder="name@range"
        required
        value={spec}
        onChange={({ target }) => setSpec(target.value)}
      />
      <button type="submit" aria-disabled={isBusy}>
        {isBusy ? 'Installing…' : 'Install from npm'}
      </button>
    </form>
  );
}

/** `update()` keeps to the bundle's range, and the latest version may be beyond it. */
function Newer({ bundle: { id, name, version }, news }: { bundle: BundleSummary; news: OutdatedSummary }): ReactNode {
  const to = (target: string, query: Record<string, string>): ReactNode => (
    <Action
      label={`Update to ${target}`}
      subject={name}
      action={async () => {
        const after = await requestJson<BundleSummary>('bundle/npm', {
          method: 'PUT',
          query: { id: String(id), ...query },
        });
        return reportOn(after, `Updated ${name} to ${after.version}.`);
      }}
    />
  );
  const { wanted, latest } = news;
  if (version === latest) return undefined;
  return (
    <>
      {wanted !== version && to(wanted, {})}
      {latest !== wanted && to(latest, { package: `${name}@^${latest}` })}
    </>
  );
}

function Actions({ bundle, news }: { bundle: BundleSummary; news?: OutdatedSummary }): ReactNode {
  const { id, name, state } = bundle;
  const isRunning = state === 'active' || state === 'starting';
  const toggle = async (): Promise<string | Report> => {
    const after = await change('POST', isRunning ? 'bundle/stop' : 'bundle/start', id);
    if (isRunning) return `Stopped ${name}.`;
    return reportOn(
      after,
      after.state === 'active' ? `Started ${name}.` : `${name} will start at level ${after.startLevel}.`,
    );
  };
  const update = async (file: File): Promise<Report> => {
    const after = await change('PUT', 'bundle', id, file);
    return reportOn(after, `Updated ${name} to ${after.version}.`);
  };
  const uninstall = async (): Promise<Report> => {
    const after = await change('DELETE', 'bundle', id);
    return { text: `Uninstalled ${name}.${comebackOf(after)}`, tone: after.deployedFrom ? 'waiting' : undefined };
  };
  return (
    <div className="actions">
      <Action label={isRunning ? 'Stop' : 'Start'} subject={name} action={toggle} />
      {news && <Newer bundle={bundle} news={news} />}
      <Upload label="Update" subject={name} action={update} />
      <Action
        label="Uninstall"
        subject={name}
        confirm={`Uninstall ${name}, and delete its data?${comebackOf(bundle)}`}
        action={uninstall}
      />
    </div>
  );
}

function Standing({ bundle, state }: { bundle: BundleSummary; state: State }): ReactNode {
  const { word, tone } = standingOf(bundle, state) ?? {};
  return (
    <div className="actions">
      <Badge state={bundle.state} tone={word ? 'plain' : undefined} />
      {word && <Badge state={word} tone={tone} />}
      {bundle.isolated && <span className="chip">isolated</span>}
    </div>
  );
}

const Absent = ({ bundles }: { bundles: readonly AbsentSummary[] }): ReactNode =>
  bundles.length > 0 && (
    <>
      <h2>Absent bundles</h2>
      <Table
        label="Absent bundles"
        rows={bundles}
        empty=""
        columns={{
          Id: ({ id }) => id,
          Bundle: (bundle) => (
            <>
              <span className="strong">{bundle.name ?? 'unknown'}</span> {bundle.version}
              <p className="muted">{absenceOf(bundle)}</p>
            </>
          ),
          Data: ({ dataDirectory }) => dataDirectory ?? <span className="muted">none</span>,
        }}
      />
    </>
  );

export function BundlesView({ system }: ViewProps): ReactNode {
  const { bundles = [], absentBundles = [], readOnly } = system.state;
  const [search, setSearch] = useParameter('search');
  const matches = matcher(search);
  const owned = groupBy(system.parts, ({ owners }) => owners[0] ?? '');
  const [isolate, setIsolate] = useState(false);
  const [outdated, setOutdated] = useState<readonly OutdatedSummary[]>([]);
  const install = async (path: string, query: Record<string, string>, body?: File): Promise<Report> => {
    const request = { method: 'POST', body, query: { ...query, ...(isolate && { isolate: 'true' }) } };
    const after = await requestJson<BundleSummary>(path, request);
    const title = `${after.name} ${after.version}`;
    if (after.state === 'active') return reportOn(after, `${title} is already active.`);
    return reportOn(after, `Installed ${title}.${after.problem ? '' : ' It runs once you start it.'}`);
  };
  const check = async (): Promise<string> => {
    const found = await requestJson<OutdatedSummary[]>('bundle/outdated', { method: 'POST' });
    setOutdated(found);
    return found.length === 1
      ? 'One bundle has a newer version.'
      : `${found.length || 'No'} bundles have a newer version.`;
  };
  return (
    <div className="page">
      <Heading
        title="Bundles"
        note="Plug-ins, from npm or as .tgz files. They run with all the rights of the application."
      >
        <Search label="Search bundles" value={search} onChange={setSearch} />
        {!readOnly && bundles.some(({ location }) => location.startsWith('npm:')) && (
          <Action label="Check for updates" subject="on npm" action={check} />
        )}
      </Heading>
      {!readOnly && (
        <div className="actions install">
          <Upload label="Install a bundle" action={(file) => install('bundle', {}, file)} />
          <ByName install={(spec) => install('bundle/npm', { package: spec })} />
          <label className="row">
            <input type="checkbox" checked={isolate} onChange={({ target }) => setIsolate(target.checked)} />
            Isolate
          </label>
        </div>
      )}
      <Table
        label="Bundles"
        rows={bundles.filter((each) =>
          matches(`${each.name} ${each.version} ${each.state} ${standingOf(each, system.state)?.word ?? ''}`),
        )}
        empty="No bundles."
        columns={{
          Id: ({ id }) => id,
          Bundle: ({ name, version, headers, problem, location }) => (
            <>
              <span className="strong" title={location}>
                {name}
              </span>{' '}
              {version}
              {headers.description && <p className="muted">{headers.description}</p>}
              {problem && <p className="error">{problem}</p>}
            </>
          ),
          State: (bundle) => <Standing bundle={bundle} state={system.state} />,
          Level: ({ startLevel }) => startLevel,
          Headers: ({ headers }) => <PropertyList properties={headers} omit={['name', 'version', 'description']} />,
          Components: ({ name, version }) => (
            <Names system={system} names={owned.get(`${name}@${version}`)?.map((part) => part.name) ?? []} />
          ),
          ...(!readOnly && {
            Actions: (bundle: BundleSummary) =>
              bundle.id !== 0 && <Actions bundle={bundle} news={outdated.find(({ id }) => id === bundle.id)} />,
          }),
        }}
      />
      <Absent bundles={absentBundles.filter(({ name, version }) => matches(`${name} ${version} absent`))} />
    </div>
  );
}
