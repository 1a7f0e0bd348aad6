<script setup lang="ts">
import { computed } from 'vue'
import { directionOf } from '../../common/direction'
import { useProjectStore } from '../shell/project-store'

/** Text in the project's language, with its `lang` and direction. A slot can mark up the same text. */
const { text, tag = 'span' } = defineProps<{ text: string; tag?: string }>()
const store = useProjectStore()
const direction = computed(() => directionOf(text))
</script>

<template>
  <component :is="tag" :lang="store.language" :dir="direction"
    ><slot>{{ text }}</slot></component
  >
</template>
