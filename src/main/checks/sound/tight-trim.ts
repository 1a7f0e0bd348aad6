import type { Finding } from '../../../common/contracts/takes'

/** How the finding of such a cut ends. */
export const tightTrim = 'on a sound of speech'

/** A clip that was trimmed to its very first or last sound can sound cut. If all of its words are there, it is not. */
export function mayBeTightTrim({ flag, detail }: Finding): boolean {
  return flag === 'cut-off' && detail.endsWith(tightTrim)
}
