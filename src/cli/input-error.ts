/** A fault of the input, and not of the program. Its message is all that the user sees. */
export class InputError extends Error {}
