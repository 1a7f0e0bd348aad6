import { lacks } from '../test/support/needs'
import type { Bench } from './figures'
import { correctTakes, studioCorpus } from './flags/correct-takes'
import { spoiltTakes } from './flags/spoilt-takes'
import { realSpeakers } from './speakers'

/** `VERDICT=correct`, `corpus` or `spoilt` runs one part. */
const wants = (part: string): boolean => (process.env.VERDICT ?? part) === part
const seed = Number(process.env.FLAGS_SEED ?? 201)

export const run: Bench = async (report) => {
  if (lacks('shared')) return
  const speakers = realSpeakers('reporting')
  if (wants('correct')) for (const figure of correctTakes(speakers)) report(figure)
  if (wants('corpus')) report(studioCorpus(speakers.find(({ name }) => name === 'cmu-arctic/slt')!))
  if (wants('spoilt') && !lacks('apt-get'))
    for await (const figure of spoiltTakes(speakers, seed)) report(figure)
}
