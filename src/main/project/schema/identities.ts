import type { Database } from '../database'
import { derivedUid } from '../identity'

/**
 * The facts that a row of format 1 takes its identity from, and whether the project's name and language count too.
 * They are those that stay as they are while two copies are worked on apart: a prompt keeps its identity through
 * an edit or a move, and a recording session through a change of its speaker's name.
 */
const sources = [
  { table: 'scripts', facts: 'name', ofProject: true },
  { table: 'prompts', facts: 'name, coalesce(original_text, text)', ofProject: true },
  { table: 'speakers', facts: 'lower(name)', ofProject: true },
  { table: 'sessions', facts: 'speaker_id, started_at, device', ofProject: false },
  { table: 'takes', facts: 'file, recorded_at', ofProject: false }
]

/** Gives the project, and each row that can be merged, a `uid`. A later row gets a random one unless it brings its own. */
export function addIdentities(db: Database): void {
  const settings = db.prepare("SELECT value FROM settings WHERE key IN ('name', 'language') ORDER BY key")
  const project = derivedUid('project', ...settings.pluck().all())
  db.prepare("REPLACE INTO settings VALUES ('uid', ?)").run(JSON.stringify(project))

  for (const { table, facts, ofProject } of sources) {
    db.exec(`ALTER TABLE ${table} ADD uid TEXT`)
    const update = db.prepare(`UPDATE ${table} SET uid = ? WHERE id = ?`)
    // Rows that hold the same facts are told apart by their order.
    const rows = db.prepare<[], unknown[]>(
      `SELECT id, ${facts}, row_number() OVER (PARTITION BY ${facts} ORDER BY id) FROM ${table}`
    )
    for (const [id, ...held] of rows.raw().all())
      update.run(derivedUid(table, ...(ofProject ? [project] : []), ...held), id)
    db.exec(`
      CREATE UNIQUE INDEX ${table}_by_uid ON ${table} (uid);
      CREATE TRIGGER ${table}_get_uid AFTER INSERT ON ${table} WHEN new.uid IS NULL BEGIN
        UPDATE ${table} SET uid = lower(hex(randomblob(16))) WHERE id = new.id;
      END`)
  }
}
