import type { ChannelChoice } from '../../common/contracts/booth'
import { DepthGauge } from '../../common/sample-depth'

/** A channel this far below the other (40 dB) is an input with nothing plugged into it. */
const deadPowerRatio = 1e-4

/** What the audio shows of its real depth and channels. */
export class Survey {
  readonly gauge = new DepthGauge()
  private leftPower = 0
  private rightPower = 0
  private areSame = true

  push([left, right]: Float32Array[]): void {
    this.gauge.push(left)
    if (!right) return
    let [leftPower, rightPower, areSame] = [0, 0, true]
    for (let frame = 0; frame < left.length; frame++) {
      leftPower += left[frame] * left[frame]
      rightPower += right[frame] * right[frame]
      areSame &&= left[frame] === right[frame]
    }
    if (!areSame) this.gauge.push(right)
    this.leftPower += leftPower
    this.rightPower += rightPower
    this.areSame &&= areSame
  }

  get liveChannels(): ChannelChoice {
    if (this.areSame || this.rightPower < this.leftPower * deadPowerRatio) return 'left'
    return this.leftPower < this.rightPower * deadPowerRatio ? 'right' : 'both'
  }
}
