import { UserError } from '../../common/failure'
import { espeakVoices } from './espeak-voices'

export interface Language {
  /** BCP 47, in its usual spelling. */
  tag: string
  name: string
}

export interface EspeakLanguage extends Language {
  kind: 'espeak'
  voice: string
  /** ISO 15924 codes of the scripts that the voice reads. */
  scripts: string[]
}

/** `other` is a registered or private-use language that eSpeak lacks; `unknown` is merely well-formed. */
export type ResolvedLanguage = EspeakLanguage | (Language & { kind: 'other' | 'unknown' | 'malformed' })

const languages: EspeakLanguage[] = espeakVoices.map(([tag, voice, name, scripts = 'Latn']) => ({
  kind: 'espeak',
  tag,
  voice,
  name,
  scripts: scripts.split(' ')
}))

const latinAmerica = 'AR BO CL CO CR CU DO EC GT HN MX NI PA PE PR PY SV US UY VE'.split(' ')
const britishEnglish = 'AU IE IN NZ SG ZA'.split(' ')

/** Tags whose nearest voice is not found by dropping subtags. */
const nearest = new Map<string, string>([
  ['en', 'en-US'],
  ['no', 'nb'],
  ['nn', 'nb'],
  ['zh-HK', 'yue'],
  ['zh-MO', 'yue'],
  ...latinAmerica.map((region): [string, string] => [`es-${region}`, 'es-419']),
  ...britishEnglish.map((region): [string, string] => [`en-${region}`, 'en-GB'])
])

/** Every language that eSpeak NG speaks, by name. */
export function listLanguages(): Language[] {
  return languages.map(({ tag, name }) => ({ tag, name })).sort((a, b) => a.name.localeCompare(b.name, 'en'))
}

/** Accepts any case, `_` for `-`, and eSpeak's own names for its voices. */
export function resolveLanguage(written: string): ResolvedLanguage {
  const typed = written.trim().replaceAll('_', '-').toLowerCase()
  const listed =
    languages.find(({ tag }) => tag.toLowerCase() === typed) ??
    languages.find(({ voice }) => voice.toLowerCase() === typed && !nearest.has(typed))
  if (listed) return listed
  if (/^x(-[a-z0-9]{1,8})+$/.test(typed)) return { kind: 'other', tag: typed, name: typed }
  const locale = parseLocale(typed)
  if (!locale) return { kind: 'malformed', tag: written, name: written }
  const tag = locale.toString()
  const spoken = nearestVoice(locale)
  if (spoken) return { ...spoken, tag, name: displayName(tag) ?? spoken.name }
  const isReal = isRegistered(locale.language) || /^q[a-t][a-z]$/.test(locale.language)
  return { kind: isReal ? 'other' : 'unknown', tag, name: displayName(tag) ?? tag }
}

/** The eSpeak language for `tag`, for work that cannot do without one. */
export function espeakLanguage(tag: string): EspeakLanguage {
  const language = resolveLanguage(tag)
  if (language.kind === 'espeak') return language
  throw new UserError(
    'unknown-language',
    `eSpeak NG has no voice for the language "${tag}". Give a tag such as en-US, de or zh.`
  )
}

function isRegistered(language: string): boolean {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- 8,000 entries, which a start-up should not parse
  return Object.hasOwn(require('language-subtag-registry/data/json/language.json'), language)
}

function parseLocale(tag: string): Intl.Locale | undefined {
  try {
    return /^[a-z]{2,8}(-|$)/.test(tag) && tag.length <= 64 ? new Intl.Locale(tag) : undefined
  } catch {
    return undefined
  }
}

function nearestVoice({ language, script, region }: Intl.Locale): EspeakLanguage | undefined {
  const tags = [`${language}-${script}`, `${language}-${region}`, language].map(
    (tag) => nearest.get(tag) ?? tag
  )
  const found = tags.map((tag) => languages.find((candidate) => candidate.tag === tag)).find(Boolean)
  const isWrittenSo = !script || found?.scripts.includes(script) || /^(Han[st]|Jpan|Kore)$/.test(script)
  return isWrittenSo ? found : undefined
}

function displayName(tag: string): string | undefined {
  const options = { type: 'language', fallback: 'none', languageDisplay: 'standard' } as const
  return new Intl.DisplayNames('en', options).of(new Intl.Locale(tag).baseName)
}
