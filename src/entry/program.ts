// What the command line and its threads run. It is bundled twice: see bytecode/compiled-program.ts.

export async function runCommand(args: readonly string[]): Promise<void> {
  await (await import('../cli/main.js')).main(args);
}

export async function renderOnThread(): Promise<void> {
  const [{ work }, { FORMATS }, { STEPS }] = await Promise.all([
    import('../engine/workers/worker.js'),
    import('../formats/index.js'),
    import('../steps/index.js'),
  ]);
  await work(FORMATS, STEPS);
}
