import type { Derivation } from '../../engine/contract/context.js';
import type { ClockPrecision } from '../../languages/xslt/index.js';

const SECONDS: Readonly<Record<ClockPrecision, number>> = { day: 86_400, second: 1 };

/**
 * The time of the build for EXSLT's date functions. A page that shows only the date stays in the cache all that day.
 */
export const buildTime: Derivation<unknown, [precision: ClockPrecision], number> = {
  name: 'build-time',
  compute: (_shared, context, precision) => Math.floor(context.now() / SECONDS[precision]) * SECONDS[precision],
  describe: (precision) => (precision === 'day' ? 'the date of the build' : 'the time of the build'),
};
