// The JavaScript action, which node/action.yml names.
import { runAction } from '../action/main.js';

await runAction('javascript');
