import type { Emit } from '../../../common/contracts/events'
import type { Project } from '../../project/project'
import { modelsFor, type StoredModel } from '../../recognition/models/store'

/** The recognisers that a project may use. It has none until the studio says where they are kept. */
class ProjectModels {
  private place?: { folder: string; emit: Emit }
  /** What is wrong with each installation that has failed. Installing the model again gives it another key. */
  private readonly failures = new Map<string, string>()

  constructor(private readonly project: Project) {}

  lookIn(folder: string, emit: Emit): void {
    this.place = { folder, emit }
  }

  /** The best one that is not known to be damaged. With `report`, the user is told of any that is passed over. */
  choose({ report = true } = {}): StoredModel | undefined {
    for (const model of this.place ? modelsFor(this.place.folder, this.project.language) : []) {
      if (!this.problemOf(model)) return model
      if (report) this.fail(model, this.problemOf(model)!)
    }
    return undefined
  }

  problemOf(model: StoredModel): string | null {
    return this.failures.get(keyOf(model)) ?? model.problem
  }

  /** Puts a model out of use, and says so once. */
  fail(model: StoredModel, message: string): void {
    if (this.failures.has(keyOf(model))) return
    this.failures.set(keyOf(model), message)
    this.place?.emit('notice', { tone: 'error', message })
    this.place?.emit('changed', ['models'])
  }
}

const keyOf = ({ name, installedAt }: StoredModel): string => `${name} ${installedAt}`

export function projectModels(project: Project): ProjectModels {
  return new ProjectModels(project)
}
