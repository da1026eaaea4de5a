/** A reason why Gate could not judge. The message names the cause and the cure, and is shown as it is. */
export class GateError extends Error {}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
