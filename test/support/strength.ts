// A costly test runs at two strengths. `npm test` runs NAME.test.ts on a sample of its cases. `npm run test:slow` runs
// NAME.slow.ts, which calls `useFullStrength` and then imports the same file.

let isFull = false;

export function useFullStrength() {
  isFull = true;
}

export const sampleOrFull = (sample, full) => (isFull ? full : sample);
