import { UserError } from '../../common/failure'
import { formatCount } from '../../common/format'
import type { PromptId, ScriptId } from '../../common/contracts/ids'
import { maxNameLength, maxPromptLength, type Prompt, type Script } from '../../common/contracts/script'
import { followEdit, parseSpokenForm, type SpokenForm } from '../../common/contracts/spoken-form'
import { setUnwantedTexts, unwantedTest } from '../corpus/unwanted'
import { type Database, inTransaction } from '../project/database'
import { claimPromptNames } from './prompt-names'

export type { Prompt, Script }

/** A `Project`, or a worker's own connection to `project.db`. */
export interface ScriptStore {
  db: Database
}

export interface NewPrompt {
  /** Without one, it gets the project's next free name. */
  name?: string
  text: string
  /** Over `text` as it is given. */
  spokenForm?: SpokenForm
  style?: string
  direction?: string
  source?: string
  transcription?: string
  spokenFile?: string
}

const scriptRows = `
  SELECT id, name, description,
    (SELECT count(*) FROM prompts WHERE script_id = scripts.id AND NOT unwanted) AS wanted,
    (SELECT count(*) FROM prompts WHERE script_id = scripts.id AND unwanted) AS unwanted
  FROM scripts`

const promptRows = `
  SELECT id, script_id AS script, name, text, spoken_form AS spokenForm, style, direction,
    source, transcription, spoken_file AS spokenFile, unwanted
  FROM prompts`

type PromptRow = Omit<Prompt, 'unwanted' | 'spokenForm'> & { unwanted: number; spokenForm: string }

function toPrompt(row: PromptRow): Prompt {
  return { ...row, spokenForm: parseSpokenForm(row.spokenForm), unwanted: row.unwanted !== 0 }
}

/** One line in composed form, as prompt lists and trainers' metadata need it. */
export function oneLine(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\p{Cc}\u2028\u2029 ]+/gu, ' ')
    .trim()
}

/** A prompt's text as it is stored, or an error if no prompt can have it. */
export function checkedText(text: string): string {
  return checked(text, 'A prompt', maxPromptLength)
}

function checked(text: string, what: string, maxLength: number): string {
  const line = oneLine(text)
  if (line === '') throw new UserError('empty-text', `${what} cannot be empty. Type something.`)
  if (line.length <= maxLength) return line
  const limit = `${what} can have at most ${formatCount(maxLength)} characters`
  throw new UserError('too-long', `${limit}. Shorten "${line.slice(0, 40)}…".`)
}

export function listScripts({ db }: ScriptStore): Script[] {
  return db.prepare<[], Script>(`${scriptRows} ORDER BY id`).all()
}

export function getScript({ db }: ScriptStore, id: ScriptId): Script {
  const script = db.prepare<[ScriptId], Script>(`${scriptRows} WHERE id = ?`).get(id)
  if (!script) throw new UserError('no-script', 'That script no longer exists. Choose another.')
  return script
}

export function findScript({ db }: ScriptStore, name: string): Script | undefined {
  return db.prepare<[string], Script>(`${scriptRows} WHERE name = ?`).get(oneLine(name))
}

/** Like `findScript`, without the time that counting its prompts takes. */
export function scriptIdNamed({ db }: ScriptStore, name: string): ScriptId | undefined {
  return db.prepare<[string], ScriptId>('SELECT id FROM scripts WHERE name = ?').pluck().get(oneLine(name))
}

/** The script for takes whose own prompt is gone. */
export function rescueScript(store: ScriptStore): ScriptId {
  const name = 'Recovered takes'
  return scriptIdNamed(store, name) ?? createScript(store, name).id
}

/** Like `findScript`, but an unknown name is an error that lists the names there are. */
export function scriptNamed(store: ScriptStore, name: string): Script {
  const script = findScript(store, name)
  if (script) return script
  const names = listScripts(store).map((other) => `"${other.name}"`)
  const wayOut = names.length > 0 ? `Choose from ${names.join(', ')}.` : 'Select or import one first.'
  throw new UserError('no-script', `The project has no script named "${name}". ${wayOut}`)
}

/** `wish`, or the first of "wish 2", "wish 3", … that no script has. */
export function freeScriptName(store: ScriptStore, wish: string): string {
  const base = oneLine(wish).slice(0, maxNameLength - 10) || 'Script'
  let name = base
  for (let copy = 2; findScript(store, name); copy++) name = `${base} ${copy}`
  return name
}

/** The name as it would be stored. Throws if it is unusable, or belongs to a script other than `owner`. */
export function checkScriptName(store: ScriptStore, name: string, owner?: ScriptId): string {
  const line = checked(name, "A script's name", maxNameLength)
  const other = findScript(store, line)
  if (!other || other.id === owner) return line
  throw new UserError('script-exists', `There is already a script named "${line}". Choose another name.`)
}

