import type { Forecast, Take } from '../../common/contracts/takes'
import { call, type InputOf } from '../bridge/studio'
import type { Capture } from '../capture/run'

/** Streams one take to the studio. Commands start in the order sent, so nothing waits for an answer. */
export function beginCapture(
  slate: Omit<InputOf<'capture.begin'>, 'id'>,
  onFailure = (): void => {}
): Capture {
  const id = crypto.randomUUID()
  const begun = call('capture.begin', { id, ...slate })
  begun.catch(onFailure)
  let forecasting: Promise<Forecast | undefined> | undefined
  return {
    append(channels) {
      call('capture.append', { id, channels }).catch(onFailure)
    },
    nearEnd() {
      // Whatever fails here fails again in `finish`, which reports it.
      forecasting = call('capture.forecast', { id }).catch(() => undefined)
    },
    async forecast(): Promise<Take | undefined> {
      const [take, found] = await Promise.all([
        call('capture.saved', { id }).catch(() => undefined),
        forecasting
      ])
      // A take with a flag of the recorder's own did not end as expected.
      return take && found && take.flags.length === 0 ? { ...take, ...found } : undefined
    },
    async finish({ gaps, interrupted, abandoned }): Promise<Take | undefined> {
      try {
        return (await call('capture.finish', { id, gaps, unplugged: interrupted, abandoned })).take
      } catch (error) {
        // A take that could not begin has a better reason to give than that it is not there.
        await begun
        throw error
      }
    },
    discard: () => call('capture.discard', { id })
  }
}
