import type { FrameSpan, Take } from '../../common/contracts/takes'
import { listStep } from '../components/list-steps'
import { keyName, useControlKeys, useKeyHelp, useKeys, withControl } from '../shell/keys'
import { notify } from '../shell/toasts'
import { useReviewEdits } from './edit-store'
import { useReviewList } from './list-store'
import { useReviewPlayer } from './player-store'
import { useShownTake } from './take-store'

interface Binding {
  /** Each key by its `keyName`, with how it is shown. */
  keys: Record<string, string>
  does: string
  repeats?: boolean
  run(event: KeyboardEvent, key: string): unknown
}

export type Field = 'search' | 'note' | 'text'

const letter = (name: string): Binding['keys'] => ({ [name.toLowerCase()]: name })

/** One table of keys, for pressing and for the help. */
export function useReviewKeys(focus: (field: Field) => void, moveToSpeaker: () => void): void {
  const [list, shown, player, edits] = [useReviewList(), useShownTake(), useReviewPlayer(), useReviewEdits()]
  // Between a move and the arrival of the new take, a key must not act on the old one.
  const onTake = (act: (take: Take, key: string) => unknown): Binding['run'] => {
    return (_event, key) => shown.take && shown.take.id === list.shown && act(shown.take, key)
  }

  const move: Binding['run'] = (event, key) => list.moveTo(list.cursorIndex + listStep(key)!, event.shiftKey)

  function trimAtCursor(take: Take, edge: keyof FrameSpan): unknown {
    if (player.cursorFrame !== undefined) return edits.trimAt(take, edge, player.cursorFrame)
    return notify('Play the take and stop at the place, or click it, and then set the trim.')
  }

  const bindings: Binding[] = [
    {
      keys: { ArrowUp: '↑', ArrowDown: '↓' },
      does: 'Previous or next take; with Shift, select it too',
      repeats: true,
      run: move
    },
    {
      keys: { PageUp: 'Page Up', PageDown: 'Page Down', Home: 'Home', End: 'End' },
      does: 'Move further',
      repeats: true,
      run: move
    },
    {
      keys: { ArrowLeft: '←', ArrowRight: '→' },
      does: 'Other takes of the prompt',
      run: (_, key) => shown.stepSibling(key === 'ArrowLeft' ? -1 : 1)
    },
    { keys: { ' ': 'Space' }, does: 'Play or stop', run: player.toggle },
    { keys: letter('P'), does: 'Play through the list', run: player.toggleThrough },
    { keys: letter('B'), does: 'Choose as the best take', run: onTake(edits.toggleBest) },
    { keys: letter('R'), does: 'Queue a retake', run: edits.toggleRetake },
    {
      keys: letter('D'),
      does: 'Dismiss the worst flag',
      run: onTake((take) => take.flags[0] && edits.dismissFlag(take, take.flags[0]))
    },
    {
      keys: { Delete: 'Delete', Backspace: 'Backspace' },
      does: 'Move to the trash, or out of it',
      run: edits.toggleTrash
    },
    {
      keys: { '[': '[', ']': ']' },
      does: 'Trim the start or the end at the cursor',
      run: onTake((take, key) => trimAtCursor(take, key === '[' ? 'startFrame' : 'endFrame'))
    },
    {
      keys: { '+': '+', '=': '=', '-': '−' },
      does: 'Zoom in or out',
      repeats: true,
      run: (_, key) => shown.zoom(key === '-' ? 0.5 : 2, player.cursorFrame)
    },
    { keys: letter('E'), does: 'Correct the text', run: () => focus('text') },
    { keys: letter('M'), does: 'Move to another speaker', run: moveToSpeaker },
    { keys: letter('A'), does: 'Accept what was heard as the take’s text', run: onTake(edits.acceptHeard) },
    { keys: letter('N'), does: 'Write a note', run: () => focus('note') },
    { keys: { '/': '/' }, does: 'Search', run: () => focus('search') }
  ]

  useKeys((event) => {
    const key = keyName(event)
    const binding = bindings.find(({ keys }) => Object.hasOwn(keys, key))
    const controlNeedsIt = (event.target as Element).matches?.('input, summary') && /^(Arrow| $)/.test(key)
    if (!binding || controlNeedsIt) return false
    if (binding.repeats || !event.repeat) binding.run(event, key)
    return true
  })

  useControlKeys({ a: list.selectAll })

  useKeyHelp('Review', () => [
    ...bindings.map(({ keys, does }) => ({ keys: Object.values(keys), does })),
    { keys: [withControl('A')], does: 'Select every take in the list' }
  ])
}
