import { exclamation, question, statement } from '../engine/moods'

const lastMark = /[?？؟;՞!！՜][\p{Pf}\p{Pi}"'」』!?]*$/u

/** By the closing punctuation. */
export function moodOf(text: string): number {
  if (text.endsWith('.')) return statement
  const marks = lastMark.exec(text.slice(-4))?.[0] ?? ''
  // Greek asks with a semicolon.
  if (/[?？؟՞]/.test(marks) || (marks.startsWith(';') && /\p{sc=Greek}/u.test(text))) return question
  return /[!！՜]/.test(marks) ? exclamation : statement
}
