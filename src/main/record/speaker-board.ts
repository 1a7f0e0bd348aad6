import type { SpeakerView } from '../../common/contracts/booth'
import type { Emit } from '../../common/contracts/events'
import type { Client } from '../project/command'
import type { Project } from '../project/project'

/** Passes what Record shows on to the speaker window, and holds it for one that opens later. */
class SpeakerBoard {
  view: SpeakerView | null = null
  private owner?: Client

  show(view: SpeakerView | null, client: Client, emit: Emit): void {
    // A speaker must not go on reading to a window that has died.
    if (client !== this.owner) {
      client.closed.addEventListener('abort', () => this.owner === client && this.show(null, client, emit))
    }
    this.owner = client
    this.view = view
    emit('speakerView', view)
  }
}

function createBoard(): SpeakerBoard {
  return new SpeakerBoard()
}

export function speakerBoardOf(project: Project): SpeakerBoard {
  return project.service(createBoard)
}
