import { writeParcel } from './build/publish/staging-worker.js';

writeParcel();
