/** The corpus database. Everything in it can be made again from the source files. */
export const corpusSchema = `
  CREATE TABLE sources (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    name        TEXT NOT NULL,
    format      TEXT NOT NULL,
    fingerprint TEXT NOT NULL UNIQUE, -- of the content and of the options that it was read with
    added_at    INTEGER NOT NULL,
    options     TEXT NOT NULL DEFAULT '{}', -- JSON
    resume_mark INTEGER NOT NULL DEFAULT 0, -- where in a dump an unfinished import goes on
    state       TEXT NOT NULL DEFAULT 'partial' -- 'partial', 'complete' or 'removing'
  ) STRICT;

  -- The wiki pages that sentences came from, for attribution.
  CREATE TABLE pages (
    id        INTEGER PRIMARY KEY,
    source_id INTEGER NOT NULL,
    title     TEXT NOT NULL,
    url       TEXT
  ) STRICT;
  CREATE INDEX pages_by_source ON pages (source_id);

  CREATE TABLE sentences (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    source_id INTEGER NOT NULL,
    page_id   INTEGER,
    hash      INTEGER NOT NULL, -- of the text, to find duplicates
    doubts    INTEGER NOT NULL, -- bits: see common/contracts/corpus.ts
    text      TEXT NOT NULL,
    features  BLOB -- see corpus/features.ts; none where the sentence cannot be transcribed
  ) STRICT;
  CREATE INDEX sentences_by_hash ON sentences (hash);
  CREATE INDEX sentences_by_source ON sentences (source_id);

  -- Further sources that hold a sentence, so that it outlives the removal of its first.
  CREATE TABLE repeats (
    sentence_id INTEGER NOT NULL,
    source_id   INTEGER NOT NULL,
    page_id     INTEGER,
    PRIMARY KEY (sentence_id, source_id)
  ) STRICT, WITHOUT ROWID;

  -- Kept in step with sentences, so that no count needs a scan.
  CREATE TABLE tallies (
    source_id INTEGER NOT NULL,
    doubts    INTEGER NOT NULL,
    sentences INTEGER NOT NULL,
    phones    INTEGER NOT NULL,
    PRIMARY KEY (source_id, doubts)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE phones (
    code INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE
  ) STRICT;
  INSERT INTO phones VALUES (0, '_');

  CREATE TABLE words (
    word      TEXT PRIMARY KEY, -- in lower case
    count     INTEGER NOT NULL,
    lowercase INTEGER NOT NULL -- how many of those were written without a capital
  ) STRICT, WITHOUT ROWID;

  -- Words whose pronunciation changed, until the sentences that hold them are transcribed again.
  CREATE TABLE stale_words (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    word     TEXT, -- none: every sentence
    after_id INTEGER NOT NULL DEFAULT 0 -- the last sentence done
  ) STRICT;

  CREATE TABLE revision (
    number   INTEGER NOT NULL,
    language TEXT -- the stamp of the pronunciations that sentences follow, once stale_words is worked off
  ) STRICT;
  INSERT INTO revision (number) VALUES (0);

  -- Row ids are those of sentences. See corpus/search-terms.ts for what is indexed.
  CREATE VIRTUAL TABLE search USING fts5 (
    terms, tags, content = '', contentless_delete = 1,
    tokenize = "unicode61 remove_diacritics 2 categories 'L* N* M* Co'"
  );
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

export const corpusFormat2 = `
  ALTER TABLE revision ADD reindex_until INTEGER NOT NULL DEFAULT 0; -- see corpus/reindex.ts
  UPDATE revision SET reindex_until = (SELECT coalesce(max(id), 0) FROM sentences);

  ALTER TABLE words ADD capitals INTEGER NOT NULL DEFAULT 0; -- how many of its count were written all in capitals

  -- What a removal took away, for undoing it, until the project is next opened. Its pages stay for as long.
  CREATE TABLE removed_sources (
    id  INTEGER PRIMARY KEY,
    row TEXT NOT NULL -- JSON: its row of sources
  ) STRICT;

  CREATE TABLE removed_sentences (
    source_id   INTEGER NOT NULL,
    sentence_id INTEGER NOT NULL,
    page_id     INTEGER,
    was_repeat  INTEGER NOT NULL, -- another source had brought it first
    text        TEXT NOT NULL,
    PRIMARY KEY (source_id, sentence_id)
  ) STRICT, WITHOUT ROWID;
`
