export const T: Record<string, number> = {
  context: 12, typical: 0.5, dur: 1.0, pitch: 0.15, soft: 0.1, level: 0.3, join: 0.5, joinPitch: 0.3, joinFixed: 0.7, boundary: 0.5, voicing: 1, keep: 50, least: 100, jlevel: 0.5
}
