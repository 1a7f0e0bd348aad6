/** Nothing here refers to a row of the corpus, which can be rebuilt: a sentence is known by its text. */
export const scriptSchema = `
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
`

/** In the corpus database, so that it goes when the corpus does. See script/survey.ts. */
export const surveySchema = `
  CREATE TABLE surveys (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    rules    TEXT NOT NULL UNIQUE,
    revision INTEGER NOT NULL,
    summary  TEXT NOT NULL, -- JSON
    verdicts BLOB NOT NULL,
    diphones BLOB NOT NULL,
    prosody  BLOB NOT NULL
  ) STRICT;
`
