export const scriptSchema = `
  CREATE TABLE scripts (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    name        TEXT NOT NULL UNIQUE,
    description TEXT NOT NULL DEFAULT '',
    settings    TEXT -- JSON: how it was selected
  ) STRICT;

  CREATE TABLE prompts (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    script_id     INTEGER NOT NULL REFERENCES scripts,
    name          TEXT NOT NULL, -- the id that people see
    position      INTEGER NOT NULL,
    text          TEXT NOT NULL,
    transcription TEXT, -- shown to the speaker, when one was supplied
    spoken_file   TEXT, -- a supplied spoken prompt, relative to the project
    unwanted      INTEGER NOT NULL DEFAULT 0,
    UNIQUE (script_id, name)
  ) STRICT;
  CREATE INDEX prompts_in_order ON prompts (script_id, position);
`
