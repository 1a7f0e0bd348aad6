import type { Phone } from '../../../common/phones'

/** The content of an allophones XML file. */
export interface Allophones {
  name: string
  locale: string
  /** The attributes that matter. */
  featureNames: string[]
  /** Takes the place of the marks `',-`. */
  ignoreChars?: string
  /** With exactly one silence. */
  phones: Phone[]
}
