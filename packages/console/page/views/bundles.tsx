import { type ReactNode, useState } from 'react';
import type { BundleSummary } from '../../src/protocol.js';
import { requestJson } from '../data/api.js';
import { groupBy, matcher } from '../data/text.js';
import { Action, Upload } from '../parts/actions.js';
import { Badge, Heading, Names, PropertyList, Search } from '../parts/basics.js';
import { Table } from '../parts/table.js';
import type { ViewProps } from './view.js';

const change = (method: string, path: string, id?: number, body?: File): Promise<BundleSummary> =>
  requestJson(path, { method, body, query: id === undefined ? undefined : { id: String(id) } });

function Actions({ bundle: { id, name, state } }: { bundle: BundleSummary }): ReactNode {
  const isRunning = state === 'active' || state === 'starting';
  const toggle = async (): Promise<string> => {
    const after = await change('POST', isRunning ? 'bundle/stop' : 'bundle/start', id);
    if (isRunning) return `Stopped ${name}.`;
    return after.state === 'active' ? `Started ${name}.` : `${name} will start at level ${after.startLevel}.`;
  };
  const update = async (file: File): Promise<string> =>
    `Updated ${name} to ${(await change('PUT', 'bundle', id, file)).version}.`;
  const uninstall = async (): Promise<string> => `Uninstalled ${(await change('DELETE', 'bundle', id)).name}.`;
  return (
    <div className="actions">
      <Action label={isRunning ? 'Stop' : 'Start'} subject={name} action={toggle} />
      <Upload label="Update" subject={name} action={update} />
      <Action label="Uninstall" subject={name} confirm={`Uninstall ${name}, and delete its data?`} action={uninstall} />
    </div>
  );
}

export function BundlesView({ system }: ViewProps): ReactNode {
  const { bundles = [], readOnly } = system.state;
  const [search, setSearch] = useState('');
  const matches = matcher(search);
  const owned = groupBy(system.parts, ({ owners }) => owners[0] ?? '');
  const install = async (file: File): Promise<string> => {
    const { name, version } = await change('POST', 'bundle', undefined, file);
    return `Installed ${name} ${version}. It runs once you start it.`;
  };
  return (
    <div className="page">
      <Heading title="Bundles" note="Plug-ins, as .tgz files. They run with all the rights of the application.">
        <Search label="Search bundles" value={search} onChange={setSearch} />
        {!readOnly && <Upload label="Install a bundle" action={install} />}
      </Heading>
      <Table
        label="Bundles"
        rows={bundles.filter(({ name, version, state }) => matches(`${name} ${version} ${state}`))}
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
          State: ({ state }) => <Badge state={state} />,
          Level: ({ startLevel }) => startLevel,
          Headers: ({ headers }) => <PropertyList properties={headers} omit={['name', 'version', 'description']} />,
          Components: ({ name, version }) => (
            <Names system={system} names={owned.get(`${name}@${version}`)?.map((part) => part.name) ?? []} />
          ),
          ...(!readOnly && { Actions: (bundle: BundleSummary) => bundle.id !== 0 && <Actions bundle={bundle} /> }),
        }}
      />
    </div>
  );
}
