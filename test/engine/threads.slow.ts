import { useFullStrength } from '../support/strength.js';

useFullStrength();
await import('./threads.test.js');
