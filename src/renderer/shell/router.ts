import { createRouter, createWebHashHistory } from 'vue-router'
import WelcomeScreen from '../welcome/WelcomeScreen.vue'
import { otherScreens, stages } from './screens'

declare module 'vue-router' {
  interface RouteMeta {
    isStage?: boolean
  }
}

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', name: 'welcome', component: WelcomeScreen },
    ...Object.entries(stages).map(([name, { screen }]) => ({
      path: `/${name}`,
      name,
      component: screen,
      meta: { isStage: true }
    })),
    ...Object.entries(otherScreens).map(([name, screen]) => ({ path: `/${name}`, name, component: screen })),
    { path: '/:unknown(.*)', redirect: '/' }
  ]
})

/** Whether a screen is the one shown. Reactive, so a store can hold back its queries with it. */
export function isShown(screen: string): boolean {
  return router.currentRoute.value.name === screen
}
