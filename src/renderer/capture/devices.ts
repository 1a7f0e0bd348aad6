import type { Device } from '../../common/contracts/booth'
import { UserError } from '../../common/failure'

/** The browser's own treatment of a microphone, which muffles a voice and moves its level. */
const processing = {
  echoCancellation: 'echo cancellation',
  noiseSuppression: 'noise suppression',
  autoGainControl: 'automatic gain',
  voiceIsolation: 'voice isolation'
}
/** Unless it is asked for a latency, macOS gives blocks of 128 frames. */
const blockSeconds = 0.01
const commonRatesHz = [16_000, 22_050, 32_000, 44_100, 48_000, 88_200, 96_000, 192_000]

export async function listDevices(kind: MediaDeviceKind): Promise<Device[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? []
  return devices
    .filter((device) => device.kind === kind && !['', 'default', 'communications'].includes(device.deviceId))
    .map((device, index) => ({ id: device.deviceId, label: device.label || `Device ${index + 1}` }))
}

export function findDevice(devices: Device[], wanted: Device | null): Device | undefined {
  return devices.find(({ id }) => id === wanted?.id) ?? devices.find(({ label }) => label === wanted?.label)
}

/** What `setSinkId` calls an output. The empty name is the system's default, which stands in for one that is unplugged. */
export async function sinkIdOf(output: Device | null): Promise<string> {
  return (output && findDevice(await listDevices('audiooutput'), output)?.id) ?? ''
}

function explainRefusal(error: unknown): UserError {
  switch ((error as DOMException | undefined)?.name) {
    case 'NotAllowedError':
    case 'SecurityError':
      return new UserError(
        'microphone-denied',
        'Access to the microphone was denied. Allow it in the privacy settings of your system or browser, then try again.'
      )
    case 'NotFoundError':
    case 'OverconstrainedError':
      return new UserError('microphone-absent', 'No microphone was found. Plug one in, then try again.')
    default:
      return new UserError(
        'microphone-busy',
        'The microphone could not be opened. Close any other program that uses it, check that it is plugged in and allowed, then try again.'
      )
  }
}

/** Opens a microphone with all of the browser's processing off. */
export async function requestTrack(
  deviceId?: string,
  sampleRate?: ConstrainULong
): Promise<MediaStreamTrack> {
  const audio = {
    ...Object.fromEntries(Object.keys(processing).map((name) => [name, false])),
    deviceId: deviceId ? { exact: deviceId } : undefined,
    channelCount: { ideal: 2 },
    latency: { ideal: blockSeconds },
    sampleRate
  }
  try {
    return (await navigator.mediaDevices.getUserMedia({ audio })).getAudioTracks()[0]
  } catch (error) {
    throw explainRefusal(error)
  }
}

/** The processing that is on although it was asked to be off. */
export function processingOf(track: MediaStreamTrack): string[] {
  const settings = track.getSettings() as Record<string, unknown>
  return Object.entries(processing).flatMap(([name, label]) => (settings[name] ? [label] : []))
}

/** The rates that the system delivers. The browser advertises others too, which only its processing would reach. */
export async function findRates(track: MediaStreamTrack, currentHz: number): Promise<number[]> {
  const { min = currentHz, max = currentHz } = track.getCapabilities?.().sampleRate ?? {}
  const found = [currentHz]
  for (const rateHz of commonRatesHz.filter((rate) => rate >= min && rate <= max && rate !== currentHz)) {
    const probe = await requestTrack(track.getSettings().deviceId, { exact: rateHz }).catch(() => undefined)
    if (probe?.getSettings().sampleRate === rateHz && processingOf(probe).length === 0) found.push(rateHz)
    probe?.stop()
  }
  return found.sort((a, b) => a - b)
}
