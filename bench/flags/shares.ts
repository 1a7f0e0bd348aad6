export function percentOf<T>(items: T[], holds: (item: T) => boolean): number {
  return (100 * items.filter(holds).length) / items.length
}

export function groupsOf<T>(items: T[], keyOf: (item: T) => string): [string, T[]][] {
  return [...new Set(items.map(keyOf))]
    .sort()
    .map((key) => [key, items.filter((item) => keyOf(item) === key)])
}

/** "ar 1/12, el 0/18". */
export function byGroup<T>(items: T[], keyOf: (item: T) => string, holds: (item: T) => boolean): string {
  return groupsOf(items, keyOf)
    .map(([key, own]) => `${key} ${own.filter(holds).length}/${own.length}`)
    .join(', ')
}
