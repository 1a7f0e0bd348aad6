<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import { computed } from 'vue'
import { revealAction } from '../bridge/paths'
import AppButton from './AppButton.vue'

const { path } = defineProps<{ path: string }>()
const action = computed(() => revealAction(path))
</script>

<template>
  <AppButton :icon="FolderOpen" @click="action.run">{{ action.label }}</AppButton>
</template>
