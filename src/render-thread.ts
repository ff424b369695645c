import { loadCompiledProgram } from './launch/compiled-program.js';

const { renderOnThread } = loadCompiledProgram() ?? (await import('./program.js'));
await renderOnThread();
