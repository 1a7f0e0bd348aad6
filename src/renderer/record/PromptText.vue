<script setup lang="ts">
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import type { SpeakerView } from '../../common/contracts/booth'
import DoubtfulText from '../components/labels/DoubtfulText.vue'
import SpokenText from '../components/SpokenText.vue'

/** The prompt at the size asked for, or as much smaller as it takes to show all of it. */
const props = defineProps<{ view: SpeakerView; sizePx: number }>()
const box = useTemplateRef('box')
const leastSizePx = 16

function fit(): void {
  const element = box.value
  for (let sizePx = props.sizePx; element; sizePx = Math.max(leastSizePx, Math.floor(sizePx * 0.92))) {
    element.style.fontSize = `${sizePx}px`
    if (sizePx <= leastSizePx || element.scrollHeight <= element.clientHeight) return
  }
}

const observer = new ResizeObserver(fit)
onMounted(() => {
  observer.observe(box.value!)
  void document.fonts.ready.then(fit)
})
onBeforeUnmount(() => observer.disconnect())
watch([() => props.view.prompt?.text, () => props.view.prompt?.transcription, () => props.sizePx], fit, {
  flush: 'post'
})
</script>

<template>
  <div ref="box" class="box" role="group" aria-label="Prompt" aria-live="polite" tabindex="0">
    <div v-if="view.prompt" class="words">
      <SpokenText :class="['prompt', { unwanted: view.prompt.unwanted }]" tag="p" :text="view.prompt.text"
        ><DoubtfulText :text="view.prompt.text" :doubtful="view.doubtful"
      /></SpokenText>
      <p v-if="view.prompt.transcription" class="transcription muted" dir="auto">
        {{ view.prompt.transcription }}
      </p>
    </div>
  </div>
</template>

<style scoped>
.box {
  display: flex;
  flex: 1 1 0;
  min-height: 0;
  overflow: auto;
  border-radius: var(--radius);
  outline-offset: -2px;
}

.words {
  max-width: min(100%, 26em);
  margin: auto;
  text-align: center;
  overflow-wrap: anywhere;
}

.prompt {
  font-weight: 500;
  font-variant-numeric: normal;
  line-height: 1.4;
  text-wrap: balance;
}

.unwanted {
  color: var(--text-muted);
  text-decoration: line-through 2px;
}

.transcription {
  margin-top: 0.5em;
  font-size: max(var(--text-md), 0.55em);
}
</style>
