import { watch } from 'vue'
import { useProjectStore, useViewSetting } from './project-store'
import { router } from './router'
import { stages } from './screens'

/** Keeps the screen fitting the state: Welcome with no project, and on opening one, the stage where the user left it. */
export function followProject(): void {
  const store = useProjectStore()
  const lastStage = useViewSetting('stage', 'corpus')
  const resumed = (): string => (Object.hasOwn(stages, lastStage.value) ? lastStage.value : 'corpus')

  router.beforeEach((to) => {
    if (to.meta.isStage && !store.project) return '/'
    if (to.name === 'welcome' && store.project) return `/${resumed()}`
  })
  router.afterEach((to) => {
    if (to.meta.isStage && to.name !== lastStage.value) lastStage.value = String(to.name)
  })
  watch(
    () => store.project?.folder,
    async () => {
      if (router.currentRoute.value.name !== 'speaker') await router.replace({ path: '/', force: true })
    }
  )
}
