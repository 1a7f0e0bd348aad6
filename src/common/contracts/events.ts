/** What a command may have changed. Screens reload the topics that they show. */
export type Topic = 'project' | 'corpus' | 'script' | 'language' | 'takes' | 'export' | 'voice' | 'models'

export interface Progress {
  done: number
  /** Absent while the amount of work is unknown. */
  total?: number
  /** What is happening now, such as a file name or a step. */
  detail?: string
}

export interface JobState {
  id: number
  command: string
  title: string
  progress?: Progress
}

/** How far a job has got, from 0 to 1. Undefined while the amount of work is unknown. */
export function shareDone({ progress }: JobState): number | undefined {
  return progress?.total ? progress.done / progress.total : undefined
}

/** Events from the studio to every window. A stage adds its own by augmenting this interface. */
export interface StudioEvents {
  changed: Topic[]
  /** Ends what was said of the open project, or of none. The next one's notices follow it. */
  projectLeft: undefined
  jobs: JobState[]
  preference: { key: string; value: unknown }
  /** Something that the user should hear of although no command of theirs failed. */
  notice: { tone: 'info' | 'error'; message: string }
}

export type Emit = <Name extends keyof StudioEvents>(name: Name, payload: StudioEvents[Name]) => void
