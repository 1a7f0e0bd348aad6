/**
 * For each of `wanted`, the index of the item of `offered` that it is paired with, or -1. Pairs keep their order
 * and have the greatest total `score`, a whole number. Items with a score of 0 are never paired.
 */
export function pairInOrder<Wanted, Offered>(
  wanted: readonly Wanted[],
  offered: readonly Offered[],
  score: (wanted: Wanted, offered: Offered) => number
): number[] {
  const stride = offered.length + 1
  const best = new Int32Array((wanted.length + 1) * stride)
  for (let row = wanted.length - 1; row >= 0; row--) {
    for (let column = offered.length - 1; column >= 0; column--) {
      const at = row * stride + column
      best[at] = Math.max(
        best[at + 1],
        best[at + stride],
        best[at + stride + 1] + score(wanted[row], offered[column])
      )
    }
  }
  const pairs = wanted.map(() => -1)
  for (let row = 0, column = 0; row < wanted.length && column < offered.length;) {
    const at = row * stride + column
    const gain = score(wanted[row], offered[column])
    if (gain > 0 && best[at] === best[at + stride + 1] + gain) pairs[row++] = column++
    else if (best[at] === best[at + 1]) column++
    else row++
  }
  return pairs
}
