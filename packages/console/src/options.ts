import { randomBytes } from 'node:crypto';
import { basename } from 'node:path';
import { checkRules, type Rule } from '#runtime';

/** What `webConsole` takes. */
export interface WebConsoleOptions {
  /** 0 is any free port. Default: 7180, or any free port if that is taken. */
  port?: number;
  /** The address to listen on. Default: `127.0.0.1`. */
  host?: string;
  /** Host names to answer to besides `host`, `localhost` and the machine's addresses, such as that of a proxy. */
  allowedHosts?: readonly string[];
  /** 16 to 256 letters, digits, `-` and `_`. Default: a random one. */
  token?: string;
  /** Refuse every change. Default: false. */
  readOnly?: boolean;
  /** What the page calls the application. Default: the name of the working directory. */
  title?: string;
}

export type Settings = Readonly<Required<Omit<WebConsoleOptions, 'port'>> & Pick<WebConsoleOptions, 'port'>>;

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

const RULES: Readonly<Record<keyof WebConsoleOptions, Rule>> = {
  port: [
    (port) => typeof port === 'number' && Number.isInteger(port) && port >= 0 && port <= 65_535,
    'a whole number from 0 to 65535',
  ],
  host: [isText, 'an address, such as 127.0.0.1'],
  allowedHosts: [
    (hosts) => Array.isArray(hosts) && hosts.every((host) => isText(host) && /^[\w.-]+$/.test(host)),
    'an array of host names, without scheme or port',
  ],
  token: [
    (token) => typeof token === 'string' && /^[\w-]{16,256}$/.test(token),
    '16 to 256 letters, digits, "-" and "_"',
    'secret',
  ],
  readOnly: [(readOnly) => typeof readOnly === 'boolean', 'true or false'],
  title: [isText, 'some text'],
};

export function settingsOf(options: WebConsoleOptions): Settings {
  checkRules(options, RULES, 'webConsole');
  return {
    port: options.port,
    host: options.host ?? '127.0.0.1',
    allowedHosts: options.allowedHosts ?? [],
    token: options.token ?? randomBytes(18).toString('base64url'),
    readOnly: options.readOnly ?? false,
    title: options.title ?? basename(process.cwd()),
  };
}
