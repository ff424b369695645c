import { useFullStrength } from '../support/strength.js';

useFullStrength();
await import('./guards.test.js');
