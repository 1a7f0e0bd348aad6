import { computed, type ComputedRef } from 'vue'
import type { TextSpan } from '../../../common/contracts/labels'
import type { Take } from '../../../common/contracts/takes'
import { useQuery } from '../../bridge/query'
import { call } from '../../bridge/studio'

/** The words of a take's text to underline: none unless it is flagged as misread. */
export function useDoubtfulWords(take: () => Take | undefined): ComputedRef<TextSpan[]> {
  const flagged = computed(() => (take()?.flags.includes('misread') ? take()!.id : undefined))
  const { data } = useQuery(['takes'], async () => {
    const id = flagged.value
    return id && { id, verdict: await call('labels.verdict', { take: id }) }
  })
  return computed(() =>
    data.value && data.value.id === flagged.value
      ? data.value.verdict.doubtful.map(({ from, to }) => ({ from, to }))
      : []
  )
}
