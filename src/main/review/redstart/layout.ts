/** The files of a Redstart voice folder. */
export const redstartFiles = {
  text: (prompt: string): string => `text/${prompt}.txt`,
  transcription: (prompt: string): string => `transcription/${prompt}.tr`,
  spokenPrompt: (prompt: string): string => `prompt_wav/p_${prompt}.wav`,
  take: (name: string): string => `wav/${name}.wav`,
  options: 'config/recsessionmgr.config'
}
