#!/usr/bin/env node
import { loadCompiledProgram } from './bytecode/compiled-program.js';

const { runCommand } = loadCompiledProgram() ?? (await import('./program.js'));
await runCommand(process.argv.slice(2));
