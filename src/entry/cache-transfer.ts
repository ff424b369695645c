// The process in which the Action restores or saves its cache.
import { transfer } from '../action/cache-client.js';

await transfer(process.argv[2] ?? '');
