/** A line for each item, the last one ended too. */
export function formatLines<T>(
  items: Iterable<T>,
  line: (item: T, index: number) => string = String
): string {
  return Array.from(items, (item, index) => `${line(item, index)}\n`).join('')
}
