import { DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { quote } from '../../diagnostics/suggest.js';
import { fileProblem } from '../../engine/sources/file-problem.js';
import type { PlanContext } from '../../engine/contract/format.js';
import { isAbsolutePath, joinPath, normalizePath } from '../../system/files/paths.js';
import { projectFilesIn } from './detect.js';
import type { ProjectFile } from './project-file.js';
import type { ProjectLayout } from './project-data.js';

const BASES = ['projs', '', '..'];

export function readProjectFile(context: PlanContext): SourceText {
  const [name, ...others] = context.projectFile === undefined ? projectFilesIn(context) : [context.projectFile];
  if (name === undefined) {
    return fail('unknown-format', 'The source folder holds no *.proj file. Name the project file itself.');
  }
  if (others.length > 0) {
    const names = [name, ...others].join(', ');
    fail('unknown-format', `There are several project files: ${names}. Name one, as in "pagekiln build ${name}".`);
  }
  return context.read(name);
}

export function findLayout(project: ProjectFile, source: SourceText, context: PlanContext): ProjectLayout {
  const written =
    project.root ??
    fail('invalid-project', 'The project has no root. Add one, such as root("site/www").', locationAt(source, 0));
  const at = locationAt(source, written.offset);
  const options = context.setting('fillpouch');
  const bases = options?.base === undefined ? BASES : [normalizePath(options.base)];
  const tried = bases.map((base) => ({ base, found: context.find(joinPath(base, written.text), base) }));

  const match = tried.find(({ found }) => ['folder', 'ambiguous', 'output'].includes(found.kind));
  if (match?.found.kind === 'folder') {
    return {
      projectFile: source.path,
      base: match.base.startsWith('..') ? match.base : context.find(match.base).path,
      root: match.found.path,
      direct: (project.directFiles ?? []).map(({ text }) =>
        text
          .trim()
          .replace(/^\*?\./, '')
          .toLowerCase(),
      ),
      delimiters: options?.delimiters ?? ['[[', ']]'],
    };
  }
  const refused =
    match ??
    (isAbsolutePath(written.text) || tried.every(({ found }) => found.kind === 'outside') ? tried[0] : undefined);
  if (refused) throw new DiagnosticError(fileProblem(refused.found, context, { at, base: refused.base }));
  const way = /\p{Cc}/u.test(written.text)
    ? 'Double each backslash in the path.'
    : 'Correct the path, or set "fillpouch.base".';
  const places = bases.map((base) => `${base || '.'}/`).join(', ');
  return fail(
    'invalid-project',
    `The root ${quote(written.text)} is no folder in any of these bases: ${places}. ${way}`,
    at,
  );
}
