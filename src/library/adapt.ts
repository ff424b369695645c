import * as v from 'valibot';
import { DiagnosticError, fail, type Location } from '../diagnostics/diagnostic.js';
import { unmapped } from '../diagnostics/mapped-text.js';
import { didYouMean, quote } from '../diagnostics/suggest.js';
import type { PreparingContext } from '../engine/contract/components.js';
import type { Context, Derivation, RenderContext } from '../engine/contract/context.js';
import type { Format, FormatDefinition, Plan, Rendered } from '../engine/contract/format.js';
import { isPagekilnFile } from '../engine/sources/publishable.js';
import { isHidden } from '../system/files/hidden-files.js';
import { baseName } from '../system/files/paths.js';
import { reasonOf } from '../system/system-error.js';
import { readMarkdownPage } from './markdown.js';
import type { CustomFormat, FormatContext } from './types.js';

interface PageJob {
  readonly path: string;
  /** As JSON, so that `render` sees exactly what was hashed. */
  readonly data: string | undefined;
}

interface Shared {
  readonly code: string;
  readonly values: ReadonlyMap<string, string | undefined>;
}

// `why` runs where the format is not registered, and then has only these names to go by.
const CODE: Derivation<Shared, [], string> = { name: "format's code", compute: ({ code }) => code };
const VALUE: Derivation<Shared, [key: string], string | undefined> = {
  name: 'shared value',
  compute: ({ values }, _context, key) => values.get(key),
};

const PLACED = { path: v.string(), source: v.string() };
const PLAN = v.object({
  pages: v.array(v.object({ ...PLACED, data: v.optional(v.unknown()) })),
  copies: v.optional(v.array(v.object(PLACED))),
  shared: v.optional(v.record(v.string(), v.unknown())),
});

const toJson = (value: unknown): string | undefined => JSON.stringify(value);
const fromJson = (json: string | undefined): unknown => (json === undefined ? undefined : JSON.parse(json));
const isSource = (path: string): boolean =>
  !isHidden(path) && !isPagekilnFile(path) && baseName(path) !== 'node_modules';

/** Puts a format that was written against the public types into the engine's terms. */
class Adapter implements Format<PageJob, Shared> {
  readonly derivations = [CODE, VALUE];

  constructor(
    readonly custom: CustomFormat,
    readonly code: string,
  ) {}

  async plan(context: PreparingContext): Promise<Plan<PageJob, Shared>> {
    try {
      const planned = v.safeParse(PLAN, await this.custom.plan(this.#contextFor(context)));
      if (!planned.success) {
        const [issue] = planned.issues;
        throw new Error(`${v.getDotPath(issue) ?? 'the result'} must be ${issue.expected}, not ${issue.received}`);
      }
      const { pages, copies, shared = {} } = planned.output;
      return {
        jobs: pages.map(({ path, source, data }) => ({
          page: path,
          origin: { file: source },
          data: { path, data: toJson(data) },
        })),
        copies,
        shared: {
          code: this.code,
          values: new Map(Object.entries(shared).map(([key, value]) => [key, toJson(value)])),
        },
      };
    } catch (thrown) {
      throw faultOf(this.custom, 'plan', thrown);
    }
  }

  async render({ path, data }: PageJob, context: RenderContext<Shared>): Promise<Rendered> {
    context.derive(CODE);
    try {
      const content: unknown = await this.custom.render(fromJson(data), {
        ...this.#contextFor(context),
        shared: (key) => fromJson(context.derive(VALUE, key)),
        markdown: async (text) => (await context.markdown(unmapped(text), 'marked')).text,
      });
      if (typeof content === 'string') return { outputs: [{ path, content: unmapped(content) }] };
      if (content instanceof Uint8Array) return { outputs: [{ path, content }] };
      throw new Error(`the result must be a string or a Uint8Array, not ${typeof content}`);
    } catch (thrown) {
      // It may have thrown for a reason that no read records.
      if (!(thrown instanceof DiagnosticError)) context.uncacheable();
      throw faultOf(this.custom, 'render', thrown);
    }
  }

  #contextFor(context: Context & Pick<RenderContext, 'readMarkdown'>): FormatContext {
    const codes = new Map(Object.entries(this.custom.codes ?? {}));
    const placed = (at: Location | undefined): Location | undefined =>
      at && { file: at.file, ...(at.line && { line: at.line }), ...(at.column && { column: at.column }) };
    return {
      exists: (path) => context.find(path).kind === 'file',
      files: (folder = '') =>
        context
          .walk(folder, '', isSource)
          .flatMap(({ kind, path }) => (kind === 'file' && isSource(path) ? [path] : [])),
      read: (path, at) => context.read(path, { at: placed(at) }),
      readBytes: (path, at) => context.readBytes(path, { at: placed(at) }),
      report(code, message, at, subject) {
        const { severity } = codes.get(code) ?? {};
        if (!severity) throw new Error(`${quote(code)} is not among its codes.${didYouMean(code, codes.keys())}`);
        context.report({ code, severity, message, ...placed(at), ...(subject !== undefined && { subject }) });
      },
      readMarkdown: (text, syntax = []) => readMarkdownPage(text, syntax, context),
      fail: (message, at) => fail('format-failed', message, placed(at)),
    };
  }
}

function faultOf({ name }: CustomFormat, step: string, thrown: unknown): DiagnosticError {
  if (thrown instanceof DiagnosticError) return thrown;
  const cause = process.env.PAGEKILN_DEBUG && thrown instanceof Error ? thrown.stack : undefined;
  const reason = (cause ?? reasonOf(thrown)).replace(/[.?]$/, '');
  const message = `The format ${quote(name)} failed in ${step}: ${reason}. PAGEKILN_DEBUG=1 shows where.`;
  return new DiagnosticError({ code: 'format-failed', severity: 'error', message });
}

export function definitionOf(custom: CustomFormat, code: string): FormatDefinition {
  const format = new Adapter(custom, code);
  return {
    name: custom.name,
    sign: custom.detect ? 'what its own detect function asks for' : 'nothing; name it with "format"',
    detect(context) {
      try {
        const files = context.list('').flatMap(({ kind, path }) => (kind === 'file' ? [path] : []));
        return custom.detect?.(files) || undefined;
      } catch (thrown) {
        throw faultOf(custom, 'detect', thrown);
      }
    },
    load: () => Promise.resolve(format),
  };
}
