import { z } from 'zod'
import type { Topic } from '../../common/contracts/events'
import { ScriptId } from '../../common/contracts/ids'
import { lexiconFormats, type RulesState, wordViews } from '../../common/contracts/language'
import { resolveLanguage } from '../pronunciation/languages'
import { guessPhone } from '../pronunciation/phone-set'
import { PhoneShape } from '../marytts/language/phone-shape'
import {
  command,
  type Command,
  type CommandOptions,
  type Context,
  NoInput,
  OutputPath,
  UserPath
} from '../project/command'
import { type Edited, undoable } from '../project/history'
import { countConfirmedWords, hasPart } from '../project/stored-language'
import type { Changed } from './lexicon.worker'
import { describeConfirmation, describeImport, describePhones, describeTraining } from './messages'
import { languageOf, type LanguageService, lexiconPool, trainOn, type Wording } from './service'

const Word = z.string().trim().min(1).max(80)
const Encoding = z.string().max(40).optional()
const everything: Topic[] = ['language', 'corpus', 'script']
const changing = (job: string): CommandOptions => ({ job, changes: everything })

async function trainRules({ project, job }: Context): Promise<Edited<Pick<RulesState, 'words' | 'heldOut'>>> {
  const language = languageOf(project)
  const { set, digest, hasEspeak } = await language.work('trainingSet', undefined, job)
  const [content, heldOut] = await Promise.all([
    trainOn(language.pool, set, { ...job, progress: () => {} }),
    // The test needs a training of its own, on one thread, so it is the last to end.
    language.pool.run('heldOutAccuracy', set, job)
  ])
  const result = { words: content.words.length, heldOut }
  // Rules from a few corrected names would be far worse than eSpeak, so there they wait to be chosen.
  const isUsed = !hasEspeak || hasPart(project.db, 'use-rules')
  const { changes } = await language.work(
    'saveRules',
    { content, record: { ...result, digest }, isUsed },
    job
  )
  return language.largeEdit({ result, changes }, job, async () =>
    describeTraining(await language.ask('overview', undefined))
  )
}

/** A command that makes one larger change, as a job that can be undone. */
function change<Schema extends z.ZodType, Result>(
  input: Schema,
  title: string,
  work: (language: LanguageService, input: z.output<Schema>, context: Context) => Promise<Changed<Result>>,
  describe: (result: Result, input: z.output<Schema>, language: LanguageService) => Wording | Promise<Wording>
): Command<Schema, Result> {
  async function run(context: Context, given: z.output<Schema>): Promise<Edited<Result>> {
    const language = languageOf(context.project)
    const changed = await work(language, given, context)
    return language.largeEdit(changed, context.job, (result) => describe(result, given, language))
  }
  return undoable(input, run, changing(title))
}

const phonesSaved = async (_result: void, _input: unknown, language: LanguageService): Promise<Wording> =>
  describePhones(await language.ask('overview', undefined))

