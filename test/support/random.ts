/** FUZZ_ROUNDS=20 makes every seeded test do twenty times its usual work. */
const SCALE = Number(process.env.FUZZ_ROUNDS ?? 1);
/** FUZZ_SEED=1000 tries other cases, or repeats the one that a failure names. */
const SHIFT = Number(process.env.FUZZ_SEED ?? 0);

export function rounds(usual) {
  return Math.ceil(usual * SCALE);
}

/** Neighbouring states would open with the same choices. */
const spread = (seed) => Math.imul(seed, 0x9e3779b1);

/** Repeatable choices, from a 32-bit linear congruential generator. */
export function seeded(seed) {
  let state = seed + spread(SHIFT);
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

/** Runs `round` with each of `rounds(usual)` seeds. A failure shows its seed and what the round put into `log`. */
export async function eachSeed(usual, round) {
  for (let seed = 0; seed < rounds(usual); seed++) {
    const log = [];
    try {
      await round(seeded(spread(seed)), log);
    } catch (cause) {
      throw new Error([`Failed with FUZZ_SEED=${seed + SHIFT}, after:`, ...log].join('\n  '), { cause });
    }
  }
}

/** One slip: a few characters are lost, or replaced by one of `scraps` or by another part of the text. */
export function damage(text, scraps, { below, pick }) {
  const at = below(text.length);
  const from = below(text.length);
  const inserted = pick(['', pick(scraps), pick(scraps), text.slice(from, from + below(30))]);
  return text.slice(0, at) + inserted + text.slice(at + below(4));
}
