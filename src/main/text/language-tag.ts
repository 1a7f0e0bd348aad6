/** `de` for `de-AT` or `de_AT`. */
export function baseLanguage(tag: string): string {
  return tag.split(/[-_]/)[0].toLowerCase()
}
