import { z } from 'zod'
import type { HistoryMove, HistoryWay } from '../../common/contracts/history'
import { command, type Command, NoInput } from '../project/command'
import { historyOf } from '../project/history'
import type { Workspace } from './workspace'

const Step = z.object({ step: z.int().optional() }).default({})

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the table's types are derived from it
export function historyCommands({ jobs }: Workspace) {
  const travel = (way: HistoryWay): Command<typeof Step, HistoryMove | undefined> =>
    command(Step, ({ project, job, emit, client }, { step }) =>
      historyOf(project).travel(way, step, emit, async (title, work) =>
        title ? jobs.run(`history.${way}`, title, work, { client }) : work(job)
      )
    )

  return {
    'history.state': command(NoInput, ({ project }) => historyOf(project).state),
    /** Of the latest step, or of the one named. Gives nothing if there is none. */
    'history.undo': travel('undo'),
    'history.redo': travel('redo')
  }
}
