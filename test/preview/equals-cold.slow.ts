import { useFullStrength } from '../support/strength.js';

useFullStrength();
await import('./equals-cold.test.js');
