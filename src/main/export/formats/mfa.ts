import { spellNumbers } from '../../pronunciation/numbers'
import { formatLines } from '../../text/format-lines'
import { breaksLines, byBytes, type Format, idLists } from './format'

/** The aligner's phone for a word that it has no pronunciation of. */
const spokenNoise = 'spn'

/** A transcript holds the words as the dictionary spells them, so that the aligner finds every one. */
export const mfa: Format = {
  audioPath: ({ id, speaker }) => `${speaker}/${id}`,
  cannotCarry: breaksLines,
  async files(dataset) {
    const files = idLists(dataset)
    const entries = new Set<string>()
    const frontend = dataset.rows.length > 0 ? await dataset.loadFrontend() : undefined
    for (const { id, speaker, text } of dataset.rows) {
      const words = frontend!
        .analyse(spellNumbers(text, dataset.language))
        .tokens.filter(({ kind, syllables }) => kind === 'word' || kind === 'number' || syllables.length > 0)
        .map(({ key, syllables }) => ({
          word: key.replace(/\s+/g, '_'),
          phones: syllables.flatMap(({ phones }) => phones)
        }))
      for (const { word, phones } of words) entries.add(`${word}\t${phones.join(' ') || spokenNoise}`)
      files.set(`${speaker}/${id}.lab`, `${words.map(({ word }) => word).join(' ') || text}\n`)
    }
    return files.set('dictionary.dict', formatLines([...entries].sort(byBytes)))
  }
}
