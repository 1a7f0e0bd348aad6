<script setup lang="ts">
import {
  ArrowDown,
  ArrowDownToLine,
  ArrowUp,
  ArrowUpToLine,
  Check,
  Ellipsis,
  GripVertical,
  Pencil,
  Trash2
} from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Prompt } from '../../common/contracts/script'
import AppButton from '../components/AppButton.vue'
import IdLabel from '../components/IdLabel.vue'
import type { MenuItem } from '../components/menu-item'
import MenuButton from '../components/MenuButton.vue'
import SpokenText from '../components/SpokenText.vue'
import StatusBadge from '../components/StatusBadge.vue'
import PromptEditor from './PromptEditor.vue'

const { isCurrent, isRecorded, dropSide } = defineProps<{
  prompt: Prompt
  gain?: number
  isRecorded: boolean
  isCurrent: boolean
  isEdited: boolean
  /** Set while another row is being dragged: where it would land. */
  dropSide?: 'before' | 'after'
}>()
const emit = defineEmits<{
  mark: [unwanted: boolean]
  edit: []
  endEdit: [text: string | undefined, keepsFocus: boolean]
  move: [steps: number]
  remove: []
  dropped: []
}>()

const isUnderDrag = ref(false)
const tabindex = computed(() => (isCurrent ? 0 : -1))
const menu = computed((): MenuItem[] => [
  { label: 'Move to the top', icon: ArrowUpToLine, shortcut: 'Alt+Home', run: () => emit('move', -Infinity) },
  { label: 'Move up', icon: ArrowUp, shortcut: 'Alt+↑', run: () => emit('move', -1) },
  { label: 'Move down', icon: ArrowDown, shortcut: 'Alt+↓', run: () => emit('move', 1) },
  { label: 'Move to the end', icon: ArrowDownToLine, shortcut: 'Alt+End', run: () => emit('move', Infinity) },
  {
    label: 'Remove',
    icon: Trash2,
    shortcut: 'Delete',
    startsGroup: true,
    disabled: isRecorded,
    run: () => emit('remove')
  }
])

function startDrag({ dataTransfer, target }: DragEvent): void {
  dataTransfer!.effectAllowed = 'move'
  dataTransfer!.setDragImage((target as Element).parentElement!, 12, 20)
}

function dragOver(event: DragEvent): void {
  if (!dropSide) return
  event.preventDefault()
  event.stopPropagation()
  isUnderDrag.value = true
}

function drop(): void {
  isUnderDrag.value = false
  if (dropSide) emit('dropped')
}
</script>

<template>
  <div
    :class="['prompt', isUnderDrag && dropSide, { unwanted: prompt.unwanted }]"
    @dragover="dragOver"
    @dragleave="isUnderDrag = false"
    @drop="drop"
  >
    <span class="grip muted" draggable="true" title="Drag to reorder" @dragstart="startDrag"
      ><GripVertical :size="14"
    /></span>
    <IdLabel
      class="name muted small"
      :name="prompt.name"
      :title="[prompt.name, prompt.source].filter(Boolean).join('\n')"
    />
    <PromptEditor
      v-if="isEdited"
      class="grow"
      :prompt="prompt"
      :is-recorded="isRecorded"
      @end="(text, keepsFocus) => emit('endEdit', text, keepsFocus)"
    />
    <div v-else class="words grow" @dblclick="emit('edit')">
      <SpokenText :id="`prompt-${prompt.id}`" tag="p" class="text" :text="prompt.text" />
      <p v-if="prompt.transcription" class="muted small" dir="auto">{{ prompt.transcription }}</p>
    </div>
    <StatusBadge v-if="isRecorded" tone="good" :icon="Check">Recorded</StatusBadge>
    <div class="tools">
      <AppButton
        variant="ghost"
        size="small"
        :icon="Pencil"
        :label="`Edit ${prompt.name}`"
        :tabindex="tabindex"
        @click="emit('edit')"
      />
      <MenuButton :items="menu">
        <AppButton
          variant="ghost"
          size="small"
          :icon="Ellipsis"
          :label="`More for ${prompt.name}`"
          :tabindex="tabindex"
        />
      </MenuButton>
    </div>
    <span class="gain muted small">
      <template v-if="gain">+{{ gain }}<span class="visually-hidden"> new diphones</span></template>
    </span>
    <label class="tick">
      <input
        type="checkbox"
        :checked="prompt.unwanted"
        :tabindex="tabindex"
        :aria-label="`Unwanted: ${prompt.name}`"
        :aria-describedby="isEdited ? undefined : `prompt-${prompt.id}`"
        @change="emit('mark', !prompt.unwanted)"
      />
    </label>
  </div>
</template>

<style scoped>
.prompt {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  min-height: 41px;
  border-bottom: 1px solid var(--line);
}

.prompt:hover,
.prompt:focus-within {
  background: var(--background);
}

.before {
  box-shadow: inset 0 2px var(--accent-text);
}

.after {
  box-shadow: inset 0 -2px var(--accent-text);
}

.grip {
  display: grid;
  align-self: stretch;
  place-items: center end;
  width: 20px;
  cursor: grab;
}

.grip,
.tools {
  opacity: 0;
}

.prompt:hover :is(.grip, .tools),
.prompt:focus-within .tools,
.tools:has([aria-expanded='true']) {
  opacity: 1;
}

.name.id-label {
  min-width: 46px;
  max-width: 130px;
}

.words {
  padding-block: var(--space-2);
  overflow-wrap: anywhere;
}

.unwanted .text {
  color: var(--text-muted);
  text-decoration: line-through;
}

.tools {
  display: flex;
}

.gain {
  width: 32px;
  text-align: end;
}

.tick {
  display: grid;
  align-self: stretch;
  place-items: center;
  width: 78px;
  cursor: pointer;
}
</style>
