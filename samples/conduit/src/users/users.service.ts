import { randomUUID } from 'node:crypto';
import { AdapterService } from 'mortise';
import { hashPassword, isPassword } from '../auth/passwords.js';
import type { Tokens } from '../auth/tokens.js';
import type { Session, Viewer } from '../auth/viewer.js';
import { Database } from '../database/database.js';
import { sql } from '../database/sql.js';
import { invalid, notFound, unauthorized } from '../http/errors.js';
import type { Login, NewUser, User, UserChanges } from './users.dto.js';

@AdapterService({ adapteeService: Database, same: 'tenant' })
export class UsersService {
  constructor(
    private readonly db: Database,
    private readonly tokens: Tokens,
    private readonly viewer: Viewer,
  ) {}

  async register({ username, email, password }: NewUser): Promise<User> {
    // Random, so that a token from before the data was deleted is nobody's.
    const userId = randomUUID();
    const hash = await hashPassword(password);
    this.checkFree(userId, username, email);
    this.db.write(
      sql`INSERT INTO users (id, username, email, passwordHash) VALUES (${userId}, ${username}, ${email}, ${hash})`,
    );
    return this.userOf({ userId, token: await this.tokens.sign(userId) });
  }

  async login({ email, password }: Login): Promise<User> {
    const found = this.db.first<{ id: string; passwordHash: string }>(
      sql`SELECT id, passwordHash FROM users WHERE email = ${email}`,
    );
    if (!found || !(await isPassword(password, found.passwordHash))) throw unauthorized('email or password is wrong');
    return this.userOf({ userId: found.id, token: await this.tokens.sign(found.id) });
  }

  current(): User {
    return this.userOf(this.viewer.signedIn());
  }

  async update({ password, ...changes }: UserChanges): Promise<User> {
    const { userId } = this.viewer.signedIn();
    const hash = password && (await hashPassword(password));
    const { username, email, bio, image } = { ...this.current(), ...changes };
    this.checkFree(userId, username, email);
    this.db.write(sql`
      UPDATE users
      SET username = ${username}, email = ${email}, bio = ${bio}, image = ${image},
        passwordHash = coalesce(${hash}, passwordHash)
      WHERE id = ${userId}`);
    return this.current();
  }

  private checkFree(userId: string, username: string, email: string): void {
    if (this.db.first(sql`SELECT 1 FROM users WHERE username = ${username} AND id != ${userId}`))
      throw invalid('user.username: has already been taken');
    if (this.db.first(sql`SELECT 1 FROM users WHERE email = ${email} AND id != ${userId}`))
      throw invalid('user.email: has already been taken');
  }

  private userOf({ userId, token }: Session): User {
    const user = this.db.first<Omit<User, 'token'>>(
      sql`SELECT email, username, bio, image FROM users WHERE id = ${userId}`,
    );
    if (!user) throw notFound('user not found');
    return { ...user, token };
  }
}