export function createScript(store: ScriptStore, name: string, description = ''): Script {
  const { lastInsertRowid } = store.db
    .prepare('INSERT INTO scripts (name, description) VALUES (?, ?)')
    .run(checkScriptName(store, name), description.trim())
  return getScript(store, Number(lastInsertRowid) as ScriptId)
}

export function describeScript(store: ScriptStore, id: ScriptId, name: string, description: string): Script {
  store.db
    .prepare('UPDATE scripts SET name = ?, description = ? WHERE id = ?')
    .run(checkScriptName(store, name, id), description.trim(), id)
  return getScript(store, id)
}

/** In reading order, the unwanted too. Without `script`, the prompts of every script. */
export function listPrompts({ db }: ScriptStore, script?: ScriptId): Prompt[] {
  const rows =
    script === undefined
      ? db.prepare<[], PromptRow>(`${promptRows} ORDER BY script_id, position, id`).all()
      : db
          .prepare<[ScriptId], PromptRow>(`${promptRows} WHERE script_id = ? ORDER BY position, id`)
          .all(script)
  return rows.map(toPrompt)
}

export function getPrompt({ db }: ScriptStore, id: PromptId): Prompt {
  const row = db.prepare<[PromptId], PromptRow>(`${promptRows} WHERE id = ?`).get(id)
  if (!row) throw new UserError('no-prompt', 'That prompt no longer exists. Choose another.')
  return toPrompt(row)
}

export function findPrompt({ db }: ScriptStore, script: ScriptId, name: string): Prompt | undefined {
  const row = db
    .prepare<[ScriptId, string], PromptRow>(`${promptRows} WHERE script_id = ? AND name = ?`)
    .get(script, name)
  return row && toPrompt(row)
}

/** The prompts of this name, in any script. */
export function promptsNamed({ db }: ScriptStore, name: string): Prompt[] {
  return db
    .prepare<[string], PromptRow>(`${promptRows} WHERE script_id IN (SELECT id FROM scripts) AND name = ?`)
    .all(name)
    .map(toPrompt)
}

/** What each prompt says, and what an edited one said at first. */
export function wordingsOfPrompts({ db }: ScriptStore): [PromptId, string][] {
  return db
    .prepare<[], [PromptId, string]>(
      'SELECT id, text FROM prompts UNION ALL SELECT id, original_text FROM prompts WHERE original_text NOT NULL'
    )
    .raw()
    .all()
}

/** What the edited prompts of a script said at first. */
export function originalTexts({ db }: ScriptStore, script: ScriptId): string[] {
  return db
    .prepare<[ScriptId], string>(
      'SELECT original_text FROM prompts WHERE script_id = ? AND original_text IS NOT NULL'
    )
    .pluck()
    .all(script)
}

/** The texts of those of these prompts that are wanted and belong to another script, each once. */
export function wantedTextsOutside(
  { db }: ScriptStore,
  script: ScriptId | undefined,
  prompts: readonly PromptId[]
): string[] {
  return db
    .prepare<[number, string], string>(
      'SELECT DISTINCT text FROM prompts WHERE script_id != ? AND NOT unwanted AND id IN (SELECT value FROM json_each(?))'
    )
    .pluck()
    .all(script ?? 0, JSON.stringify(prompts))
}

/** Appends all of the prompts or none, and returns them. A sentence that is unwanted arrives ticked. */
export function addPrompts(store: ScriptStore, script: ScriptId, prompts: readonly NewPrompt[]): Prompt[] {
  const { db } = store
  const insert = db.prepare(`
    INSERT INTO prompts (script_id, name, position, text, spoken_form, style, direction,
      source, transcription, spoken_file, unwanted)
    VALUES (@script, @name, @position, @text, @spokenForm, @style, @direction, @source, @transcription, @spokenFile,
      @unwanted)
    ON CONFLICT (script_id, name) DO NOTHING`)
  const isUnwanted = unwantedTest(db)
  const lastPosition = db.prepare<[ScriptId], number>(
    'SELECT coalesce(max(position), 0) FROM prompts WHERE script_id = ?'
  )
  const append = db.transaction(() => {
    // `getScript` words the error, but counts every prompt.
    const scriptName =
      db.prepare<[ScriptId], string>('SELECT name FROM scripts WHERE id = ?').pluck().get(script) ??
      getScript(store, script).name
    const given = prompts.flatMap(({ name }) => name ?? [])
    const spare = claimPromptNames(db, prompts.length - given.length, given).reverse()
    const last = lastPosition.pluck().get(script)!
    prompts.forEach(({ source = null, transcription = null, spokenFile = null, ...prompt }, index) => {
      const name = checked(prompt.name ?? spare.pop()!, "A prompt's id", maxNameLength)
      const text = checkedText(prompt.text)
      const row = {
        script,
        name,
        position: last + 1 + index,
        text,
        source,
        transcription,
        spokenFile,
        unwanted: Number(isUnwanted(text)),
        spokenForm: JSON.stringify(followEdit(prompt.spokenForm ?? [], prompt.text, text)),
        style: oneLine(prompt.style ?? ''),
        direction: oneLine(prompt.direction ?? '')
      }
      if (insert.run(row).changes > 0) return
      const cause = `The script "${scriptName}" would have two prompts with the id "${name}".`
      throw new UserError('duplicate-prompt', `${cause} Give each prompt its own id.`)
    })
    const added = `${promptRows} WHERE script_id = ? AND position > ? ORDER BY position`
    return db.prepare<[ScriptId, number], PromptRow>(added).all(script, last).map(toPrompt)
  })
  return append.immediate()
}

