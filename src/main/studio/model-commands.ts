import { z } from 'zod'
import type { InstalledModel, ModelStatus } from '../../common/contracts/models'
import { UserError } from '../../common/failure'
import { projectModels } from '../checks/recognition/models'
import { unheardTakes } from '../checks/recognition/store'
import { readSensitivity } from '../checks/words-findings'
import { command, NoInput, UserPath } from '../project/command'
import { resolveLanguage } from '../pronunciation/languages'
import {
  catalogue,
  offerFor,
  type PublishedModel,
  publishedModel,
  recommendedModel
} from '../recognition/models/catalogue'
import { addModel, downloadModel, removeModel } from '../recognition/models/install'
import { infoOf, problemOf, storedModels } from '../recognition/models/store'
import { allTakeIds, inputsOf } from '../takes/inputs'
import { modelsFolder, type Places } from './places'

const Name = z.string().trim().min(1).max(100)
const Wanted = z.object({ language: z.string().optional(), model: Name.optional() })

function checkedLanguage(written: string): string {
  const { kind, tag } = resolveLanguage(written)
  if (kind !== 'malformed') return tag
  throw new UserError('unknown-language', `"${written}" is not a language tag. Give one such as en-US or de.`)
}

function wantedModel({ language, model }: z.infer<typeof Wanted>): PublishedModel {
  if (model === undefined) {
    if (language !== undefined) return recommendedModel(checkedLanguage(language))
    throw new UserError('usage', 'Name the language that the recogniser is for, as in --language en-US.')
  }
  const found = publishedModel(model)
  if (found) return found
  const names = catalogue.map(({ name }) => name).join(', ')
  throw new UserError(
    'no-such-model',
    `"${model}" cannot be downloaded. Choose one of ${names}, or add it from a folder.`
  )
}

/** Recognisers belong to the person, and serve every project. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the client's types derive from it
export function modelCommands(places: Places) {
  const models = modelsFolder(places)
  return {
    /** What `models.get` would download. */
    'models.offer': command(Wanted, (_context, wanted) =>
      offerFor(wantedModel(wanted), wanted.language && checkedLanguage(wanted.language))
    ),

    'models.get': command(
      Wanted,
      async ({ job }, wanted) => {
        const { model, downloaded } = await downloadModel(models, wantedModel(wanted), job)
        return { ...infoOf(model), downloaded }
      },
      { job: 'Downloading the recogniser', changes: ['models'] }
    ),

    /** Reads every model's files, to find any damage. */
    'models.list': command(
      NoInput,
      async ({ job }) => {
        const listed: InstalledModel[] = []
        for (const model of storedModels(models))
          listed.push({ ...infoOf(model), problem: await problemOf(model, job.signal) })
        return listed
      },
      { job: 'Verifying the recognisers' }
    ),

    'models.add': command(
      z.object({ folder: UserPath, name: Name.optional(), language: z.string().optional() }),
      async ({ allow, job }, { folder, name, language }) =>
        infoOf(
          await addModel(
            models,
            allow(folder),
            { name, language: language && checkedLanguage(language) },
            job
          )
        ),
      { job: 'Adding the recogniser', changes: ['models'] }
    ),

    'models.remove': command(
      z.object({ name: Name }),
      async (_context, { name }) => ({ name: await removeModel(models, name) }),
      { changes: ['models'] }
    ),

    'models.status': command(NoInput, ({ project }): ModelStatus => {
      const own = project.service(projectModels)
      const inUse = own.choose({ report: false })
      const isJudging = inUse && readSensitivity(project.db) !== 'off'
      return {
        offer: offerFor(recommendedModel(project.language), project.language),
        installed: storedModels(models).map((model) => ({ ...infoOf(model), problem: own.problemOf(model) })),
        inUse: inUse?.name ?? null,
        isBehind:
          !!isJudging && unheardTakes(project.db, inputsOf(project, allTakeIds(project)), inUse).length > 0
      }
    })
  }
}
