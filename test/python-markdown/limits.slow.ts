import { useFullStrength } from '../support/strength.js';

useFullStrength();
await import('./limits.test.js');
