import { work } from './engine/threads/worker.js';
import { FORMATS } from './formats/index.js';

await work(FORMATS);
