/** The first format. It is released, and never changes: format-2.ts says what has been added to it. */
export const format1 = `
  CREATE TABLE settings (
    key   TEXT PRIMARY KEY,
    value TEXT NOT NULL -- JSON
  ) STRICT;

  CREATE TABLE speakers (
    id   INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE COLLATE NOCASE
  ) STRICT;

  -- Nothing here refers to a row of the corpus, which can be rebuilt: a sentence is known by its text.
  CREATE TABLE scripts (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    name        TEXT NOT NULL UNIQUE,
    description TEXT NOT NULL DEFAULT '',
    settings    TEXT -- JSON: how it was made
  ) STRICT;

  CREATE TABLE prompts (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    script_id     INTEGER NOT NULL REFERENCES scripts,
    name          TEXT NOT NULL, -- the id that people see
    position      INTEGER NOT NULL,
    text          TEXT NOT NULL,
    original_text TEXT, -- what it said before its first edit
    source        TEXT, -- where the sentence came from, for attribution
    transcription TEXT, -- shown to the speaker, when one was supplied
    spoken_file   TEXT, -- a supplied spoken prompt, relative to the project
    unwanted      INTEGER NOT NULL DEFAULT 0,
    UNIQUE (script_id, name)
  ) STRICT;
  CREATE INDEX prompts_in_order ON prompts (script_id, position);

  -- Never selected again, even once the prompt or script that they were ticked in is gone.
  CREATE TABLE unwanted_sentences (
    text TEXT PRIMARY KEY
  ) STRICT, WITHOUT ROWID;

  -- The last few removals, for undo.
  CREATE TABLE script_trash (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    script  TEXT, -- JSON: its row, when a whole script was removed
    prompts TEXT NOT NULL -- JSON: their rows
  ) STRICT;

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
    dismissed          INTEGER NOT NULL DEFAULT 0, -- a mask of flags, in the order of common/contracts/flags.ts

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

  -- The user dictionary: what a person has confirmed.
  CREATE TABLE confirmed_words (
    word          TEXT PRIMARY KEY,
    transcription TEXT NOT NULL -- phones and marks, separated by spaces
  ) STRICT, WITHOUT ROWID;

  -- What was imported.
  CREATE TABLE lexicon_words (
    word          TEXT PRIMARY KEY,
    transcription TEXT NOT NULL
  ) STRICT, WITHOUT ROWID;

  -- Ticks, which overrule the built-in lists of function words.
  CREATE TABLE function_words (
    word        TEXT PRIMARY KEY,
    is_function INTEGER NOT NULL
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE language_parts (
    name    TEXT PRIMARY KEY, -- see PartName in project/stored-language.ts
    stamp   TEXT NOT NULL, -- random, and new with each change, so that readers can keep what they have loaded
    content BLOB
  ) STRICT;

  -- Words whose sentences in the corpus have yet to be refreshed. The empty word stands for all.
  CREATE TABLE stale_words (
    id   INTEGER PRIMARY KEY AUTOINCREMENT,
    word TEXT NOT NULL
  ) STRICT;

  -- What the aligner found. It is out of date when its text, language or model is no longer the take's.
  CREATE TABLE labels (
    take_id       INTEGER PRIMARY KEY REFERENCES takes ON DELETE CASCADE,
    severity      REAL NOT NULL, -- of the worst doubt
    model         TEXT NOT NULL, -- the stamp of the speaker's model, or of the aligner where there was none
    language      TEXT NOT NULL, -- the stamp of the language
    text          TEXT NOT NULL,
    pronunciation TEXT NOT NULL, -- so that a change to the lexicon redoes only the takes that it touches
    doubts        TEXT NOT NULL, -- JSON
    problem       TEXT, -- why there are no times
    times         TEXT -- JSON
  ) STRICT;

  -- The user's. Aligning never writes here.
  CREATE TABLE label_corrections (
    take_id     INTEGER PRIMARY KEY REFERENCES takes ON DELETE CASCADE,
    corrections TEXT NOT NULL -- JSON
  ) STRICT;

  CREATE TABLE speaker_models (
    speaker_id   INTEGER PRIMARY KEY REFERENCES speakers ON DELETE CASCADE,
    stamp        TEXT NOT NULL,
    basis        TEXT NOT NULL, -- the aligner and the phone set that it fits
    takes        INTEGER NOT NULL, -- how many the speaker had
    last_take_id INTEGER NOT NULL,
    seconds      REAL NOT NULL,
    model        TEXT -- JSON; absent when no take could be trusted
  ) STRICT;
`