/** Takes keep the text that they were read from. The sentence as it first stood is not selected again. */
export function setPromptText(store: ScriptStore, prompt: PromptId, text: string): Prompt {
  const before = getPrompt(store, prompt)
  const line = checkedText(text)
  store.db
    .prepare(
      `UPDATE prompts SET original_text = nullif(coalesce(original_text, text), @text), text = @text,
         spoken_form = @spokenForm
       WHERE id = @prompt`
    )
    .run({ prompt, text: line, spokenForm: JSON.stringify(followEdit(before.spokenForm, before.text, line)) })
  return getPrompt(store, prompt)
}

export function setSpokenFile({ db }: ScriptStore, prompt: PromptId, file: string): void {
  db.prepare('UPDATE prompts SET spoken_file = ? WHERE id = ?').run(file, prompt)
}

/** The prompts that say one of these texts. */
export function promptsSaying({ db }: ScriptStore, texts: readonly string[]): Prompt[] {
  return db
    .prepare<[string], PromptRow>(`${promptRows} WHERE text IN (SELECT value FROM json_each(?))`)
    .all(JSON.stringify(texts))
    .map(toPrompt)
}

/**
 * A tick is about a sentence, in both its wordings if it was edited, so it reaches that sentence in other scripts.
 * A script that has it twice means it twice, and there each prompt has a tick of its own.
 */
export function reachOfTick(
  store: ScriptStore,
  prompts: readonly PromptId[]
): { texts: string[]; elsewhere: Prompt[] } {
  const wordings = store.db
    .prepare<[string], [ScriptId, string, string]>(
      `SELECT script_id, text, coalesce(original_text, text) FROM prompts WHERE id IN (SELECT value FROM json_each(?))`
    )
    .raw()
    .all(JSON.stringify(prompts))
  const own = new Set(wordings.flatMap(([script, ...texts]) => texts.map((text) => `${script} ${text}`)))
  const texts = [...new Set(wordings.flatMap(([, ...texts]) => texts))]
  return {
    texts,
    elsewhere: promptsSaying(store, texts).filter(({ script, text }) => !own.has(`${script} ${text}`))
  }
}

/** Ticks or unticks these prompts alone. */
export function setTicks({ db }: ScriptStore, prompts: readonly PromptId[], unwanted: boolean): void {
  db.prepare('UPDATE prompts SET unwanted = ? WHERE id IN (SELECT value FROM json_each(?))').run(
    Number(unwanted),
    JSON.stringify(prompts)
  )
}

/** Ticks or unticks prompts. While any prompt of a sentence is ticked, it is selected for no script. */
export function markUnwanted(store: ScriptStore, prompts: readonly PromptId[], unwanted: boolean): void {
  const { db } = store
  const tickedWordings = db
    .prepare<[], string[]>('SELECT text, original_text FROM prompts WHERE unwanted')
    .raw()
  inTransaction(db, () => {
    const { texts, elsewhere } = reachOfTick(store, prompts)
    setTicks(store, [...prompts, ...elsewhere.map(({ id }) => id)], unwanted)
    const held = new Set(unwanted ? [] : tickedWordings.all().flat())
    setUnwantedTexts(
      db,
      texts.filter((text) => !held.has(text)),
      unwanted
    )
  })
}

/** Puts the listed prompts first, in that order. Any others follow as they stood. */
export function setPromptOrder(store: ScriptStore, script: ScriptId, order: readonly PromptId[]): void {
  const place = store.db.prepare('UPDATE prompts SET position = ? WHERE id = ? AND script_id = ?')
  store.db
    .transaction(() => {
      const all = new Set([...order, ...listPrompts(store, script).map(({ id }) => id)])
      for (const [index, id] of [...all].entries()) place.run(index + 1, id, script)
    })
    .immediate()
}
