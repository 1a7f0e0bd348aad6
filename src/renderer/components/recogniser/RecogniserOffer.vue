<script setup lang="ts">
import { Download } from '@lucide/vue'
import { notify } from '../../shell/toasts'
import { useActionStore } from '../../shell/actions'
import AppButton from '../AppButton.vue'
import JobProgress from '../JobProgress.vue'
import NoticeBox from '../NoticeBox.vue'
import OfferTerms from './OfferTerms.vue'
import { useRecogniser } from './recogniser-store'

const actions = useActionStore()
const recogniser = useRecogniser()
recogniser.reload()

function decline(): void {
  recogniser.answer()
  notify('You can get it later: choose Recogniser… in the project’s menu.')
}
</script>

<template>
  <template v-if="actions.dialog !== 'recogniser'">
    <JobProgress command="models.get" />
    <NoticeBox
      v-if="recogniser.isOffered && !recogniser.isBusy"
      :tone="recogniser.failure ? 'error' : 'info'"
    >
      <template v-if="recogniser.failure">{{ recogniser.failure }}</template>
      <template v-else>
        <p>A speech recogniser catches more wrong words.</p>
        <OfferTerms :offer="recogniser.status!.offer" />
      </template>
      <template #actions>
        <AppButton size="small" :icon="Download" @click="recogniser.download">{{
          recogniser.failure ? 'Try again' : 'Download'
        }}</AppButton>
        <AppButton size="small" variant="ghost" @click="decline">No, thanks</AppButton>
      </template>
    </NoticeBox>
  </template>
</template>
