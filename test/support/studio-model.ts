/** What a project should hold, worked out in the plainest way. It shares no code with the product. */

export type Kind = 'good' | 'clipped' | 'interrupted' | 'silent'

export interface ModelPrompt {
  id: number
  script: number
  name: string
}

export interface ModelTake {
  id: number
  prompt: number
  kind: Kind
  time: number
  /** No two takes have the same, so it tells which take a clip was made of. */
  frames: number
}

/** All that the user can decide and undo, each thing under a key of its own, such as "trashed 12". */
type Decisions = Record<string, string | number | boolean | undefined>

export class StudioModel {
  readonly prompts: ModelPrompt[] = []
  takes: ModelTake[] = []
  private readonly decisions: Decisions = {}
  /** For each step, the values that undoing or redoing it puts back. */
  readonly history = { undo: [] as Decisions[], redo: [] as Decisions[] }

  get = (what: string, ...ids: number[]) => this.decisions[[what, ...ids].join(' ')]

  addPrompt(prompt: ModelPrompt, text: string) {
    this.prompts.push(prompt)
    Object.assign(this.decisions, { [`prompt ${prompt.id}`]: text, [`first ${prompt.id}`]: text })
  }

  addTake(take: ModelTake, speaker: number, text: string) {
    this.takes.push(take)
    Object.assign(this.decisions, { [`speaker ${take.id}`]: speaker, [`text ${take.id}`]: text })
  }

  /** Gives whether anything changed. */
  edit(changes: Decisions): boolean {
    const changed = Object.entries(changes).filter(([key, value]) => value !== this.decisions[key])
    if (changed.length === 0) return false
    this.history.undo.push(this.swap(Object.fromEntries(changed)))
    this.history.redo = []
    return true
  }

  travel(way: 'undo' | 'redo'): boolean {
    const step = this.history[way].pop()
    if (step) this.history[way === 'undo' ? 'redo' : 'undo'].push(this.swap(step))
    return step !== undefined
  }

  private swap(values: Decisions): Decisions {
    const before = Object.fromEntries(Object.keys(values).map((key) => [key, this.decisions[key]]))
    Object.assign(this.decisions, values)
    return before
  }

  /** In the trash or not, oldest first. */
  takesOf = (prompt: number, speaker: number) =>
    this.takes
      .filter((take) => take.prompt === prompt && this.get('speaker', take.id) === speaker)
      .sort((a, b) => a.time - b.time)

  keptOf = (prompt: number, speaker: number) =>
    this.takesOf(prompt, speaker).filter(({ id }) => !this.get('trashed', id))

  isChosen(take: ModelTake): boolean {
    const seen = this.get('chosen', take.id)
    const kept = this.keptOf(take.prompt, this.get('speaker', take.id))
    return (
      seen !== undefined &&
      kept.includes(take) &&
      !kept.some(({ kind, time }) => kind === 'good' && time > seen)
    )
  }

  bestOf(prompt: number, speaker: number): ModelTake | undefined {
    const kept = this.keptOf(prompt, speaker)
    return (
      kept.find((take) => this.isChosen(take)) ??
      kept.findLast(({ kind }) => kind === 'good') ??
      kept.findLast(({ kind }) => kind !== 'silent') ??
      kept.at(-1)
    )
  }

  isRecorded = (prompt: number, speaker: number) =>
    (this.bestOf(prompt, speaker)?.kind ?? 'silent') !== 'silent'

  isQueued(prompt: number, speaker: number): boolean {
    const seen = this.get('retake', prompt, speaker)
    if (seen === undefined || this.get('unwanted', prompt) || this.takesOf(prompt, speaker).length === 0)
      return false
    const best = this.bestOf(prompt, speaker)
    const isUsable = (take: ModelTake) =>
      take.kind === 'good' ||
      (take === best &&
        (take.kind === 'clipped' ||
          (take.kind === 'interrupted' && this.get('chosen', take.id) !== undefined)))
    return !this.keptOf(prompt, speaker).some((take) => take.time > seen && isUsable(take))
  }

  statusOf(prompt: number, speaker: number) {
    if (this.isQueued(prompt, speaker)) return 'retake'
    if (!this.isRecorded(prompt, speaker)) return 'unrecorded'
    return this.bestOf(prompt, speaker)!.kind === 'good' ? 'good' : 'flagged'
  }

  wanted = () => this.prompts.filter(({ id }) => !this.get('unwanted', id))

  dataset = (speakers: number[]) =>
    speakers.flatMap((speaker) =>
      this.wanted().flatMap(({ id }) => (this.isRecorded(id, speaker) ? this.bestOf(id, speaker)! : []))
    )
}
