/** Languages whose Latin alphabet pairs I with ı and İ with i: Turkish, and those spelt after it. */
const dotlessLanguages = new Set(['tr', 'az', 'crh', 'gag', 'tt', 'ota', 'zza', 'diq', 'kiu', 'lzz', 'tly'])

/**
 * Composed lower case, by the rules of the base language if one is given. Unicode's default turns İ into i and a
 * second dot, which is no letter of any alphabet, and which other programs leave in the text that they have lowered.
 */
export function lowerCase(text: string, language = ''): string {
  const lower = dotlessLanguages.has(language) ? text.toLocaleLowerCase('tr') : text.toLowerCase()
  return /[\u0300-\u036f]/.test(lower) ? lower.replaceAll('i\u0307', 'i').normalize('NFC') : lower
}

export function upperCase(text: string, language: string): string {
  return text.toLocaleUpperCase(dotlessLanguages.has(language) ? 'tr' : 'en')
}

export function capitalised(text: string, language: string): string {
  const [first = ''] = text
  return upperCase(first, language) + text.slice(first.length)
}
