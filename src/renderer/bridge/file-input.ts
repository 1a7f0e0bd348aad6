export interface FileChoice {
  /** Endings such as `.txt`. The default is any file. */
  accept?: string[]
  multiple?: boolean
}

/** Shows the system's dialog for files, or for all the files of a folder. Empty if the user declines. */
export function chooseFiles({ accept = [], multiple = false }: FileChoice, folder = false): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: accept.join(','),
    multiple,
    webkitdirectory: folder,
    hidden: true
  })
  // An input outside the document may be collected while its dialog is still open.
  document.body.append(input)
  return new Promise((resolve) => {
    input.onchange = input.oncancel = (): void => {
      resolve([...(input.files ?? [])])
      input.remove()
    }
    input.click()
  })
}
