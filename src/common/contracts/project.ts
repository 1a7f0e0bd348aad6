export interface ProjectInfo {
  name: string
  folder: string
  /** A BCP 47 tag. */
  language: string
  languageName: string
  hasEspeakVoice: boolean
}

export interface KnownProject {
  name: string
  folder: string
  /** Milliseconds since 1970; absent for a project that was found and never opened here. */
  openedAt?: number
}
