/** Lets the command line hear that a job will take long, so that it can tune the JavaScript engine for that. */
export const longWork: { begins?: () => void } = {};
