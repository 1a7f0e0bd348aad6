/** In double quotes, with a backslash before each quote and backslash, as Festival and HTK read strings. */
export function backslashQuoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`
}
