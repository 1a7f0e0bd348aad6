import { defineStore } from 'pinia'
import { computed, markRaw, onScopeDispose, ref, shallowRef, watch } from 'vue'
import type { Device } from '../../common/contracts/booth'
import type { Depth } from '../../common/sample-depth'
import { findDevice, listDevices } from '../capture/devices'
import { Meter } from '../capture/meter'
import { type Microphone, openMicrophone } from '../capture/microphone'
import { messageOf } from '../shell/toasts'
import { useLoudspeaker } from './chosen-loudspeaker'
import { useBoothSettings } from './settings'

const watchEveryMs = 500
/** Counted in turns of the timer, not in time, so that a window which was frozen raises no alarm. */
const stalledTurns = { dead: 4, lost: 16 }
const redrawEveryMs = 50
/** Some systems raise no event for a device that is plugged in, so one that is missed is looked for this often. */
const lookEveryMs = 2000

/** The open microphone and the loudspeaker. */
export const useInputStore = defineStore('record.input', () => {
  const boothSettings = useBoothSettings()
  const loudspeaker = useLoudspeaker()
  const microphone = shallowRef<Microphone>()
  const meter = shallowRef<Meter>()
  /** Grows whenever the meter is to be drawn again. */
  const redraws = ref(0)
  const failure = ref<string>()
  const isDead = ref(false)
  const depth = ref<Depth>(16)
  const inputs = shallowRef<Device[]>([])
  const outputs = shallowRef<Device[]>([])
  let isWanted = false
  let lostLabel: string | undefined
  let opening = Promise.resolve()

  /** The device, and the rate, channels and depth that arrive from the system. */
  const description = computed(() => {
    if (!microphone.value) return undefined
    const { rateHz, channels } = microphone.value.stream.format
    const bits = depth.value === 32 ? '32-bit float' : `${depth.value}-bit`
    return {
      device: microphone.value.label,
      format: `${rateHz / 1000} kHz · ${bits} · ${channels === 1 ? '1 channel' : '2 channels'}`
    }
  })

  /** The chosen microphone has been plugged in while another stands in for it. */
  const isChosenBack = computed(
    () =>
      microphone.value?.isStandIn === true &&
      findDevice(inputs.value, boothSettings.settings.input) !== undefined
  )

  function watchOver(opened: Microphone): void {
    const { stream } = opened
    let [lastFrame, stalled] = [0, 0]
    const timer = setInterval(() => {
      stalled = stream.nowFrame === lastFrame ? stalled + 1 : 0
      lastFrame = stream.nowFrame
      depth.value = stream.depth.depth
      isDead.value = stalled >= stalledTurns.dead || stream.isMuted
      if (stalled >= stalledTurns.lost) opened.close()
    }, watchEveryMs)
    void opened.ended.finally(() => {
      clearInterval(timer)
      if (microphone.value !== opened) return
      release()
      lostLabel = opened.label
      failure.value =
        'The microphone was disconnected. Plug it in again, or choose another one in the settings.'
    })
  }

  /** Redraws the meter and the live waveform, and less often the slower that is, so that the audio always comes first. */
  function keepRedrawing(opened: Microphone): void {
    if (microphone.value !== opened) return
    const askedMs = performance.now()
    requestAnimationFrame(() => {
      redraws.value++
      setTimeout(() =>
        setTimeout(
          keepRedrawing,
          Math.min(1000, Math.max(redrawEveryMs, 3 * (performance.now() - askedMs))),
          opened
        )
      )
    })
  }

  function release(): void {
    const closing = microphone.value
    microphone.value = meter.value = undefined
    isDead.value = false
    closing?.close()
  }

  async function openNow(): Promise<void> {
    if (!isWanted || microphone.value) return
    try {
      const opened = await openMicrophone(boothSettings.settings.input, boothSettings.settings.rateHz)
      if (opened.isStandIn) await refreshDevices()
      if (!isWanted) return opened.close()

      opened.stream.channel = boothSettings.settings.channel
      microphone.value = markRaw(opened)
      meter.value = markRaw(new Meter(opened.stream))
      failure.value = lostLabel = undefined
      watchOver(opened)
      keepRedrawing(opened)
    } catch (error) {
      failure.value = messageOf(error)
    }
    void refreshDevices()
  }

  /** Settles once the microphone is open, or has failed to open. */
  function open(): Promise<void> {
    isWanted = true
    return (opening = opening.then(openNow))
  }

  function close(): void {
    isWanted = false
    release()
    loudspeaker.close()
  }

  async function reopen(): Promise<void> {
    if (!isWanted) return
    opening = opening.then(release)
    await open()
  }

  async function refreshDevices(): Promise<void> {
    inputs.value = await listDevices('audioinput')
    outputs.value = await listDevices('audiooutput')
  }

  /** A microphone that comes back is opened again, but never another in its place without the user knowing. */
  async function followDevices(): Promise<void> {
    await refreshDevices()
    const isBack = lostLabel === undefined || inputs.value.some(({ label }) => lostLabel?.includes(label))
    if (isWanted && failure.value && isBack) await open()
  }

  async function lookForDevices(): Promise<void> {
    if (!isWanted || !(failure.value || microphone.value?.isStandIn)) return
    if (JSON.stringify(await listDevices('audioinput')) !== JSON.stringify(inputs.value))
      await followDevices()
  }

  const looking = setInterval(lookForDevices, lookEveryMs)
  navigator.mediaDevices?.addEventListener('devicechange', followDevices)
  watch([() => boothSettings.settings.input?.id, () => boothSettings.settings.rateHz], reopen)
  watch(
    () => boothSettings.settings.channel,
    (channel) => microphone.value && (microphone.value.stream.channel = channel)
  )
  onScopeDispose(() => {
    clearInterval(looking)
    navigator.mediaDevices?.removeEventListener('devicechange', followDevices)
    close()
  })

  return {
    loudspeaker,
    microphone,
    meter,
    redraws,
    failure,
    isDead,
    depth,
    inputs,
    outputs,
    description,
    isChosenBack,
    open,
    reopen,
    close
  }
})
