/** A failure that its message explains fully. The command line prints it as one line, with no stack. */
export class UserError extends Error {}

/** A request that the head-end turns down. It is sent as `{code, message, ...details}`. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string | number,
    message: string,
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
