import { limits } from '../limits'

/** Stands where something was that cannot be put into words. A sentence that holds one is dropped. */
export const hole = '\ufffc'

/**
 * Replaces each `open … close` pair by what `render` makes of its content, inner pairs first. A mark without a
 * partner stays. Pairs nested past the limit give a hole, which keeps the work linear.
 */
export function replacePairs(text: string, open: '{{' | '[[', render: (content: string) => string): string {
  const marks = open === '{{' ? /\{\{|\}\}/g : /\[\[(?!\[)|\]\](?!\](?!\]))/g
  const outer: string[] = []
  let current = ''
  let start = 0
  for (let mark; (mark = marks.exec(text)); start = marks.lastIndex) {
    current += text.slice(start, mark.index)
    if (mark[0] === open) {
      outer.push(current)
      current = ''
    } else if (outer.length > 0) {
      const rendered = outer.length > limits.wikiDepth ? hole : render(current)
      current = outer.pop() + rendered
    } else current += mark[0]
  }
  return [...outer, current + text.slice(start)].join(open)
}
