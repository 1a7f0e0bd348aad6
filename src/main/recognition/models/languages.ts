import { baseLanguage } from '../../text/language-tag'

/** Whisper's languages, by the smallest size that finds misreads well in them. */
const bySize = {
  base: 'ca cs da de el en es fi fr hu id it ja ko ms nl no pl pt ro ru sv tr uk zh',
  small: 'ar az bg bs et fa gl he hi hr lt lv mk nn sk sl sr ta th tl ur vi',
  none:
    'af am as ba be bn bo br cy eu fo gu ha haw ht hy is jw ka kk km kn la lb ln lo mg mi ml mn mr mt my ne oc pa ps ' +
    'sa sd si sn so sq su sw te tg tk tt uz yi yo'
}
const sizes = new Map(
  Object.entries(bySize).flatMap(([size, codes]) => codes.split(' ').map((code) => [code, size] as const))
)

/** Where Whisper's code is not that of BCP 47. */
const ownCodes = new Map(Object.entries({ nb: 'no', jv: 'jw', fil: 'tl', cmn: 'zh', iw: 'he', in: 'id' }))

/** Whisper's code for a language tag, if it knows the language. */
export function whisperCode(language: string): string | undefined {
  const code = ownCodes.get(baseLanguage(language)) ?? baseLanguage(language)
  return sizes.has(code) ? code : undefined
}

export function smallestGoodSize(language: string): string | undefined {
  const size = sizes.get(whisperCode(language) ?? '')
  return size === 'none' ? undefined : size
}

/** Transformers keeps a fine-tuned model's language as `hi`, `<|hi|>` or `Hindi`. */
export function codeOfName(written: string): string | undefined {
  const name = written.replace(/^<\||\|>$/g, '').toLowerCase()
  const names = new Intl.DisplayNames('en', { type: 'language' })
  return [...sizes.keys()].find((code) => code === name || names.of(code)?.toLowerCase() === name)
}
