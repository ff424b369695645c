import { useFullStrength } from '../support/strength.js';

useFullStrength();
await import('./warm-as-cold.test.js');
