import { basename } from 'node:path'
import { UserError } from '../../common/failure'
import { countOf } from '../../common/format'
import type { ImportReport } from '../../common/contracts/language'
import { type Lexicon, readLexicon } from '../pronunciation/lexicon-reader'
import { decodeRules } from '../pronunciation/lts/rules'
import { parseAllophones } from '../marytts/language/allophones'
import { type LanguageConfig, parseLanguageConfig } from '../marytts/language/config'
import { inTransaction } from '../project/database'
import type { Job } from '../runtime/job'
import { decodeText } from '../text/decode'
import { baseLanguage } from '../text/language-tag'
import { addWords, clearLexicon, setAllophones, setRules } from './changes'
import { lexiconLines, reportOf, requireUsable } from './lexicon-files'
import { modelEnding } from './pack-export'
import { gatherFiles, isLoneConfig, type PackFile } from './pack-files'
import type { ProjectLanguage } from './project-language'

type Role = 'allophones' | 'lexicon' | 'letterToSound' | 'partsOfSpeech' | 'userDictionary'

/** How each file is known where no config names it. */
const usualNames: Record<Role, RegExp> = {
  allophones: /^allophones.*\.xml$/i,
  lexicon: /(?<!pos)\.fst$/i,
  letterToSound: /\.lts$/i,
  partsOfSpeech: /pos\.fst$/i,
  userDictionary: /^userdict.*\.txt$/i
}

const roleNames: Record<Role, string> = {
  allophones: 'allophones file',
  lexicon: 'lexicon',
  letterToSound: 'letter-to-sound rules',
  partsOfSpeech: 'function words',
  userDictionary: 'user dictionary'
}

/** Finds the files of one language among those given. */
class Pack {
  readonly config?: LanguageConfig
  readonly notes: string[] = []

  constructor(
    private readonly files: PackFile[],
    private readonly tag: string,
    private readonly name: string,
    chosenConfig?: string
  ) {
    const configs = files
      .filter(({ name }) => name.endsWith('.config') && name === (chosenConfig ?? name))
      .flatMap((file) => {
        const text = decodeText(file.read(), file.path)
        return chosenConfig || text.includes('.allophoneset') ? [parseLanguageConfig(text, file.path)] : []
      })
    const byLocale = [...new Map(configs.map((config) => [config.locale, config])).values()]
    this.config = this.forProject(byLocale, ({ locale }) => locale)
  }

  named(name: string): PackFile | undefined {
    return this.files.find((file) => file.name === name)
  }

  find(role: Role): PackFile | undefined {
    if (!this.config)
      return this.forProject(
        this.files.filter(({ name }) => usualNames[role].test(name)),
        ({ name }) => name
      )
    const name = this.config[role]?.split(/[/\\:]/).at(-1)
    const file = name === undefined ? undefined : this.named(name)
    if (name && !file)
      this.notes.push(`The config names "${name}" for the ${roleNames[role]}, but that file is not there.`)
    return file
  }

  /** Of several, the one whose name has the project's language in it. */
  private forProject<T>(candidates: T[], nameOf: (candidate: T) => string): T | undefined {
    if (candidates.length <= 1) return candidates[0]
    const having = (part: string): T[] =>
      candidates.filter((candidate) => `_${nameOf(candidate).replace(/[.-]/g, '_')}_`.includes(`_${part}_`))
    const [found] = [...having(this.tag.replaceAll('-', '_')), ...having(baseLanguage(this.tag))]
    if (found) return found
    throw new UserError(
      'several-languages',
      `"${this.name}" holds several languages (${candidates.slice(0, 6).map(nameOf).join(', ')}). Choose the files of one.`
    )
  }
}

/**
 * Takes a MaryTTS language's phone set, lexicon and rules in place of the project's, and adds its function words
 * and user dictionary. Confirmed words stay. All is read and checked before anything changes.
 */
export function importPack(
  { db, editor, frontend }: ProjectLanguage,
  paths: string[],
  job: Job
): ImportReport {
  const pack = new Pack(
    gatherFiles(paths),
    frontend.tag,
    paths[0],
    isLoneConfig(paths) ? basename(paths[0]) : undefined
  )
  const phonesFile = pack.find('allophones')
  if (!phonesFile) {
    throw new UserError(
      'no-language',
      `"${paths[0]}" has no allophones file, so it is not a whole MaryTTS language. Choose the language's folder, its zip or jar, or all of its files.`
    )
  }
  const allophones = parseAllophones(decodeText(phonesFile.read(), phonesFile.path), phonesFile.path)
  const read = (file: PackFile | undefined): Lexicon =>
    readLexicon(
      file ? lexiconLines(file.read(), file.path, { language: frontend.tag }) : [],
      allophones.phones
    )
  const locale = pack.config?.locale ?? allophones.locale.replaceAll('-', '_')
  const lexiconFile = pack.find('lexicon') ?? pack.named(`${locale}.txt`)
  const [lexicon, tagger, user] = [lexiconFile, pack.find('partsOfSpeech'), pack.find('userDictionary')].map(
    read
  )
  if (lexiconFile) requireUsable(lexicon, lexiconFile.path, 'Check that the files are of one language.')
  const treeFile = pack.find('letterToSound')
  const rulesFile = pack.named(locale + modelEnding) ?? treeFile
  const rules = rulesFile?.read()
  if (rulesFile) decodeRules(rules!, rulesFile.path, allophones)
  const functionWords = [
    ...new Set(
      [lexicon, tagger, user].flatMap((part) => part.functionWords.map((word) => frontend.keyOf(word)))
    )
  ]
  job.throwIfCancelled()
  inTransaction(db, () => {
    setAllophones(editor, allophones)
    setRules(editor, rules, rules !== undefined)
    clearLexicon(editor)
    addWords(editor, {
      lexicon: lexicon.words,
      confirmed: [...user.words].map(([word, transcription]) => [frontend.headwordOf(word), transcription]),
      functionWords
    })
  })
  const notes = [
    `The phone set has ${countOf(allophones.phones.length - 1, 'phone')}, and there are ${rules ? '' : 'no '}letter-to-sound rules.`,
    ...pack.notes
  ]
  if (baseLanguage(locale) !== baseLanguage(frontend.tag))
    notes.push(`The files are for "${locale}", and the project is in "${frontend.tag}".`)
  if (tagger.badLines.length > 0)
    notes.push(
      `${countOf(tagger.badLines.length, 'function word was', 'function words were')} damaged, and left out.`
    )
  return reportOf({ ...lexicon, functionWords, badLines: [...lexicon.badLines, ...user.badLines] }, notes)
}