export const lexiconCommands = {
  'language.status': command(NoInput, ({ project }) => ({
    confirmedWords: countConfirmedWords(project.db),
    hasOwnPhones: hasPart(project.db, 'allophones'),
    espeakSpeaksIt: resolveLanguage(project.language).kind === 'espeak'
  })),
  'language.overview': command(NoInput, ({ project }) => languageOf(project).ask('overview', undefined)),
  'language.words': command(
    z.object({
      view: z.enum(wordViews).default('frequent'),
      search: z.string().max(80).default(''),
      script: ScriptId.optional()
    }),
    ({ project }, query) => languageOf(project).ask('words', query)
  ),
  'language.rows': command(
    z.object({ words: z.array(z.string().min(1)).max(1000) }),
    ({ project }, { words }) => languageOf(project).ask('rows', words)
  ),
  'language.analyse': command(z.object({ text: z.string().max(2000) }), ({ project }, { text }) =>
    languageOf(project).ask('sentence', text)
  ),
  /** Without a transcription, the word is no longer confirmed. */
  'language.confirm': undoable(
    z.object({ word: Word, transcription: z.string().max(2000).optional() }),
    async ({ project }, input) => {
      const changed = await languageOf(project).ask('confirm', input)
      return languageOf(project).wordEdit(changed, describeConfirmation(input, changed.result))
    },
    { changes: ['language'] }
  ),
  'language.say': command(
    z.object({ word: Word, transcription: z.string().max(2000) }),
    ({ project }, input) => languageOf(project).ask('say', input)
  ),
  'language.markFunctionWord': undoable(
    z.object({ word: Word, isFunction: z.boolean() }),
    async ({ project }, input) => {
      const label = `${input.isFunction ? 'ticking' : 'unticking'} “${input.word}” as a function word`
      return languageOf(project).wordEdit(await languageOf(project).ask('tick', input), { label })
    },
    { changes: ['language'] }
  ),
  'language.refresh': command(
    NoInput,
    ({ project, job }) => languageOf(project).refresh(job),
    changing('Updating sentences')
  ),
  'language.undo': undoable(
    NoInput,
    ({ project, job, emit }) => languageOf(project).undoLastChange(job, emit),
    changing('Undoing')
  ),

  'language.phones': command(NoInput, ({ project }) => languageOf(project).ask('phoneSet', undefined)),
  'language.guessPhones': command(
    z.object({ names: z.array(z.string().max(100)).max(1000) }),
    (_, { names }) => names.map(guessPhone)
  ),
  'language.savePhones': change(
    z.object({
      phones: z.array(PhoneShape),
      renamed: z.array(z.tuple([z.string(), z.string()])).default([]),
      keepPronunciations: z.boolean().optional()
    }),
    'Changing the phone set',
    (language, input, { job }) => language.work('savePhones', input, job),
    phonesSaved
  ),
  'language.importPhones': change(
    z.object({ file: UserPath }),
    'Importing the phone set',
    (language, { file }, { allow }) => language.ask('importPhones', allow(file)),
    phonesSaved
  ),
  'language.resetPhones': change(
    NoInput,
    'Changing the phone set',
    (language) => language.ask('resetPhones', undefined),
    () => ({
      label: 'removing your own phone set',
      message: 'Removed your own phone set, and any rules made for it.'
    })
  ),
  'language.exportPhones': command(z.object({ file: OutputPath }), ({ project, allow }, { file }) =>
    languageOf(project).ask('exportPhones', allow(file))
  ),

  'language.train': undoable(NoInput, trainRules, changing('Training letter-to-sound rules')),
  'language.useRules': change(
    z.object({ isUsed: z.boolean() }),
    'Updating sentences',
    (language, { isUsed }) => language.ask('useRules', isUsed),
    (_, { isUsed }) => {
      const reader = isUsed ? 'your rules' : 'eSpeak'
      return { label: `the change to ${reader}`, message: `Other words are now read by ${reader}.` }
    }
  ),

  'language.importPack': change(
    z.object({ paths: z.array(UserPath).min(1).max(1000) }),
    'Importing a MaryTTS language',
    (language, { paths }, { allow, job }) => language.work('importPack', paths.map(allow), job),
    (report) => describeImport('a MaryTTS language', report)
  ),
  'language.exportPack': command(
    z.object({ out: OutputPath }),
    ({ project, allow, job }, { out }) => languageOf(project).work('exportPack', allow(out), job),
    { job: 'Exporting the language pack' }
  ),

  'lexicon.import': change(
    z.object({ file: UserPath, adoptPhones: z.boolean().optional(), encoding: Encoding }),
    'Importing a lexicon',
    (language, input, { allow, job }) =>
      language.work('importLexicon', { ...input, file: allow(input.file) }, job),
    (report) => describeImport('a lexicon', report)
  ),
  'lexicon.export': command(
    z.object({ file: OutputPath, format: z.enum(lexiconFormats), withPredictions: z.boolean().optional() }),
    ({ project, allow, job }, input) =>
      languageOf(project).work('exportLexicon', { ...input, file: allow(input.file) }, job),
    { job: 'Exporting the lexicon' }
  ),
  'lexicon.clear': change(
    NoInput,
    'Removing the imported lexicon',
    (language) => language.ask('clearLexicon', undefined),
    () => ({ label: 'removing the imported lexicon', message: 'Removed the imported lexicon.' })
  ),

  'lts.train': command(
    z.object({
      lexicon: UserPath,
      allophones: UserPath,
      out: OutputPath,
      tree: OutputPath.optional(),
      encoding: Encoding
    }),
    async ({ allow, job }, { lexicon, allophones, out, tree, encoding }) => {
      const pool = lexiconPool()
      const files = { out: allow(out), tree: tree && allow(tree) }
      const { set, report } = await pool.run('readTrainingSet', {
        lexicon: allow(lexicon),
        allophones: allow(allophones),
        encoding
      })
      const content = await trainOn(pool, set, job)
      await pool.run('writeModel', { content, ...files }, job)
      return { ...report, words: content.words.length }
    },
    { job: 'Training letter-to-sound rules' }
  ),
  'lts.predict': command(
    z.object({ model: UserPath, allophones: UserPath.optional(), words: z.array(z.string()) }),
    ({ allow, job }, { model, allophones, words }) =>
      lexiconPool().run(
        'predictWords',
        { model: allow(model), allophones: allophones && allow(allophones), words },
        job
      ),
    { job: 'Predicting' }
  )
}
