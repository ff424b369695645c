import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { BYTECODE_FILE, evaluateProgram } from './bytecode/compiled-program.js';

// Run once by the bundler. V8 compiles a function when it is first called, so the commonest builds are run first.

const { script, program } = evaluateProgram();
const folder = mkdtempSync(path.join(tmpdir(), 'pagekiln-bytecode-'));
try {
  for (const format of ['markdown', 'fillpouch']) {
    const site = path.join(folder, format);
    await program.runCommand(['init', site, '--format', format]);
    for (const flags of [[], ['--base-url', '/repo/']]) {
      await program.runCommand(['build', site, '--markdown', 'marked', ...flags]);
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
writeFileSync(BYTECODE_FILE, script.createCachedData());
