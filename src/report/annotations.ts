import { repositoryPaths } from '../pipeline/repository-paths.js';
import type { Result } from '../pipeline/result.js';
import { CODES } from '../diagnostics/codes/index.js';
import { formatLocation, type Location, type Severity } from '../diagnostics/diagnostic.js';
import { leavesFolder } from '../system/files/paths.js';
import { inert } from './inert.js';
import { fullMessages } from './text.js';

/** A diagnostic as GitHub wants it: `file` counts from the top of the repository. */
export interface Annotation extends Partial<Location> {
  readonly level: Severity;
  readonly title: string;
  readonly message: string;
  /** The other files that take part in the fault. */
  readonly involved: readonly string[];
}

/** GitHub shows this many annotations of each level for one step, and drops the rest. */
const SHOWN_PER_LEVEL = 10;

export function annotationsOf(result: Result): Annotation[] {
  const inRepository = repositoryPaths(result.source);
  const messages = fullMessages(result);
  const formerFiles = new Map(result.history.map((note) => [note.diagnostic, note]));
  return result.diagnostics.map(({ severity, code, file, line, column, chain = [], related = [] }, index) => {
    const path = file === undefined ? '' : inRepository(file);
    const verb = CODES.get(code)?.hasStack ? 'Called' : 'Included';
    const trail = chain.map((link) => `\n${verb} from ${formatLocation({ ...link, file: inRepository(link.file) })}`);
    return {
      level: severity,
      title: code,
      message: inert((messages[index] ?? '') + trail.join('')),
      ...(path !== '' && !leavesFolder(path) && { file: path, line, column }),
      involved: [...chain, ...related, formerFiles.get(index)].flatMap((other) =>
        other ? [inRepository(other.file)] : [],
      ),
    };
  });
}

/**
 * Splits annotations into those that fit on the step and the rest. A reviewer sees annotations beside the diff, so
 * those in changed files come first, and then those that a changed file has a part in.
 */
export function prioritise(
  annotations: readonly Annotation[],
  changed: ReadonlySet<string>,
): { shown: Annotation[]; rest: Annotation[] } {
  const rank = ({ file, involved }: Annotation): number => {
    if (file === undefined || changed.has(file)) return 0;
    return involved.some((other) => changed.has(other)) ? 1 : 2;
  };
  const room = { error: SHOWN_PER_LEVEL, warning: SHOWN_PER_LEVEL, notice: SHOWN_PER_LEVEL };
  const shown: Annotation[] = [];
  const rest: Annotation[] = [];
  for (const annotation of annotations.toSorted((left, right) => rank(left) - rank(right))) {
    (room[annotation.level]-- > 0 ? shown : rest).push(annotation);
  }
  return { shown, rest };
}

/** The workflow command. It is spelled here because the plain command line must not load the Actions toolkit. */
function annotationCommand({ level, title, message, file, line, column }: Annotation): string {
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const properties = Object.entries({ file, line, col: column, title })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`);
  return `::${level} ${properties.join(',')}::${escape(message, /[%\r\n]/g)}`;
}

export function printAnnotations(annotations: readonly Annotation[], stream: NodeJS.WriteStream): void {
  for (const annotation of annotations) stream.write(`${annotationCommand(annotation)}\n`);
}
