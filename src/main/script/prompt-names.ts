import type { Database } from 'better-sqlite3'

const counterKey = 'script.lastPromptNumber'

/**
 * Names such as `s0042` that no script of the project has or ever had. A name becomes a file name on export,
 * so a number is not given out twice even after its prompt is removed.
 */
export function claimPromptNames(db: Database, count: number, avoid: readonly string[] = []): string[] {
  if (count === 0) return []
  const existing = db.prepare<[], string>(`SELECT name FROM prompts WHERE name LIKE 's%'`).pluck().all()
  const taken = new Set([...existing, ...avoid].map((name) => name.toLowerCase()))
  const stored = db
    .prepare<[string], string>('SELECT value FROM settings WHERE key = ?')
    .pluck()
    .get(counterKey)
  let number = Number.isSafeInteger(Number(stored)) ? Number(stored) : 0
  const digits = Math.max(4, String(number + count).length)
  const names: string[] = []
  while (names.length < count) {
    const name = `s${String(++number).padStart(digits, '0')}`
    if (!taken.has(name)) names.push(name)
  }
  db.prepare('INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)').run(counterKey, String(number))
  return names
}
