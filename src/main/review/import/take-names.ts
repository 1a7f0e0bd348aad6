/** A file's place among the takes of a prompt. */
export interface TakeName<Prompt> {
  prompt: Prompt
  /** Takes with a lower rank are older. */
  rank: number
}

const plainRank = 1000

/** Redstart's letters for the earlier takes, carried on past its limit of 26: a, b, …, z, aa, ab, … */
export function takeLetters(index: number): string {
  const letter = String.fromCharCode(97 + (index % 26))
  return index < 26 ? letter : takeLetters(Math.floor(index / 26) - 1) + letter
}

/**
 * Finds the prompt that a file's base name stands for. `s01a` and `s01b` came before `s01`, as in Redstart, and
 * `s01_2`, `s01-take2` or `s01 (2)` after it. A prompt that is really called `s01a` comes first.
 */
export function parseTakeName<Prompt>(
  stem: string,
  promptNamed: (name: string) => Prompt | undefined
): TakeName<Prompt> | undefined {
  const readings: [name: string, rank: number][] = [[stem, plainRank]]
  const letterAt = (fromEnd: number): number => stem.charCodeAt(stem.length - fromEnd) - 96
  if (/.[a-z]$/.test(stem)) readings.push([stem.slice(0, -1), letterAt(1)])
  if (/.[a-z]{2}$/.test(stem)) readings.push([stem.slice(0, -2), 26 * letterAt(2) + letterAt(1)])
  const numbered = /^(.+?)(?:[ _-](?:take[ _-]?|t)?(\d{1,3})| ?\((\d{1,3})\))$/i.exec(stem)
  if (numbered) readings.push([numbered[1], plainRank + 1 + Number(numbered[2] ?? numbered[3])])
  for (const [name, rank] of readings) {
    const prompt = promptNamed(name)
    if (prompt !== undefined) return { prompt, rank }
  }
  return undefined
}
