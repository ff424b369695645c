import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { LazyDict, type Value } from '../../languages/jinja/index.js';

/** The variables of a page template, which remember whether it took the one that holds the page's own text. */
export class PageVariables extends LazyDict {
  #isTaken = false;

  /** Each value is computed when the template first reads it. */
  constructor(
    private readonly contentName: string,
    values: ReadonlyMap<string, () => Value>,
  ) {
    super({ get: (name) => values.get(name)?.(), keys: () => values.keys() });
  }

  override get(key: Value): Value | undefined {
    if (key === this.contentName) this.#isTaken = true;
    return super.get(key);
  }

  /** The names are listed only to suggest one for a misspelling, which has then been reported on its own line. */
  override keys(): Value[] {
    this.#isTaken = true;
    return super.keys();
  }

  /**
   * The finding for a template that made HTML without the page's text. A template that one page asks for by name may
   * be meant to, as for a redirect, so that is only a notice.
   */
  findingIfUnused(template: string, isDefault: boolean, output: string): Diagnostic | undefined {
    if (this.#isTaken || !/<[a-z]/i.test(output)) return undefined;
    const message = `This template never prints {{ ${this.contentName} }}, so the page's own text is not shown. Add it where that text belongs.`;
    return diagnostic(isDefault ? 'content-dropped' : 'content-unused', message, {
      file: template,
      line: 1,
      column: 1,
    });
  }
}
