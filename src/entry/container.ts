#!/usr/bin/env node
// The image's entry point. The runner gives a container action no arguments; `docker run` gives a command.
const isAction = process.argv.length === 2 && process.env.GITHUB_ACTIONS === 'true';

if (isAction) await (await import('../action/main.js')).runAction('container');
else await (await import('./program.js')).runCommand(process.argv.slice(2));

export {};
