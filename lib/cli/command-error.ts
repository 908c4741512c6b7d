/** A failure whose message tells the person at the terminal what to do. */
export class CommandError extends Error {}
