export const lexiconSchema = `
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
    name    TEXT PRIMARY KEY, -- see PartName in language/stored-language.ts
    stamp   TEXT NOT NULL, -- random, and new with each change, so that readers can keep what they have loaded
    content BLOB
  ) STRICT;

  -- Words whose sentences in the corpus have yet to be refreshed. The empty word stands for all.
  CREATE TABLE stale_words (
    id   INTEGER PRIMARY KEY AUTOINCREMENT,
    word TEXT NOT NULL
  ) STRICT;
`
