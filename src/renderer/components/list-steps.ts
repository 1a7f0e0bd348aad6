const steps = new Map([
  ['ArrowUp', -1],
  ['ArrowDown', 1],
  ['PageUp', -10],
  ['PageDown', 10],
  ['Home', -Infinity],
  ['End', Infinity]
])

/** How many rows a key moves by in any list. Undefined for a key that does not move. */
export function listStep(key: string): number | undefined {
  return steps.get(key)
}

/** The nearest index that a list of `count` rows has, or 0 if it has none. */
export function within(index: number, count: number): number {
  return Math.max(0, Math.min(index, count - 1))
}
