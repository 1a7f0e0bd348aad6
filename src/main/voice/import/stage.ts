import { copyFileSync, existsSync, mkdirSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { RawEncoding } from '../../../common/contracts/voice'
import { UserError } from '../../../common/failure'
import { wavHeader } from '../../audio/wav/write'
import { damagedFile, readBytes } from '../../marytts/binary'
import { decodeMuLaw, decodePcm16, encodePcm16 } from '../../marytts/samples'
import { SourceFolder, stemOf } from '../../review/import/source'
import { safeFileName } from '../../runtime/file-names'
import type { Job } from '../../runtime/job'
import { readText, type Warn } from '../../text/decode'
import { readPromptList } from '../../text/prompt-list'

export interface StageOrder {
  source: string
  /** An empty folder. */
  staging: string
  language: string
  rateHz?: number
  encoding: RawEncoding
}

export interface Staged {
  /** Folders of WAV files with a `transcripts.tsv`. `speaker` is absent where the source names none. */
  groups: { folder: string; speaker?: string; dataSet?: string }[]
  refused: string[]
  warnings: string[]
}

const defaultRateHz = 16_000
const layoutFolders = ['.', 'raw', 'wav', 'wavs', 'data', 'hts', 'audio']

/** Turns a folder of raw audio, with text files or Festival utterances, into folders that import as takes. */
export function stageRawFolder(order: StageOrder, job: Job): Staged {
  const folder = new SourceFolder(order.source, order.staging)
  const withEnding = (ending: string): string[] =>
    [...folder.files.keys()].filter((name) => name.toLowerCase().endsWith(ending))
  const raw = withEnding('.raw')
  const audio = raw.length > 0 ? raw : withEnding('.wav')
  if (audio.length === 0) {
    throw new UserError(
      'no-takes',
      `"${order.source}" holds no .raw or .wav files. Choose the folder that has the audio and its text.`
    )
  }
  const warnings: string[] = []
  const textOf = textFinder(folder, { language: order.language, warn: (message) => warnings.push(message) })
  const rateHz = order.rateHz ?? configuredRate(folder) ?? defaultRateHz
  const groups = new Map<string | undefined, Staged['groups'][number] & { lines: string[] }>()
  for (const [done, name] of audio.entries()) {
    job.throwIfCancelled()
    job.progress({ done, total: audio.length, detail: posix.basename(name) })
    folder.tryReading(name, (path) => {
      const text = textOf(name)
      const { speaker, dataSet, id } = parseName(name)
      const group = groups.get(speaker) ?? {
        speaker,
        dataSet,
        folder: join(order.staging, String(groups.size)),
        lines: []
      }
      const bytes = readBytes(path)
      const isWav = raw.length === 0 || bytes.toString('latin1', 8, 12) === 'WAVE'
      const samples = isWav ? undefined : decodeRaw(bytes, order.encoding, path)
      const file = join(group.folder, `${id}.wav`)
      if (existsSync(file)) {
        throw new UserError(
          'same-id',
          `"${path}" has the id of another file by its speaker. Import it from a folder of its own.`
        )
      }
      mkdirSync(group.folder, { recursive: true })
      if (!samples) copyFileSync(path, file)
      else
        writeFileSync(
          file,
          Buffer.concat([
            wavHeader({ rateHz, channelCount: 1, format: 16 }, samples.length),
            encodePcm16(samples, 'little')
          ])
        )
      utimesSync(file, new Date(), statSync(path).mtime)
      group.lines.push(`${id}.wav\t${text.replace(/\s+/g, ' ').trim()}\n`)
      groups.set(speaker, group)
    })
  }
  for (const group of groups.values())
    writeFileSync(join(group.folder, 'transcripts.tsv'), group.lines.join(''))
  return {
    groups: [...groups.values()].map(({ lines, ...group }) => group),
    refused: folder.refused,
    warnings
  }
}

/** A subfolder names the speaker. `<dataset>_<speaker>_` is then dropped from the id, so that speakers share prompts. */
function parseName(name: string): { speaker?: string; dataSet?: string; id: string } {
  const [parent, stem] = [posix.basename(posix.dirname(name)), stemOf(name)]
  if (layoutFolders.includes(parent.toLowerCase())) return { id: safeFileName(stem) }
  const at = stem.lastIndexOf(`_${parent}_`)
  if (at < 0) return { speaker: parent, id: safeFileName(stem) }
  return { speaker: parent, dataSet: stem.slice(0, at), id: safeFileName(stem.slice(at + parent.length + 2)) }
}

/** Finds an audio file's text: in a `.txt` of its name, else a `.utt`, else Festvox's `txt.done.data`. */
function textFinder(
  folder: SourceFolder,
  options: { language: string; warn: Warn }
): (audio: string) => string {
  const byStem = new Map<string, string[]>()
  const listed = new Map<string | undefined, string>()
  for (const name of folder.files.keys()) {
    if (/\.(txt|utt)$/i.test(name)) byStem.set(stemOf(name), [...(byStem.get(stemOf(name)) ?? []), name])
    if (posix.basename(name) !== 'txt.done.data') continue
    for (const prompt of folder.tryReading(name, (path) => readPromptList(path, options)) ?? [])
      listed.set(prompt.name, prompt.text)
  }
  return (audio) => {
    const { speaker, id } = parseName(audio)
    const isUtterance = (name: string): boolean => /\.utt$/i.test(name)
    const isOthers = (name: string): boolean =>
      ![speaker, undefined, 'text', 'txt', 'utt', 'utts'].includes(parseName(name).speaker)
    const rank = (name: string): number => 2 * Number(isOthers(name)) + Number(isUtterance(name))
    const [found] = [...(byStem.get(stemOf(audio)) ?? byStem.get(id) ?? [])].sort((a, b) => rank(a) - rank(b))
    if (found === undefined) {
      const text = listed.get(stemOf(audio)) ?? listed.get(id)
      if (text !== undefined) return text
      throw new UserError(
        'no-text',
        `"${folder.files.get(audio)}" has no text. Add a .txt or .utt file of the same name.`
      )
    }
    const path = folder.files.get(found)!
    return isUtterance(found) ? utteranceText(readText(path, options), path) : readText(path, options)
  }
}

/** The rate in a configuration of ours or of MaryTTS's. */
function configuredRate(folder: SourceFolder): number | undefined {
  const texts = ['hts.config', 'database.config'].map((name) => folder.tryReading(name, readText) ?? '')
  const rateHz = Number(/(?:sampfreq|samplingrate)[ \t=:]+(\d+)/i.exec(texts.join('\n'))?.[1])
  return rateHz >= 4000 && rateHz <= 192_000 ? rateHz : undefined
}

function roughness(samples: Int16Array): number {
  let total = 0
  for (let at = 1; at < samples.length; at++) total += Math.abs(samples[at] - samples[at - 1])
  return total
}

export function decodeRaw(bytes: Uint8Array, encoding: RawEncoding, name: string): Int16Array {
  if (bytes.length < 2) throw damagedFile(name, 'it is empty')
  if (encoding === 'mulaw' || encoding === 'marytts-mulaw') {
    return Int16Array.from(bytes, (byte) => decodeMuLaw(byte, encoding === 'mulaw' ? 'g711' : 'marytts'))
  }
  if (encoding !== 'auto') return decodePcm16(bytes, encoding)
  const [little, big] = [decodePcm16(bytes, 'little'), decodePcm16(bytes, 'big')]
  return roughness(big) < roughness(little) ? big : little
}

const quoted = String.raw`"(?:[^"\\]|\\.)*"`

function unquote(text: string): string {
  return /^".*"$/s.test(text) ? text.slice(1, -1).replace(/\\(.)/gs, '$1') : text
}

/** The text that a Festival utterance was made from. It is a Lisp string, quoted once more by the file's format. */
export function utteranceText(file: string, name: string): string {
  if (!/^\s*EST_File\s+utterance\b/.test(file)) throw damagedFile(name, 'it is not a Festival utterance')
  const features = file.slice(Math.max(0, file.search(/^Features /m))).split(/^Stream_Items/m)[0]
  const form = new RegExp(String.raw`(?:^Features|;) iform (${quoted}|\S+)`, 's').exec(
    features.slice(0, 20_000)
  )
  const text = unquote(unquote(form?.[1] ?? ''))
    .replace(/\s+/g, ' ')
    .trim()
  if (text === '' || text === 'nil') throw damagedFile(name, 'its Features line holds no text')
  return text
}
