// Reads the URL and options of `cluster`. A URL may hold a password, so no message shows one.

import { hostname } from 'node:os';
import type { NodeConnectionOptions } from '@nats-io/transport-node';
import { MortiseError } from 'mortise/runtime';
import { checkOptions } from '#runtime';

/** What `cluster` takes besides the URL. */
export interface ClusterOptions {
  /** Clusters of different names share nothing. Default: the URL's path, or `default`. */
  name?: string;
  /** What others call this process. Default: the host's name and the process id. */
  node?: string;
  /** Milliseconds of silence after which the others take this node for dead. Default: 5,000. */
  nodeTimeout?: number;
  /** Milliseconds for which a remote call or an update waits for its answer. Default: 10,000. */
  callTimeout?: number;
  /** How many NATS servers keep a copy of the bucket, if this node is the one to create it. Default: 1. */
  replicas?: number;
  /** The most that the bucket may hold, if this node is the one to create it. Hosted servers often demand it. */
  maxBytes?: number;
  /** The JetStream domain that has the bucket, as from a leaf node. */
  domain?: string;
  /** Passed to the NATS client: credentials, TLS and the rest. */
  nats?: NodeConnectionOptions;
}

export interface Settings extends Required<Omit<ClusterOptions, 'maxBytes' | 'domain'>> {
  readonly maxBytes: number | undefined;
  readonly domain: string | undefined;
  /** The servers, for messages. */
  readonly where: string;
  readonly credentialsFile: string | undefined;
}

export const LONGEST_NODE_NAME = 128;
export const LONGEST_TIME = 3_600_000;

const OPTIONS = ['name', 'node', 'nodeTimeout', 'callTimeout', 'replicas', 'maxBytes', 'domain', 'nats'];
const PARAMETERS = [
  'node',
  'nodeTimeout',
  'callTimeout',
  'replicas',
  'maxBytes',
  'domain',
  'creds',
  'ca',
  'cert',
  'key',
];
const URL_PARTS = /^(nats|tls):\/\/(?:([^:@/]*)(?::([^@/]*))?@)?([^@/?#\s]+)(?:\/([^/?#@]*))?(?:\?([^#]*))?$/;
const SERVER = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i;

function refuse(what: string, fix: string): never {
  throw new MortiseError('invalid-argument', { what, fix });
}

const refuseUrl = (): never =>
  refuse(
    "The cluster's URL cannot be read.",
    'Write nats://host:4222, or tls://user:password@host1,host2/name?node=a. Percent-encode any @ : / or % in a password.',
  );

function decode(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    return refuseUrl();
  }
}

function nameOf(option: string, value: unknown, longest: number): string {
  if (typeof value === 'string' && value.length > 0 && value.length <= longest) return value;
  return refuse(`The cluster's option "${option}" is not a name.`, `Give text of 1 to ${longest} characters.`);
}

function numberOf(option: string, value: unknown, least: number, most: number): number {
  const number = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  if (typeof number === 'number' && Number.isInteger(number) && number >= least && number <= most) return number;
  return refuse(
    `The cluster's option "${option}" is ${String(value)}.`,
    `Give a whole number from ${least} to ${most}.`,
  );
}

/** `nats://a,nats://b` is `nats://a,b`. One connection has one scheme and one login, so those may only be repeated. */
function withOneScheme(url: string): string {
  const [start = '', scheme = ''] = /^(\w+:\/\/)(?:[^@/]*@)?/.exec(url) ?? [];
  if (!start) return url;
  const [hosts = '', ...query] = url.slice(start.length).split('?');
  const bare = hosts
    .split(/, */)
    .map((host) => host.slice([start, scheme].find((each) => host.startsWith(each))?.length));
  return [start + bare.join(','), ...query].join('?');
}

function domainOf(value: unknown): string | undefined {
  if (value === undefined || (typeof value === 'string' && /^[\w-]{1,128}$/.test(value))) return value;
  return refuse(
    'The cluster\'s option "domain" is not the name of a JetStream domain.',
    'Use letters, digits, - and _.',
  );
}

export function readSettings(url: string, options: ClusterOptions): Settings {
  const [, scheme, user, password, hosts = '', path, search] =
    URL_PARTS.exec(withOneScheme(String(url))) ?? refuseUrl();
  checkOptions(options, OPTIONS, 'cluster()', 'invalid-argument');
  const servers = hosts.split(',');
  if (!servers.every((server) => SERVER.test(server))) refuseUrl();
  const query = Object.fromEntries(new URLSearchParams(search));
  checkOptions(query, PARAMETERS, "a cluster's URL", 'invalid-argument');
  const { ca: caFile, cert: certFile, key: keyFile } = query;
  const files = { ...(caFile && { caFile }), ...(certFile && { certFile }), ...(keyFile && { keyFile }) };
  const login = password === undefined ? { token: decode(user) } : { user: decode(user), pass: decode(password) };
  const maxBytes = options.maxBytes ?? query.maxBytes;
  return {
    maxBytes: maxBytes === undefined ? undefined : numberOf('maxBytes', maxBytes, 1, Number.MAX_SAFE_INTEGER),
    domain: domainOf(options.domain ?? query.domain),
    name: nameOf('name', options.name ?? decode(path) ?? 'default', 32),
    node: nameOf('node', options.node ?? query.node ?? `${hostname().slice(0, 100)}-${process.pid}`, LONGEST_NODE_NAME),
    nodeTimeout: numberOf('nodeTimeout', options.nodeTimeout ?? query.nodeTimeout ?? 5000, 100, LONGEST_TIME),
    callTimeout: numberOf('callTimeout', options.callTimeout ?? query.callTimeout ?? 10_000, 1, LONGEST_TIME),
    replicas: numberOf('replicas', options.replicas ?? query.replicas ?? 1, 1, 5),
    where: servers.join(', '),
    credentialsFile: query.creds,
    nats: {
      servers,
      ...(user && login),
      ...((scheme === 'tls' || Object.keys(files).length > 0) && { tls: files }),
      ...options.nats,
    },
  };
}
