import { AdapterService } from 'mortise';
import { Database } from '../database/database.js';
import { sql } from '../database/sql.js';
import { unauthorized } from '../http/errors.js';
import type { Tokens } from './tokens.js';
import type { Session } from './viewer.js';

@AdapterService({ adapteeService: Database, same: 'tenant' })
export class AuthService {
  constructor(
    private readonly db: Database,
    private readonly tokens: Tokens,
  ) {}

  async identify(authorization: string | undefined): Promise<Session> {
    const token = /^Token +(\S+)$/i.exec(authorization ?? '')?.[1];
    if (!token) throw unauthorized('token is missing: send "Authorization: Token …"');
    const userId = await this.tokens.verify(token);
    if (!userId || !this.db.first(sql`SELECT 1 FROM users WHERE id = ${userId}`))
      throw unauthorized('token is invalid or has expired');
    return { userId, token };
  }
}
