/** Interrupts a render that needs a module. */
class NotLoaded extends Error {
  constructor(readonly loading: Promise<unknown>) {
    super('A module is still to be loaded.');
  }
}

/** A module that costs time to import, for code that cannot wait. Call the result only inside `withLateModules`. */
export function lateModule<Module>(load: () => Promise<Module>): () => Module {
  let loaded: Module | undefined;
  return () => {
    if (loaded === undefined) throw new NotLoaded(load().then((module) => (loaded = module)));
    return loaded;
  };
}

/** Runs `work` again from its start each time that it has needed a new module. */
export async function withLateModules<Result>(work: () => Result): Promise<Result> {
  while (true) {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof NotLoaded)) throw thrown;
      await thrown.loading;
    }
  }
}
