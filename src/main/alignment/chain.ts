import { statesPerPhone } from './imitation'

/** What the search knows of a phone besides its sound. */
export interface Link {
  word: number
  endsPhrase: boolean
  expectedSteps: number
}

/** Costs are in the unit of the acoustic ones: squared distance between features. */
const pauseCost = { afterPhrase: 2, afterWord: 10 }
const shortestPauseSteps = 3

/** The states that a reading passes through in order: the phones', and an optional pause around each word. */
export interface Chain {
  length: number
  /** For each state, its row of the means, or -1 in a pause. */
  mean: Int32Array
  /** For each state, the first row of the means that it or a later state uses. */
  nextMean: Int32Array
  /** 1 where a phone or a pause begins. */
  begins: Uint8Array
  /** In a phone, the logarithm of its expected steps. */
  logSteps: Float32Array
  /** Where a pause begins, the cost of making it. */
  entryCost: Float32Array
  /** Where a word begins, how many states back the previous word ends; otherwise 0. */
  leap: Uint8Array
  /** The first and last state of the pause before each word, and of the one after the last. */
  pauses: { first: number; last: number }[]
}

export function buildChain(links: readonly Link[]): Chain {
  const states: {
    mean: number
    nextMean: number
    begins: boolean
    logSteps?: number
    entryCost?: number
    leap?: number
  }[] = []
  const pauses: Chain['pauses'] = []
  const addPause = (steps: number, entryCost: number, phonesBefore: number): void => {
    pauses.push({ first: states.length, last: states.length + steps - 1 })
    for (let step = 0; step < steps; step++) {
      states.push({ mean: -1, nextMean: phonesBefore * statesPerPhone, begins: step === 0, entryCost })
    }
  }
  addPause(1, 0, 0)
  links.forEach(({ word, endsPhrase, expectedSteps }, phone) => {
    const followsWord = phone > 0 && links[phone - 1].word !== word
    for (let state = 0; state < statesPerPhone; state++) {
      const mean = phone * statesPerPhone + state
      const leap = followsWord && state === 0 ? shortestPauseSteps + 1 : 0
      states.push({ mean, nextMean: mean, begins: state === 0, logSteps: Math.log(expectedSteps), leap })
    }
    if (phone === links.length - 1) addPause(1, 0, links.length)
    else if (links[phone + 1].word !== word) {
      addPause(shortestPauseSteps, endsPhrase ? pauseCost.afterPhrase : pauseCost.afterWord, phone + 1)
    }
  })
  return {
    length: states.length,
    mean: Int32Array.from(states, ({ mean }) => mean),
    nextMean: Int32Array.from(states, ({ nextMean }) => nextMean),
    begins: Uint8Array.from(states, ({ begins }) => Number(begins)),
    logSteps: Float32Array.from(states, ({ logSteps }) => logSteps ?? 0),
    entryCost: Float32Array.from(states, ({ entryCost }) => entryCost ?? 0),
    leap: Uint8Array.from(states, ({ leap }) => leap ?? 0),
    pauses
  }
}

/** The same phones, for a search that runs backward in time. */
export function reversedLinks(links: readonly Link[]): Link[] {
  return links.map((link, phone) => ({ ...link, endsPhrase: links[phone - 1]?.endsPhrase ?? true })).reverse()
}
