import type { ScriptId } from '../../common/ids'
import { defaultSettings, ScriptOrigin } from '../../common/selection'
import type { ScriptStore } from './store'

/** A script that was put together by hand has the default settings. */
export function readOrigin({ db }: ScriptStore, script: ScriptId | undefined): ScriptOrigin {
  const json = db
    .prepare<[number], string>('SELECT settings FROM scripts WHERE id = ? AND json_valid(settings)')
    .pluck()
    .get(script ?? 0)
  return (json && ScriptOrigin.safeParse(JSON.parse(json)).data) || { settings: defaultSettings }
}

export function writeOrigin({ db }: ScriptStore, script: ScriptId, origin: ScriptOrigin): void {
  db.prepare('UPDATE scripts SET settings = ? WHERE id = ?').run(JSON.stringify(origin), script)
}
