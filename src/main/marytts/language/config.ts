import { damagedFile } from '../binary'
import { parseProperties } from '../properties'

/** What a `<locale>.config` says of a language. Paths are as written, with `jar:` or `MARY_BASE`. */
export interface LanguageConfig {
  /** As MaryTTS writes it: `en_US`. */
  locale: string
  name?: string
  allophones?: string
  lexicon?: string
  letterToSound?: string
  userDictionary?: string
  partsOfSpeech?: string
  punctuation: string
  modules: string[]
}

const defaultPunctuation = ',.?!;'

/** Understands MaryTTS 5's `locale` and MaryTTS 4's `provides`. `name` is for messages. */
export function parseLanguageConfig(text: string, name: string): LanguageConfig {
  const properties = parseProperties(text)
  const value = (key: string): string | undefined => properties.get(key)?.trim() || undefined
  // Keys usually start with the locale, but English and German use the language's name.
  const prefix = [...properties.keys()]
    .find((key) => key.endsWith('.allophoneset'))
    ?.replace(/\.allophoneset$/, '')
  const locale = value('locale')?.split(/\s+/)[0] ?? (prefix && (value('name') ?? prefix))
  if (!locale || !prefix)
    throw damagedFile(name, 'it names no locale and allophone set, so it does not configure a language')
  const ending = (end: string): string | undefined =>
    value(`${prefix}.${end}`) ?? value([...properties.keys()].find((key) => key.endsWith(`.${end}`)) ?? '')
  return {
    locale,
    name: value('name'),
    allophones: ending('allophoneset'),
    lexicon: ending('lexicon'),
    letterToSound: ending('lettertosound'),
    userDictionary: ending('userdict'),
    partsOfSpeech: ending('partsofspeech.fst'),
    punctuation: ending('partsofspeech.punctuation') ?? defaultPunctuation,
    modules: value('modules.classes.list')?.split(/\s+/) ?? []
  }
}

/** The names that MaryTTS gives a language's files. */
export function languageFileNames(
  locale: string
): Record<
  'config' | 'allophones' | 'lexicon' | 'letterToSound' | 'partsOfSpeech' | 'userDictionary',
  string
> {
  return {
    config: `${locale}.config`,
    allophones: `allophones.${locale}.xml`,
    lexicon: `${locale}_lexicon.fst`,
    letterToSound: `${locale}.lts`,
    partsOfSpeech: `${locale}_pos.fst`,
    userDictionary: `userdict-${locale}.txt`
  }
}

/** The configuration of MaryTTS's minimal language components, with each file where a language's jar keeps it. */
export function formatLanguageConfig(locale: string): string {
  const names = languageFileNames(locale)
  const folder = `jar:/marytts/language/${locale}`
  return `# A language for MaryTTS 5, written by Bluethroat.

name = ${locale}
${locale}.version = 5.2.1
locale = ${locale}

modules.classes.list = \\
    marytts.modules.JPhonemiser(${locale}.) \\
    marytts.modules.MinimalisticPosTagger(${locale},${locale}.)

featuremanager.classes.list = marytts.features.FeatureProcessorManager(${locale})

${locale}.allophoneset = ${folder}/lexicon/${names.allophones}
${locale}.lexicon = ${folder}/lexicon/${names.lexicon}
${locale}.lettertosound = ${folder}/lexicon/${names.letterToSound}
${locale}.userdict = MARY_BASE/user-dictionaries/${names.userDictionary}

${locale}.partsofspeech.fst = ${folder}/tagger/${names.partsOfSpeech}
${locale}.partsofspeech.punctuation = ${defaultPunctuation}
`
}
