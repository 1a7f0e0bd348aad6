/** The words of a list written with single spaces between them. */
export function wordSet(words: string): Set<string> {
  return new Set(words.split(' '))
}
