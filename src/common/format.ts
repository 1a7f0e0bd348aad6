/** 48112 as "48,112". `Intl.NumberFormat` would add 20 ms to the start of every command. */
export function formatCount(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',')
}

/** "1 take", "1,200 takes". */
export function countOf(value: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(value)} ${value === 1 ? singular : plural}`
}

/** "4.2 s", "12 min", "3 h 5 min". */
export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`
  if (seconds < 59.5) return `${Math.round(seconds)} s`
  const minutes = Math.round(seconds / 60)
  if (minutes < 60) return `${minutes} min`
  return minutes % 60 === 0 ? `${minutes / 60} h` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}

/** A level with a real minus sign: "−23.0 LUFS". */
export function formatLevel(value: number, unit: string, digits = 1): string {
  const figure = Number.isFinite(value) ? Math.abs(value).toFixed(digits) : '∞'
  return `${value < 0 && Number(figure) !== 0 ? '−' : ''}${figure} ${unit}`
}

/** A share from 0 to 1 as "97.5%". Only the whole shows as 100%. */
export function formatShare(share: number, digits = 0): string {
  const percent = share < 1 ? Math.min(share * 100, 100 - 10 ** -digits) : share * 100
  return `${percent.toFixed(digits)}%`
}

/** "40 kB", "293 MB", "1.5 GB". */
export function formatBytes(bytes: number): string {
  if (bytes < 999_500) return `${Math.round(bytes / 1e3)} kB`
  return bytes < 999.5e6 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`
}
