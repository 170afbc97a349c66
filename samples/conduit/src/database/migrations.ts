/** A file's `user_version` counts those that it has had. Add new ones at the end, and change none. */
export const MIGRATIONS = [
  `CREATE TABLE users (
     id TEXT PRIMARY KEY,
     username TEXT NOT NULL UNIQUE COLLATE NOCASE,
     email TEXT NOT NULL UNIQUE COLLATE NOCASE,
     passwordHash TEXT NOT NULL,
     bio TEXT,
     image TEXT
   );
   CREATE TABLE follows (
     followerId TEXT NOT NULL REFERENCES users,
     followedId TEXT NOT NULL REFERENCES users,
     PRIMARY KEY (followerId, followedId)
   );
   CREATE TABLE articles (
     id INTEGER PRIMARY KEY,
     authorId TEXT NOT NULL REFERENCES users,
     slug TEXT NOT NULL UNIQUE,
     title TEXT NOT NULL,
     description TEXT NOT NULL,
     body TEXT NOT NULL,
     createdAt TEXT NOT NULL,
     updatedAt TEXT NOT NULL
   );
   CREATE TABLE tags (
     articleId INTEGER NOT NULL REFERENCES articles ON DELETE CASCADE,
     tag TEXT NOT NULL,
     PRIMARY KEY (articleId, tag)
   );
   CREATE TABLE favorites (
     articleId INTEGER NOT NULL REFERENCES articles ON DELETE CASCADE,
     userId TEXT NOT NULL REFERENCES users,
     PRIMARY KEY (articleId, userId)
   );
   CREATE TABLE comments (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     articleId INTEGER NOT NULL REFERENCES articles ON DELETE CASCADE,
     authorId TEXT NOT NULL REFERENCES users,
     body TEXT NOT NULL,
     createdAt TEXT NOT NULL
   );
   CREATE INDEX commentsByArticle ON comments (articleId);`,
];
