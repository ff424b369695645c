/** As a container's first process Node ignores these signals unless it handles them. Elsewhere the default is right. */
export function exitOnSignals(): void {
  if (process.pid !== 1) return;
  process.once('SIGINT', () => process.exit(130));
  process.once('SIGTERM', () => process.exit(143));
}
