import type { Database } from '../database'
import { addIdentities } from './identities'

/** The flags that were faults in format 1: all eleven but `loud`. */
const firstFaults = 0b111_1111_1101

const misread = 1 << 9

const prompts = `
  ALTER TABLE prompts ADD spoken_form TEXT NOT NULL DEFAULT '[]'; -- JSON: see common/contracts/spoken-form.ts
  ALTER TABLE prompts ADD style TEXT NOT NULL DEFAULT '';
  ALTER TABLE prompts ADD direction TEXT NOT NULL DEFAULT ''; -- how the speaker is to read it

  -- Who is to read a prompt. One with no row here is everyone's.
  CREATE TABLE assignments (
    prompt_id  INTEGER NOT NULL REFERENCES prompts ON DELETE CASCADE,
    speaker_id INTEGER NOT NULL REFERENCES speakers ON DELETE CASCADE,
    PRIMARY KEY (prompt_id, speaker_id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX assignments_by_speaker ON assignments (speaker_id);

  ALTER TABLE script_trash ADD dependents TEXT NOT NULL DEFAULT '{}'; -- JSON: rows that went with the prompts, by table
`

const speakers = `
  ALTER TABLE speakers ADD details TEXT NOT NULL DEFAULT '';
  ALTER TABLE speakers ADD consent TEXT NOT NULL DEFAULT '';
`

const takes = `
  ALTER TABLE takes ADD spoken_form TEXT NOT NULL DEFAULT '[]'; -- JSON: a copy of the prompt's, over the take's text
  ALTER TABLE takes ADD draft INTEGER NOT NULL DEFAULT 0; -- its text is a recogniser's, and nobody has confirmed it

  -- Its place in the longer recording that it was cut from, which the project does not keep.
  ALTER TABLE takes ADD recording_name TEXT;
  ALTER TABLE takes ADD recording_checksum TEXT; -- SHA-256
  ALTER TABLE takes ADD recording_start_frame INTEGER;

  ALTER TABLE takes ADD trim_origin TEXT; -- 'user', or 'repair' where the checks made the trim
  UPDATE takes SET trim_origin = 'user' WHERE trim_start_frame IS NOT NULL;
`

const verdicts = `
  ALTER TABLE takes ADD faults INTEGER NOT NULL DEFAULT 0; -- a mask: those of its flags that make it unfit
  UPDATE takes SET faults = flags & ${firstFaults};
  ALTER TABLE takes ADD words TEXT NOT NULL DEFAULT 'unchecked'; -- whether it says its text
  ALTER TABLE takes ADD doubt REAL NOT NULL DEFAULT 0; -- the severity of the worst doubt about its words
  ALTER TABLE takes ADD checked_input TEXT NOT NULL DEFAULT ''; -- what its verdict is of: inputStamp in takes/rows.ts
  UPDATE takes SET checked_input = spoken_form || text WHERE checks_version > 0;
  UPDATE takes SET words = iif(flags & ${misread}, 'wrong', 'right'), doubt = severity
    FROM labels WHERE take_id = id AND labels.text = takes.text;
  DROP INDEX takes_by_state;
  CREATE INDEX takes_by_state ON takes (trashed_at, best, flags, faults, dismissed, checks_version);
`

const order = `
  -- Orders the takes of a prompt and speaker: recorded_at, or later where it would tie or break a known order.
  ALTER TABLE takes ADD ranked_at INTEGER NOT NULL DEFAULT 0;
  UPDATE takes SET ranked_at = ranks.at FROM (
    SELECT id, number + max(recorded_at - number) OVER (PARTITION BY prompt_id, speaker_id ORDER BY number) AS at
    FROM takes
  ) AS ranks WHERE ranks.id = takes.id;

  -- A choice and a request are about the takes that there were: each holds the latest ranked_at among them.
  ALTER TABLE takes ADD chosen_over INTEGER NOT NULL DEFAULT 0;
  UPDATE takes SET chosen_over = (
    SELECT max(ranked_at) FROM takes AS other WHERE (other.prompt_id, other.speaker_id) = (takes.prompt_id, takes.speaker_id)
  ) WHERE chosen;
  ALTER TABLE retakes ADD asked_over INTEGER NOT NULL DEFAULT 0;
  UPDATE retakes SET asked_over = (
    SELECT coalesce(max(ranked_at), 0) FROM takes
    WHERE (takes.prompt_id, takes.speaker_id) = (retakes.prompt_id, retakes.speaker_id) AND +takes.id <= after_take_id
  );
  ALTER TABLE retakes DROP after_take_id;

  DROP INDEX best_takes;
  CREATE INDEX best_takes ON takes (speaker_id, prompt_id, flags, faults, dismissed, draft, best) WHERE best = 1;
`

const hearings = `
  ALTER TABLE labels ADD reading TEXT; -- JSON: the frames of a whole good reading, in a take that holds more
  ALTER TABLE labels ADD input TEXT NOT NULL DEFAULT ''; -- the take's inputStamp when it was aligned
  UPDATE labels SET input = '[]' || text;

  -- What a recogniser heard. The verdict is made from it, and is stored with the take.
  CREATE TABLE hearings (
    take_id    INTEGER PRIMARY KEY REFERENCES takes ON DELETE CASCADE,
    recogniser TEXT NOT NULL, -- the model, and the version of what runs it
    input      TEXT NOT NULL, -- stands for the kept audio and the spoken form
    heard      TEXT NOT NULL,
    evidence   TEXT NOT NULL -- JSON
  ) STRICT;
`

export function format2(db: Database): void {
  addIdentities(db)
  db.exec([prompts, speakers, takes, verdicts, order, hearings].join(''))
}
