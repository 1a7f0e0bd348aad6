/** A recogniser on this computer. */
export interface InstalledModel {
  name: string
  bytes: number
  folder: string
  /** The address that it was downloaded from, or the folder that it was copied from. */
  source: string
  /** The one language that it is used for. Null where it is used for any. */
  language: string | null
  /** Why it cannot be used, and the way out. */
  problem: string | null
}

/** The recogniser that is recommended for a language. */
export interface ModelOffer {
  name: string
  title: string
  bytes: number
  source: string
  licence: string
  /** Where no size is good for the language. */
  warning: string | null
}

export interface ModelStatus {
  offer: ModelOffer
  installed: InstalledModel[]
  /** The name of the one that hears this project's takes. */
  inUse: string | null
  /** Whether there are takes that it has yet to hear. */
  isBehind: boolean
}
