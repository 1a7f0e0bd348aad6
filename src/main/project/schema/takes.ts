export const takesSchema = `
  CREATE TABLE sessions (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    speaker_id INTEGER NOT NULL REFERENCES speakers,
    started_at INTEGER NOT NULL, -- milliseconds since 1970, like every time here
    device     TEXT NOT NULL DEFAULT ''
  ) STRICT;

  CREATE TABLE takes (
    id                 INTEGER PRIMARY KEY AUTOINCREMENT,
    prompt_id          INTEGER NOT NULL REFERENCES prompts,
    speaker_id         INTEGER NOT NULL REFERENCES speakers,
    session_id         INTEGER NOT NULL REFERENCES sessions,
    number             INTEGER NOT NULL,
    file               TEXT NOT NULL UNIQUE, -- relative to the project, with forward slashes
    checksum           TEXT, -- SHA-256 of the file, from its first check
    text               TEXT NOT NULL,
    recorded_at        INTEGER NOT NULL,
    rate_hz            INTEGER NOT NULL,
    channels           INTEGER NOT NULL,
    frames             INTEGER NOT NULL,
    synthetic          INTEGER NOT NULL DEFAULT 0,

    -- The user's decisions.
    trim_start_frame   INTEGER,
    trim_end_frame     INTEGER,
    note               TEXT NOT NULL DEFAULT '',
    trashed_at         INTEGER,
    chosen             INTEGER NOT NULL DEFAULT 0,
    dismissed          INTEGER NOT NULL DEFAULT 0, -- a mask of flags, in the order of common/flags.ts

    -- What the checks found.
    checks_version     INTEGER NOT NULL DEFAULT 0, -- 0 until checked
    flags              INTEGER NOT NULL DEFAULT 0, -- a mask, the dismissed ones included
    capture_flags      INTEGER NOT NULL DEFAULT 0, -- those of them that only the recorder could know of
    findings           TEXT NOT NULL DEFAULT '[]', -- JSON
    speech_start_frame INTEGER,
    speech_end_frame   INTEGER,
    spoken_seconds     REAL, -- without the pauses
    peak_dbfs          REAL,
    loudness_lufs      REAL,
    noise_dbfs         REAL,
    snr_db             REAL,
    pitch_hz           REAL,
    pace               REAL, -- letters a second

    -- Follows from the rest; kept by takes/best.ts so that counts need no ranking.
    best               INTEGER NOT NULL DEFAULT 0,
    UNIQUE (prompt_id, speaker_id, number)
  ) STRICT;
  CREATE INDEX best_takes ON takes (speaker_id, prompt_id) WHERE best = 1;
  CREATE INDEX takes_by_speaker ON takes (speaker_id);
  CREATE INDEX takes_by_session ON takes (session_id);
  CREATE INDEX takes_by_state ON takes (trashed_at, best, flags, dismissed, checks_version);

  CREATE TABLE retakes (
    prompt_id     INTEGER NOT NULL REFERENCES prompts ON DELETE CASCADE,
    speaker_id    INTEGER NOT NULL REFERENCES speakers ON DELETE CASCADE,
    after_take_id INTEGER NOT NULL, -- any later take of this prompt and speaker answers the request
    PRIMARY KEY (prompt_id, speaker_id)
  ) STRICT;
`
