import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { shared } from '../test/support/needs'

/** Limits and weights may be fitted to `tuning` speakers only. Published figures come from `reporting` ones. */
export type Part = 'tuning' | 'reporting'

export interface Clip {
  path: string
  text: string
}

export interface RealSpeaker {
  name: string
  /** A BCP 47 tag. */
  language: string
  part: Part
  clips: Clip[]
}

/** Every other speaker reports, so one who is added later is never taken for tuned. */
const tuningSpeakers = new Set([
  ...[
    'ar-5f8102',
    'cs-b3ae12',
    'en-195429',
    'fi-4eeeb2',
    'hi-05fd2a',
    'id-7154a5',
    'ja-60dd57',
    'ky-9606ab',
    'or-a1210b',
    'pt-9d9149',
    'ro-5e16e1',
    'ta-7d61a7',
    'tr-0e03e4',
    'zh-CN-f0252f'
  ].map((name) => `common-voice/${name}`),
  ...['cmu-arctic/bdl', 'librispeech/19', 'rhasspy/kerstin', 'speechocean762/0157', 'vctk/p225']
])

function rowsOf(path: string): string[][] {
  return readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'))
}

/** The speakers who read a sentence to a clip. */
export function realSpeakers(part?: Part): RealSpeaker[] {
  const root = shared('data', 'speakers')
  return rowsOf(join(root, 'speakers.tsv'))
    .slice(1)
    .filter(([name]) => !name.startsWith('long/'))
    .map(([name, language]): RealSpeaker => ({
      name,
      language,
      part: tuningSpeakers.has(name) ? 'tuning' : 'reporting',
      clips: rowsOf(join(root, name, 'transcripts.tsv')).map(([file, text]) => ({
        path: join(root, name, file),
        text
      }))
    }))
    .filter((speaker) => part === undefined || speaker.part === part)
}
