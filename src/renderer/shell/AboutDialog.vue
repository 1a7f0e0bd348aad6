<script setup lang="ts">
import AppDialog from '../components/AppDialog.vue'
import { useAppStore } from './app-store'

const app = useAppStore()
</script>

<template>
  <AppDialog :title="`Bluethroat ${app.info?.version}`">
    <p>A studio for recording speech corpora. It works offline, and sends nothing anywhere.</p>
    <p class="muted">
      Bluethroat is free software under the GNU General Public License, version 3 or later, and comes with no
      warranty. Its pronunciations come from eSpeak NG. The licences of that and its other parts are in
      THIRD-PARTY-NOTICES.txt, among the app's files.
    </p>
  </AppDialog>
</template>
