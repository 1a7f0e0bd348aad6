export interface Action {
  label: string
  /** A physical key code, pressed with Ctrl, or with ⌘ on macOS. */
  key?: string
  shift?: boolean
  needsProject?: boolean
  /** Its key goes by the letter on it, and a text field keeps that key for itself. */
  isEditKey?: boolean
}

/** The application's actions: one table behind the native menu, the rail's menu, the keys and their help. */
export const actions = {
  newProject: { label: 'New project…', key: 'KeyN' },
  openProject: { label: 'Open project…', key: 'KeyO' },
  backUp: { label: 'Back up project…', needsProject: true },
  checkProject: { label: 'Check project…', needsProject: true },
  recogniser: { label: 'Recogniser…', needsProject: true },
  revealProject: { label: 'Show project in folder', needsProject: true },
  closeProject: { label: 'Close project', key: 'KeyW', shift: true, needsProject: true },
  undo: { label: 'Undo', key: 'KeyZ', isEditKey: true },
  redo: { label: 'Redo', key: 'KeyZ', shift: true, isEditKey: true },
  convert: { label: 'Convert audio files…' },
  corpus: { label: 'Corpus', key: 'Digit1', needsProject: true },
  language: { label: 'Language', key: 'Digit2', needsProject: true },
  script: { label: 'Script', key: 'Digit3', needsProject: true },
  record: { label: 'Record', key: 'Digit4', needsProject: true },
  review: { label: 'Review', key: 'Digit5', needsProject: true },
  export: { label: 'Export', key: 'Digit6', needsProject: true },
  voice: { label: 'Voice', key: 'Digit7', needsProject: true },
  themeSystem: { label: 'Match the system' },
  themeLight: { label: 'Light' },
  themeDark: { label: 'Dark' },
  keys: { label: 'Keyboard shortcuts', key: 'Slash' },
  showLog: { label: 'Show the log file' },
  about: { label: 'About Bluethroat' }
} satisfies Record<string, Action>

export type ActionName = keyof typeof actions

export const stageNames = ['corpus', 'language', 'script', 'record', 'review', 'export', 'voice'] as const
export type StageName = (typeof stageNames)[number]

/** The character on a key of the table, on a US keyboard. */
export function keyCap(code: string): string {
  return code === 'Slash' ? '/' : code.replace(/^(Key|Digit)/, '')
}
