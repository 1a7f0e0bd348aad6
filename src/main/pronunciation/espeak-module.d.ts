declare module '@echogarden/espeak-ng-emscripten' {
  export interface EspeakEvent {
    type: string
    /** In code points, from 1. */
    text_position: number
    /** In milliseconds. */
    audio_position: number
    id?: string | number
  }

  export interface EspeakWorker {
    /** 0 on success. After a failure the old voice stays. */
    set_voice(name: string): number
    set_rate(wordsPerMinute: number): void
    set_pitch(pitch: number): void
    get_samplerate(): number
    list_voices(): { identifier: string }[]
    convert_to_phonemes(text: string, useIpa: boolean): { ptr: number }
    synthesize(text: string, receive: (samples: Int16Array, events: EspeakEvent[]) => boolean): void
  }

  export interface EspeakModule {
    eSpeakNGWorker: new () => EspeakWorker
    /** Emscripten's file system in memory. */
    FS: { open(...args: unknown[]): { node: { contents?: Partial<Uint8Array> | null } } }
    HEAPU8: Uint8Array
    _free(pointer: number): void
  }

  export default function createModule(options?: {
    getPreloadedPackage?: (name: string, size: number) => ArrayBuffer
    print?: (line: string) => void
    printErr?: (line: string) => void
  }): Promise<EspeakModule>
}
