// A worker thread that renders pages.
import { loadCompiledProgram } from './bytecode/compiled-program.js';

const { renderOnThread } = loadCompiledProgram() ?? (await import('./program.js'));
await renderOnThread();
