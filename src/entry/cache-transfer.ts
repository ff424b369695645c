import { transfer } from '../action/cache-client.js';

await transfer(process.argv[2] ?? '');
