import { service } from 'mortise';

export interface Store {
  readonly name: string;
}
export interface Mailer {
  send(): Promise<string | undefined>;
}

export const Store = service<Store>();
export const Mailer = service<Mailer>();
