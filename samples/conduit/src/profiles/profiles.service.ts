import { AdapterService } from 'mortise';
import type { Viewer } from '../auth/viewer.js';
import { Database } from '../database/database.js';
import { sql } from '../database/sql.js';
import { invalid, notFound } from '../http/errors.js';
import type { Profile } from './profiles.dto.js';

@AdapterService({ adapteeService: Database, same: 'tenant' })
export class ProfilesService {
  constructor(
    private readonly db: Database,
    private readonly viewer: Viewer,
  ) {}

  find(username: string): Profile {
    return this.of(this.idOf(username));
  }

  of(userId: string): Profile {
    const user = this.db.first<Omit<Profile, 'following'>>(
      sql`SELECT username, bio, image FROM users WHERE id = ${userId}`,
    );
    if (!user) throw notFound('profile not found');
    const follow = this.db.first(
      sql`SELECT 1 FROM follows WHERE followerId = ${this.viewer.userId} AND followedId = ${userId}`,
    );
    return { ...user, following: follow !== undefined };
  }

  follow(username: string): Profile {
    const { userId } = this.viewer.signedIn();
    const id = this.idOf(username);
    if (id === userId) throw invalid("you can't follow yourself");
    this.db.write(sql`INSERT OR IGNORE INTO follows (followerId, followedId) VALUES (${userId}, ${id})`);
    return this.of(id);
  }

  unfollow(username: string): Profile {
    const { userId } = this.viewer.signedIn();
    const id = this.idOf(username);
    this.db.write(sql`DELETE FROM follows WHERE followerId = ${userId} AND followedId = ${id}`);
    return this.of(id);
  }

  private idOf(username: string): string {
    const user = this.db.first<{ id: string }>(sql`SELECT id FROM users WHERE username = ${username}`);
    if (!user) throw notFound('profile not found');
    return user.id;
  }
}
