/** A stranger's project may hold a time that no date can. */
const isDate = (milliseconds: number): boolean => !Number.isNaN(new Date(milliseconds).getTime())

/** "3 Feb 2025". */
export function formatDay(milliseconds: number): string {
  return isDate(milliseconds)
    ? new Date(milliseconds).toLocaleDateString('en-GB', { dateStyle: 'medium' })
    : '–'
}

/** "3 Feb 2025, 14:05". */
export function formatTime(milliseconds: number): string {
  return isDate(milliseconds)
    ? new Date(milliseconds).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })
    : '–'
}

/** The local time as part of a file name, "2025-02-03 140509". Swedish writes dates as ISO 8601 does. */
export function fileStamp(): string {
  return new Date().toLocaleString('sv-SE').replaceAll(':', '')
}
