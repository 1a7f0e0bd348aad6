import { UserError } from '../../../common/failure'
import { toFailure } from '../../runtime/errors'
import type { Job } from '../../runtime/job'
import { Recogniser } from '../recogniser'
import { damageNotice, type StoredModel, unusableModel, verifyModel } from './store'

let loaded: { stamp: string; recogniser: Recogniser } | undefined

/** For a task: the model, verified and loaded. A thread keeps the last one for as long as it lives. */
export async function loadModel(model: StoredModel, job?: Job): Promise<Recogniser> {
  if (loaded?.stamp === model.stamp) return loaded.recogniser
  loaded = undefined
  try {
    await verifyModel(model)
    loaded = { stamp: model.stamp, recogniser: new Recogniser(model.folder, job) }
    return loaded.recogniser
  } catch (error) {
    const { code, message } = toFailure(error)
    throw code === 'cancelled'
      ? error
      : new UserError(
          unusableModel,
          code === 'model-damaged'
            ? damageNotice(model.name, message)
            : `The recogniser ${model.name} cannot be loaded, so takes are checked without it. ${message}`
        )
  }
}
