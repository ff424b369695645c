// The rules see only the output, so for a broken link they can only advise adding the file. Often the file is there
// among the sources, and the author needs to hear why it was not published.
import type { Finding } from '../../checks/finding.js';
import { candidateFiles } from '../../checks/urls.js';
import { quote } from '../../diagnostics/suggest.js';
import type { Unpublished } from '../../engine/contract/unpublished.js';
import type { Project } from '../../engine/project.js';
import { isHidden } from '../../system/files/hidden-files.js';
import { joinPath, withExtension } from '../../system/files/paths.js';
import type { OutputFile, TraceableFile } from '../output/output-file.js';

/** A file of a folder that is only being checked has no project. */
type SiteFile = TraceableFile & Pick<OutputFile, 'project'>;
type SiteFiles = ReadonlyMap<string, SiteFile>;

/** What the published files show about a project's sources. */
interface Published {
  /** The sources that are in the site under some name, as `a.md` is under `a.html`. */
  readonly sources: Set<string>;
  /** The folder of sources that stands for the top of the site: `content`, if `content/a/b.md` became `a/b.html`. */
  contentFolder?: string;
}

const publishedByProject = new WeakMap<Project, Published>();

function publishedBy(project: Project, files: SiteFiles): Published {
  let published = publishedByProject.get(project);
  if (published) return published;
  publishedByProject.set(project, (published = { sources: new Set() }));
  for (const file of files.values()) {
    if (file.project !== project) continue;
    published.sources.add(file.origin.file);
    // The origin may be a line of a project file. The page's own source is then among its inputs.
    const output = `/${withExtension(file.path.slice(project.placement.mount.length), 'html')}`;
    const isOwn = (source: string): boolean => `/${withExtension(source, 'html')}`.endsWith(output);
    const own = [file.origin.file, ...file.inputs().map(([input]) => input)].find(isOwn);
    if (own === undefined) continue;
    published.sources.add(own);
    published.contentFolder ??= withExtension(own, 'html').slice(0, -output.length);
  }
  return published;
}

/** For a format that gives no advice of its own. It covers the reasons that most formats share. */
function byCommonRules(path: string, folder: string, project: Project): Unpublished | undefined {
  const inContent = project.files.find(joinPath(folder, path));
  const found = inContent.kind === 'file' ? inContent : project.files.find(path);
  if (found.kind !== 'file') return undefined;
  const source = found.path;
  if (found !== inContent) return { source, advice: `Move it to ${quote(joinPath(folder, path))}.` };
  const hidden = path.split('/').find(isHidden);
  const advice =
    hidden === undefined
      ? `The ${project.placement.formatName} format leaves it out for its name, its folder or a setting. Move or rename it.`
      : `Names that start with a dot are left out. Rename ${quote(hidden)}.`;
  return { source, advice };
}

/** The finding, reworded if it is a broken link in `file` whose target exists among the sources. */
export function withPublishingAdvice(finding: Finding, file: SiteFile, files: SiteFiles): Finding {
  const { project } = file;
  const wanted = finding.code === 'broken-link' ? finding.missing?.path : undefined;
  if (!project || !wanted?.startsWith(project.placement.mount)) return finding;
  const { mount } = project.placement;
  const { sources, contentFolder = '' } = publishedBy(project, files);
  for (const path of candidateFiles(wanted.slice(mount.length))) {
    const unpublished =
      project.format.findUnpublished?.(path, project.files) ?? byCommonRules(path, contentFolder, project);
    // A link to the source of a page is misspelt, and the rule has suggested the page.
    if (!unpublished || sources.has(unpublished.source)) continue;
    const cause = `${quote(finding.subject)} leads to ${quote(mount + path)}, which is not in the site.`;
    const source = quote(project.fromSource(unpublished.source));
    return { ...finding, message: `${cause} ${source} exists, but is not published. ${unpublished.advice}` };
  }
  return finding;
}
