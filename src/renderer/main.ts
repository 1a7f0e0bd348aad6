import '@fontsource-variable/noto-sans/wght.css'
import './styles/tokens.css'
import './styles/base.css'
import './styles/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { UserError } from '../common/failure'
import App from './App.vue'
import { call, connect, listen } from './bridge/studio'
import { useAppStore } from './shell/app-store'
import { useJobStore } from './shell/job-store'
import { followProject } from './shell/navigation'
import { scopeStoresToProject, useProjectStore } from './shell/project-store'
import { router } from './shell/router'
import { useThemeStore } from './shell/theme'
import { notify, showFailure } from './shell/toasts'

function report(error: unknown): void {
  showFailure(error)
  if (error instanceof UserError) return
  console.error(error)
  call('app.log', { message: error instanceof Error ? String(error.stack) : String(error) }).catch(() => {})
}

async function start(): Promise<void> {
  const app = createApp(App).use(createPinia().use(scopeStoresToProject))
  app.config.errorHandler = report
  window.addEventListener('unhandledrejection', (event) => {
    event.preventDefault()
    report(event.reason)
  })
  // A file dropped beside a drop zone would otherwise replace the page.
  for (const type of ['dragover', 'drop']) window.addEventListener(type, (event) => event.preventDefault())
  listen('notice', ({ message, tone }) => notify(message, { tone, stays: true }))
  useJobStore()

  connect()
  await Promise.all([useAppStore().load(), useProjectStore().refresh()]).catch(report)
  useThemeStore()
  followProject()
  app.use(router)
  await router.isReady()
  app.mount('#app')
}

void start()
