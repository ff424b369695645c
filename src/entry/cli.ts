#!/usr/bin/env node
// The command line. Each file in this folder is one entry point of the bundle, and scripts/bundle.js builds them all.
import { loadCompiledProgram } from './bytecode/compiled-program.js';

const { runCommand } = loadCompiledProgram() ?? (await import('./program.js'));
await runCommand(process.argv.slice(2));
