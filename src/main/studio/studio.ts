import type { Emit, StudioEvents } from '../../common/contracts/events'
import { type Outcome, unwrap, UserError } from '../../common/failure'
import type { Client, Command, Context } from '../project/command'
import { refuseProjectFiles } from '../project/guard'
import { toFailure } from '../runtime/errors'
import { onLogText } from '../runtime/faults'
import { type RunningJob, unwatchedJob } from '../runtime/job'
import { ChosenNames } from './chosen-names'
import { type Call, commandTable } from './commands'
import { defaultPlaces, type Places } from './places'
import { Workspace } from './workspace'

export type Listener = (name: keyof StudioEvents, payload: unknown) => void

export interface StudioOptions {
  /** A window needs the project to itself, and reaches only the paths that its host has granted. */
  hasWindow: boolean
  places?: Places
}

/** One client's line to the studio. */
export interface Connection {
  /** For a bridge: takes anything, and never throws. Commands start in the order sent. */
  send(name: string, input: unknown): Promise<Outcome<unknown>>
  call: Call
  close(): void
}

/** The command table at work. Each host makes one, and connects its clients to it. */
export class Studio {
  readonly workspace: Workspace
  private readonly commands: Map<string, Command>
  private readonly listeners = new Set<Listener>()
  /** Messages from while there was no window to show them: a take recovered at start-up, or a job's end during a reload. */
  private readonly held: Parameters<Listener>[] = []
  private readonly stopLogging = onLogText((text) => this.workspace.log.write(text))
  private clients = 0
  private lastClientId = 0

  constructor({ hasWindow, places = defaultPlaces() }: StudioOptions) {
    this.workspace = new Workspace(hasWindow, places, this.emit)
    this.commands = new Map(Object.entries(commandTable(this.workspace)) as [string, Command][])
  }

  /** Returns the way to stop listening. */
  on<Name extends keyof StudioEvents>(name: Name, handle: (payload: StudioEvents[Name]) => void): () => void {
    const listener: Listener = (heard, payload) => heard === name && handle(payload as StudioEvents[Name])
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  connect(listener: Listener = () => {}): Connection {
    const closing = new AbortController()
    const client: Client = { id: ++this.lastClientId, closed: closing.signal }
    const send: Connection['send'] = (name, input) => this.send(client, name, input)
    this.listeners.add(listener)
    this.clients++
    for (const event of this.held.splice(0)) listener(...event)
    return {
      send,
      call: (async (name: string, input?: unknown) => unwrap(await send(name, input))) as Call,
      close: () => {
        if (this.listeners.delete(listener)) this.clients--
        closing.abort()
      }
    }
  }

  async close(): Promise<void> {
    this.workspace.jobs.cancelAll()
    await this.workspace.closeProject()
    this.stopLogging()
  }

  private readonly emit: Emit = (name, payload) => {
    if (name === 'changed') this.workspace.jobs.noteChanges(payload as StudioEvents['changed'])
    this.broadcast(name, payload)
  }

  private readonly broadcast: Emit = (name, payload) => {
    if ((name === 'notice' || name === 'jobEnded') && this.clients === 0) this.held.push([name, payload])
    for (const listener of this.listeners) listener(name, payload)
  }

  private async send(client: Client, name: string, input: unknown): Promise<Outcome<unknown>> {
    let end = (): void => {}
    const ended = new Promise<void>((resolve) => (end = resolve))
    const command = this.commands.get(name)
    try {
      if (!command) throw new UserError('unknown-command', `There is no command "${name}".`)
      const parsed = parseInput(command, input)
      const names = new ChosenNames()
      const run = (job: RunningJob): unknown =>
        names.applyTo(() => command.run(this.context(command, client, job, ended, names), parsed))
      const { job: title, summary } = command
      const value = title
        ? this.workspace.jobs.run(name, title, run, { input, client, summary })
        : run(unwatchedJob())
      return { ok: true, value: await value }
    } catch (error) {
      const failure = toFailure(error)
      if (this.workspace.hasWindow || failure.code === 'internal')
        this.workspace.log.write(`${name}: ${failure.message}`)
      return { ok: false, failure }
    } finally {
      end()
      // The verdicts that an output stores on its way do not put that output, or another, out of date.
      if (command?.changes) (command.summary ? this.broadcast : this.emit)('changed', command.changes)
    }
  }

  private context(
    command: Command,
    client: Client,
    job: RunningJob,
    ended: Promise<void>,
    names: ChosenNames
  ): Context {
    const { workspace } = this
    let project: Context['project'] | undefined
    return {
      get project() {
        project ??= workspace.use(ended)
        if (storesWork(command)) project.requireWritable()
        return project
      },
      job,
      client,
      emit: this.emit,
      allow({ requested, isOutput }) {
        const path = workspace.allow(requested)
        if (isOutput) refuseProjectFiles(path)
        else for (const chosen of workspace.grants.chosenFor(path)) names.add(chosen)
        return path
      },
      allowProject: ({ requested }) => workspace.allowProject(requested)
    }
  }
}

/** Whether a command changes what the project holds, as against making an output or working something out. */
function storesWork({ changes = [], derives }: Command): boolean {
  return !derives && changes.some((topic) => topic !== 'export' && topic !== 'voice')
}

function parseInput(command: Command, input: unknown): unknown {
  const parsed = command.input.safeParse(input)
  if (parsed.success) return parsed.data
  const [{ path, message }] = parsed.error.issues
  throw new UserError(
    'bad-input',
    path.length > 0 ? `The value of "${path.join('.')}" will not do: ${message}` : message
  )
}
