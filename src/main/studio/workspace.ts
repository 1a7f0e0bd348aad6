import { join } from 'node:path'
import { z } from 'zod'
import type { Emit } from '../../common/contracts/events'
import { UserError } from '../../common/failure'
import { projectModels } from '../checks/recognition/models'
import { layout } from '../project/layout'
import { cannotChange } from '../project/obstacle'
import { isProjectFolder, locateProject, openProject } from '../project/open'
import type { Project } from '../project/project'
import type Snapshots from '../project/snapshot.worker'
import { toFailure } from '../runtime/errors'
import { onLane } from '../runtime/lanes'
import { Grants } from './grants'
import { Jobs } from './jobs'
import { knownProjects, rememberProject } from './known-projects'
import { openHooks } from './lifecycle'
import { Log } from './log'
import { modelsFolder, type Places } from './places'
import { Preferences } from './preferences'

const backupEveryMs = 10 * 60_000

/** What one running Bluethroat has open: at most one project, its jobs, and the paths that it may reach. */
export class Workspace {
  readonly jobs: Jobs
  readonly grants: Grants
  readonly preferences: Preferences
  readonly log: Log
  readonly snapshots = onLane<typeof Snapshots>('batch', 'snapshot', { atOnce: 1 })
  private readonly automaticBackups = onLane<typeof Snapshots>('background', 'snapshot')
  private current?: Project
  private backupTimer?: NodeJS.Timeout
  /** Commands that have touched the open project and not yet ended. */
  private readonly users = new Set<Promise<unknown>>()
  private switching: Promise<unknown> = Promise.resolve()

  constructor(
    readonly hasWindow: boolean,
    readonly places: Places,
    readonly emit: Emit
  ) {
    this.jobs = new Jobs(emit)
    this.grants = new Grants(!hasWindow)
    this.preferences = new Preferences(places.settings)
    this.log = new Log(places.settings)
  }

  get openProject(): Project | undefined {
    return this.current
  }

  /** The open project, which stays open until `until` settles. */
  use(until: Promise<unknown>): Project {
    if (!this.current) throw new UserError('no-project', 'No project is open. Open or create one first.')
    if (!this.users.has(until)) {
      this.users.add(until)
      void until.finally(() => this.users.delete(until))
    }
    return this.current
  }

  /** Where output goes unless the user picks a place. */
  outputFolder(): string {
    return this.current?.path(layout.exports) ?? join(this.places.projects, layout.exports)
  }

  allow(requested: string): string {
    return this.grants.allow(requested, this.hasWindow ? [this.outputFolder()] : [])
  }

  /** A project's folder may also be one of those that Welcome lists. */
  allowProject(requested: string): string {
    const isKnown =
      this.hasWindow &&
      knownProjects(this.preferences, this.places.projects).some(({ folder }) => folder === requested)
    return isKnown ? requested : this.allow(requested)
  }

  async open(path: string, scratch?: string): Promise<void> {
    if (locateProject(path) === this.current?.folder) return
    await this.adopt(openProject(path, { exclusive: this.hasWindow, scratch }))
  }

  /** For a window's start: opens the project named, or else the one that was open at the last quit. */
  async resume(path: string | undefined): Promise<void> {
    if (path !== undefined) return this.open(path)
    const last = this.preferences.get('lastProject', z.string())
    if (last === undefined || !isProjectFolder(last)) return
    await this.open(last).catch((error) =>
      this.emit('notice', { tone: 'error', message: toFailure(error).message })
    )
  }

  /** Makes `project` the open one. The one before is closed only now, so a failure to open leaves it be. */
  adopt(project: Project): Promise<void> {
    return this.inTurn(async () => {
      await this.release()
      this.emit('projectLeft', undefined)
      project.service(projectModels).lookIn(modelsFolder(this.places), this.emit)
      if (project.isOwner) await this.runOpenHooks(project)
      this.current = project
      if (this.hasWindow) {
        if (project.obstacle)
          this.emit('notice', {
            tone: 'error',
            message: cannotChange(project.folder, project.obstacle).message
          })
        rememberProject(this.preferences, project)
        this.backupTimer = setInterval(() => this.backUp(project), backupEveryMs).unref()
      }
      this.emit('changed', ['project'])
    })
  }

  /** Cancels the jobs, waits for the commands under way and closes the project. */
  closeProject(): Promise<void> {
    return this.inTurn(async () => {
      await this.release()
      this.emit('projectLeft', undefined)
      this.emit('changed', ['project'])
    })
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const turn = this.switching.then(work)
    this.switching = turn.catch(() => {})
    return turn
  }

  private async release(): Promise<void> {
    const project = this.current
    if (!project) return
    this.current = undefined
    clearInterval(this.backupTimer)
    this.jobs.cancelAll()
    await Promise.allSettled(this.users)
    await this.automaticBackups.close()
    await project.close()
  }

  /** A hook that fails is reported, and the project opens all the same: its takes must stay within reach. */
  private async runOpenHooks(project: Project): Promise<void> {
    for (const hook of openHooks) {
      try {
        await hook(project, this.emit)
      } catch (error) {
        this.emit('notice', { tone: 'error', message: toFailure(error).message })
      }
    }
  }

  private backUp(project: Project): void {
    if (project.obstacle || !project.takeChangeMark()) return
    this.automaticBackups
      .run('makeBackup', { folder: project.folder })
      .catch((error) => this.log.write(`automatic backup: ${toFailure(error).message}`))
  }
}
