export const labelsSchema = `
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
