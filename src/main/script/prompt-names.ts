import { z } from 'zod'
import type { Database } from '../project/database'
import { readSetting, writeSetting } from '../project/settings'

const counterKey = 'script.lastPromptNumber'

/**
 * Names such as `s0042` that no script of the project has or ever had. A name becomes a file name on export,
 * so a number is not given out twice even after its prompt is removed.
 */
export function claimPromptNames(db: Database, count: number, avoid: readonly string[] = []): string[] {
  if (count === 0) return []
  const existing = db.prepare<[], string>(`SELECT name FROM prompts WHERE name LIKE 's%'`).pluck().all()
  const taken = new Set([...existing, ...avoid].map((name) => name.toLowerCase()))
  let number = readSetting(db, counterKey, z.number().int().min(0).max(1e12)) ?? 0
  const digits = Math.max(4, String(number + count).length)
  const names: string[] = []
  while (names.length < count) {
    number++
    const name = `s${String(number).padStart(digits, '0')}`
    if (!taken.has(name)) names.push(name)
  }
  writeSetting(db, counterKey, number)
  return names
}
