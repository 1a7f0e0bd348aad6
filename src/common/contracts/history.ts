import type { PromptId, ScriptId, TakeId } from './ids'

/** What an edit was about, so that a screen can show it when the edit is undone. */
export interface EditPlace {
  script?: ScriptId
  prompt?: PromptId
  take?: TakeId
}

/** An edit that can be undone, or redone. */
export interface HistoryStep {
  id: number
  /** Completes "Undo …". */
  label: string
  place?: EditPlace
}

/** The steps that Undo and Redo would take now. */
export interface HistoryState {
  undo?: HistoryStep
  redo?: HistoryStep
}

export type HistoryWay = keyof HistoryState

export interface HistoryMove {
  way: 'do' | HistoryWay
  step: HistoryStep
  /** What happened, in whole sentences. An edit that is plain to see has none. */
  message?: string
}

declare module './events' {
  interface StudioEvents {
    history: HistoryState & { moved?: HistoryMove }
  }
}
