<script setup lang="ts">
import { ChevronsUpDown, X } from '@lucide/vue'
import { type ActionName, stageNames } from '../../common/contracts/actions'
import icon from '../../../resources/icon.svg'
import { shareDone } from '../../common/contracts/events'
import { call } from '../bridge/studio'
import AppButton from '../components/AppButton.vue'
import type { MenuItem } from '../components/menu-item'
import MenuButton from '../components/MenuButton.vue'
import ProgressMeter from '../components/ProgressMeter.vue'
import { useActionStore } from './actions'
import { useAppStore } from './app-store'
import { useProjectStore } from './project-store'
import { stages } from './screens'
import StageLink from './StageLink.vue'
import WindowTools from './WindowTools.vue'

const app = useAppStore()
const store = useProjectStore()
const actionStore = useActionStore()

const menuGroups: ActionName[][] = [
  ['backUp', 'checkProject', 'revealProject'],
  ['recogniser', 'convert'],
  ['newProject', 'openProject', 'closeProject']
]
const menu: MenuItem[] = menuGroups.flatMap((group, groupIndex) =>
  group.map((name, index) => ({
    ...actionStore.menuItem(name),
    startsGroup: groupIndex > 0 && index === 0
  }))
)
</script>

<template>
  <nav class="rail" aria-label="Stages">
    <MenuButton :items="menu" align="start">
      <button class="project" type="button" :title="`${store.project?.name}: ${store.project?.languageName}`">
        <img :src="icon" alt="Project menu:" width="28" height="28" />
        <span class="wide names grow">
          <strong class="truncate" dir="auto">{{ store.project?.name }}</strong>
          <span class="language muted truncate">{{ store.project?.languageName }}</span>
        </span>
        <ChevronsUpDown :size="14" class="wide muted" />
      </button>
    </MenuButton>
    <StageLink v-for="name in stageNames" :key="name" :name="name" :status="stages[name].status" />
    <div class="foot">
      <slot />
      <div v-for="job in app.jobs" :key="job.id" class="job">
        <div class="job-title">
          <span class="wide grow truncate small">{{ job.title }}</span>
          <AppButton
            variant="ghost"
            size="small"
            :icon="X"
            :label="`Stop: ${job.title}`"
            @click="call('jobs.cancel', { id: job.id })"
          />
        </div>
        <ProgressMeter :label="job.title" :share="shareDone(job)" />
      </div>
      <WindowTools />
    </div>
  </nav>
</template>

<style scoped>
.rail {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 2px;
  width: 216px;
  padding: var(--space-3) var(--space-2) var(--space-2);
  overflow: hidden auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.rail::-webkit-scrollbar {
  display: none;
}

.project {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  margin-bottom: var(--space-3);
  padding: var(--space-2) 6px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  text-align: start;
  cursor: pointer;
}

.project:hover {
  background: var(--surface-hover);
}

.names {
  display: grid;
  line-height: 1.3;
}

.language {
  font-size: var(--text-xs);
}

.foot {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-2);
  margin-top: auto;
  padding-top: var(--space-2);
}

/* In a low window, messages and work under way stay in sight while the stages scroll. */
@media (min-width: 861px) {
  .foot {
    position: sticky;
    bottom: 0;
    background: var(--surface);
  }
}

.job {
  padding: 0 6px;
}

.job-title {
  display: flex;
  align-items: center;
}

@media (max-width: 860px) {
  .rail {
    width: 57px;
    padding-top: var(--space-1);
  }

  .project {
    margin-bottom: 0;
  }

  .wide {
    display: none;
  }
}
</style>
