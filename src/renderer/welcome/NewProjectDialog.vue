<script setup lang="ts">
import AppDialog from '../components/AppDialog.vue'
</script>

<template>
  <AppDialog title="New project" />
</template>
