/** The desktop host prints this once its window shows. To the launcher, an exit before it is a failure to start. */
export const windowShownLine = 'Bluethroat is open.'
