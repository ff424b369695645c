import { groupUsage } from './cpu-usage.js';

/** How often a program is looked at within its limit. Most end before the first look. */
const SAMPLES = 20;
/** Systems count processor time in hundredths of a second, so shorter intervals would mostly show none. */
const SHORTEST_INTERVAL = 0.1;
/** The time of processes that have left the group is not seen, and a program must not run for ever on that account. */
const LEAST_SHARE = 1 / 50;

/**
 * Calls `onExpiry` once a program has taken as long as `seconds` would be on an idle machine. While it computes, the
 * processor time of its group counts; while it sleeps or waits for input, the clock does. So a program that hangs is
 * stopped, and one that only waits its turn is not. Returns the function that cancels the timer.
 */
export function startProgramTimer(pid: number | undefined, seconds: number, onExpiry: () => void): () => void {
  const samples = Math.max(1, Math.min(SAMPLES, Math.floor(seconds / SHORTEST_INTERVAL)));
  const interval = seconds / samples;
  let counted = 0;
  let lastSeconds: number | undefined;
  const timer = setInterval(() => {
    const usage = pid === undefined ? undefined : groupUsage(pid);
    // The first look only sets the start, since the program may have done other work before the timer began.
    const computed = usage && lastSeconds !== undefined ? usage.seconds - lastSeconds : 0;
    lastSeconds = usage?.seconds;
    counted += usage?.isRunnable ? Math.min(Math.max(computed / interval, LEAST_SHARE), 1) : 1;
    if (counted < samples) return;
    clearInterval(timer);
    onExpiry();
  }, interval * 1000);
  return () => clearInterval(timer);
}
