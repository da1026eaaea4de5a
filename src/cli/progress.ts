import type { Progress } from '../judge/facts.js';

const QUIET_MS = 1000;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;
const CLEAR_LINE = '\r\x1b[K';

function parsing(done: number, total: number): string {
  return done < total ? `parsing, ${done} of ${total} files` : 'linking and judging';
}

/** Tells on stderr how far a run is once it has taken a second: one line that a terminal rewrites, or a few in a log. */
export async function withProgress<T>(
  work: (progress: Progress) => Promise<T>,
  isQuiet = false,
  describe = parsing,
): Promise<T> {
  const isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  if (isQuiet && !isTerminal) return work(() => undefined);
  let due = Date.now() + QUIET_MS;
  let status = 'reading the repository';
  let hasWritten = false;
  const show = (): void => {
    if (Date.now() < due) return;
    due = Date.now() + (isTerminal ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
    hasWritten = true;
    process.stderr.write(isTerminal ? `${CLEAR_LINE}gate: ${status}` : `gate: ${status}\n`);
  };
  // Parsing holds the thread, so the timer alone would be late.
  const timer = setInterval(show, TERMINAL_INTERVAL_MS).unref();
  try {
    return await work((done, total) => {
      status = describe(done, total);
      show();
    });
  } finally {
    clearInterval(timer);
    if (isTerminal && hasWritten) process.stderr.write(CLEAR_LINE);
  }
}
