import { errors, jwtVerify, SignJWT } from 'jose';
import { Component } from 'mortise';
import type { TenantConfig } from '../tenant.js';

/** @secret @minLength 32 */
type Key = string;

interface TokensConfig extends TenantConfig {
  /** Signs the tenant's tokens. */
  key: Key;
  /** Signs nothing, but its tokens are still good. */
  previousKey?: Key;
}

/** One for each tenant that is awake. A token names its tenant, so it is no good at another even if they share a key. */
@Component({ factoryPid: 'tenant', lazy: { by: 'tenant' } })
export class Tokens {
  private config!: TokensConfig;

  /** Gets the configuration at the start, and again whenever its file changes. Nothing restarts. */
  updated(config: TokensConfig): void {
    this.config = config;
  }

  sign(userId: string): Promise<string> {
    return new SignJWT()
      .setProtectedHeader({ alg: 'HS256' })
      .setSubject(userId)
      .setAudience(this.config.tenant)
      .setExpirationTime('7 days')
      .sign(Buffer.from(this.config.key));
  }

  /** Gives the id that was signed, or `undefined` if the token is no good. */
  async verify(token: string): Promise<string | undefined> {
    const { tenant, key, previousKey } = this.config;
    for (const each of previousKey ? [key, previousKey] : [key]) {
      try {
        return (await jwtVerify(token, Buffer.from(each), { algorithms: ['HS256'], audience: tenant })).payload.sub;
      } catch (error) {
        if (!(error instanceof errors.JOSEError)) throw error;
      }
    }
    return undefined;
  }
}
