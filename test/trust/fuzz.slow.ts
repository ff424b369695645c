import { useFullStrength } from '../support/strength.js';

useFullStrength();
await import('./fuzz.test.js');
