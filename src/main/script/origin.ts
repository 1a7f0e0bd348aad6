import type { ScriptId } from '../../common/contracts/ids'
import { parseJson } from '../../common/json'
import { defaultSettings, ScriptOrigin } from '../../common/contracts/selection'
import type { ScriptStore } from './store'

/** A script that was put together by hand has the default settings, and the size of all its prompts. */
export function readOrigin({ db }: ScriptStore, script: ScriptId | undefined): ScriptOrigin {
  const ask = <T>(sql: string): T | undefined =>
    db
      .prepare<[number], T>(sql)
      .pluck()
      .get(script ?? 0)
  const json = ask<string>('SELECT settings FROM scripts WHERE id = ? AND json_valid(settings)')
  const stored = parseJson(json, ScriptOrigin)
  if (stored) return stored
  const sentences = ask<number>('SELECT count(*) FROM prompts WHERE script_id = ?') || undefined
  return { settings: { ...defaultSettings, sentences } }
}

export function writeOrigin({ db }: ScriptStore, script: ScriptId, origin: ScriptOrigin): void {
  db.prepare('UPDATE scripts SET settings = ? WHERE id = ?').run(JSON.stringify(origin), script)
}
