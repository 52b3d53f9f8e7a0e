/** Lets the command line hear that a job will take long: to tune the JavaScript engine for that, and to say why. */
export const longWork: { begins?: () => void; say?: (activity: string) => void } = {};
