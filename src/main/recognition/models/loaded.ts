import { isCancelled, UserError } from '../../../common/failure'
import { toFailure } from '../../runtime/errors'
import type { Job } from '../../runtime/job'
import { Recogniser } from '../recogniser'
import { problemOf, type StoredModel, unusableModel } from './store'

let loaded: { stamp: string; recogniser: Recogniser } | undefined

/** For a task: the model, verified and loaded. A thread keeps the last one for as long as it lives. */
export async function loadModel(model: StoredModel, job?: Job): Promise<Recogniser> {
  if (loaded?.stamp === model.stamp) return loaded.recogniser
  loaded = undefined
  const problem = await problemOf(model)
  if (problem) throw new UserError(unusableModel, problem)
  try {
    loaded = { stamp: model.stamp, recogniser: new Recogniser(model.folder, job) }
    return loaded.recogniser
  } catch (error) {
    if (isCancelled(error)) throw error
    const cause = toFailure(error).message
    throw new UserError(
      unusableModel,
      `The recogniser ${model.name} cannot be loaded, so takes are checked without it. ${cause}`
    )
  }
}
