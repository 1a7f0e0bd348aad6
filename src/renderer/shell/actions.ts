import { defineStore } from 'pinia'
import { ref } from 'vue'
import {
  type Action,
  type ActionName,
  actions,
  keyCap,
  stageNames,
  type StageName
} from '../../common/contracts/actions'
import { UserError } from '../../common/failure'
import { revealAction } from '../bridge/paths'
import { incompleteBackup } from '../../common/contracts/check'
import { call, host, listen } from '../bridge/studio'
import { fileStamp } from '../components/dates'
import type { MenuItem } from '../components/menu-item'
import { useAppStore } from './app-store'
import { useHistoryStore } from './history-store'
import { isDialogOpen, isMac } from './keys'
import { useProjectStore } from './project-store'
import { router } from './router'
import { useThemeStore } from './theme'
import { notify } from './toasts'

export type DialogName = 'newProject' | 'openProject' | 'check' | 'recogniser' | 'keys' | 'about'

/** These leave the screen behind a dialog as it is. */
const besideDialogs: ActionName[] = ['undo', 'redo', 'themeSystem', 'themeLight', 'themeDark', 'showLog']

/** An action's key as it is shown, such as "Ctrl+N". */
export function shortcutOf(name: ActionName): string | undefined {
  const { key, shift }: Action = actions[name]
  if (key === undefined) return undefined
  return isMac ? `${shift ? '⇧' : ''}⌘${keyCap(key)}` : `Ctrl+${shift ? 'Shift+' : ''}${keyCap(key)}`
}

/** Carries out the application's actions, whether they come from a menu, a key or a button. */
export const useActionStore = defineStore('shell.actions', () => {
  const app = useAppStore()
  const projects = useProjectStore()
  const theme = useThemeStore()
  const history = useHistoryStore()
  const dialog = ref<DialogName>()
  /** A project that would not open, for the dialog that offers its backup. */
  const damagedFolder = ref<string>()

  async function openProject(folder: string): Promise<void> {
    try {
      await call('project.open', { folder })
    } catch (error) {
      if (!(error instanceof UserError) || error.code !== 'project-damaged') throw error
      damagedFolder.value = folder
      dialog.value = 'check'
    }
  }

  async function pickProject(): Promise<void> {
    if (host.kind === 'browser') return void (dialog.value = 'openProject')
    const folder = await host.pickFolder('Open a project', app.info?.projectsFolder)
    if (folder) await openProject(folder)
  }

  async function backUp(): Promise<void> {
    const name = `${projects.project?.name}-${fileStamp().slice(0, 10)}.zip`
    const saved = await host.saveFile('Back up the project', name, (file) => call('project.backup', { file }))
    if (!saved) return
    const { file, problems } = saved.result
    const action = revealAction(file)
    if (problems.length === 0) return void notify('The backup is saved.', { action })
    const more = problems.length > 1 ? ' “Check project” lists the rest.' : ''
    notify(`${incompleteBackup(file, saved.path)} ${problems[0]}${more}`, {
      tone: 'error',
      stays: true,
      action
    })
  }

  const goToStage = Object.fromEntries(stageNames.map((name) => [name, () => router.push(`/${name}`)]))
  const handlers: Record<ActionName, () => unknown> = {
    ...(goToStage as Record<StageName, () => Promise<void>>),
    newProject: () => (dialog.value = 'newProject'),
    openProject: pickProject,
    backUp,
    checkProject() {
      damagedFolder.value = undefined
      dialog.value = 'check'
    },
    recogniser: () => (dialog.value = 'recogniser'),
    revealProject: () => projects.project && host.reveal(projects.project.folder),
    closeProject: () => call('project.close'),
    undo: () => history.followMenu('undo'),
    redo: () => history.followMenu('redo'),
    convert: () => router.push('/convert'),
    themeSystem: () => (theme.choice = 'system'),
    themeLight: () => (theme.choice = 'light'),
    themeDark: () => (theme.choice = 'dark'),
    keys: () => (dialog.value = 'keys'),
    showLog: () => app.info && host.showLog(app.info.logFile),
    about: () => (dialog.value = 'about')
  }

  async function run(name: ActionName): Promise<void> {
    const { needsProject }: Action = actions[name]
    // A field saves what was typed when it is left, and that must come before its project goes.
    if (name === 'closeProject' || name === 'openProject')
      (document.activeElement as HTMLElement | null)?.blur()
    if (!needsProject || projects.project) await handlers[name]()
  }

  function menuItem(name: ActionName): MenuItem {
    return { label: actions[name].label, shortcut: shortcutOf(name), run: () => run(name) }
  }

  window.addEventListener('keydown', (event) => {
    if (
      !(isMac ? event.metaKey : event.ctrlKey) ||
      event.altKey ||
      router.currentRoute.value.name === 'speaker'
    )
      return
    const found = Object.entries<Action>(actions).find(
      ([, { key, shift = false, isEditKey }]) => !isEditKey && key === event.code && shift === event.shiftKey
    )
    if (!found) return
    event.preventDefault()
    if (!isDialogOpen()) void run(found[0] as ActionName)
  })

  /** The system's menu stays within reach while a dialog is open. */
  function unlessBehindDialog(work: () => Promise<void>): void {
    if (isDialogOpen()) notify('Close the open dialog first.')
    else void work()
  }
  listen('action', (name) =>
    besideDialogs.includes(name) ? void run(name) : unlessBehindDialog(() => run(name))
  )
  listen('openProject', (folder) => unlessBehindDialog(() => openProject(folder)))

  return { dialog, damagedFolder, run, menuItem, openProject }
})
