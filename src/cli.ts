#!/usr/bin/env node
import { loadCompiledProgram } from './launch/compiled-program.js';

const { runCommand } = loadCompiledProgram() ?? (await import('./program.js'));
await runCommand(process.argv.slice(2));
