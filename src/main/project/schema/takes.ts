export const takesSchema = `
  CREATE TABLE sessions (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    speaker_id INTEGER NOT NULL REFERENCES speakers,
    started_at INTEGER NOT NULL, -- milliseconds since 1970, like every time here
    device     TEXT NOT NULL DEFAULT ''
  ) STRICT;

  CREATE TABLE takes (
    id               INTEGER PRIMARY KEY AUTOINCREMENT,
    prompt_id        INTEGER NOT NULL REFERENCES prompts,
    speaker_id       INTEGER NOT NULL REFERENCES speakers,
    session_id       INTEGER NOT NULL REFERENCES sessions,
    number           INTEGER NOT NULL,
    file             TEXT NOT NULL UNIQUE, -- relative to the project, with forward slashes
    text             TEXT NOT NULL,
    recorded_at      INTEGER NOT NULL,
    rate_hz          INTEGER NOT NULL,
    channels         INTEGER NOT NULL,
    frames           INTEGER NOT NULL,
    synthetic        INTEGER NOT NULL DEFAULT 0,
    trim_start_frame INTEGER,
    trim_end_frame   INTEGER,
    note             TEXT NOT NULL DEFAULT '',
    trashed_at       INTEGER,
    UNIQUE (prompt_id, speaker_id, number)
  ) STRICT;
`
