/** A reason why Gate could not judge. The message names the cause and the cure, and is shown as it is. */
export class GateError extends Error {}

/** A rules file that was read, and is wrong. */
export class RulesError extends GateError {}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
