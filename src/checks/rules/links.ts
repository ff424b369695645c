import path from 'node:path';
import { nearest, quote } from '../../diagnostics/suggest.js';
import { PLACEHOLDER } from '../../languages/html/attributes.js';
import type { Link } from '../../languages/html/facts.js';
import type { Finding } from '../finding.js';
import type { Rule } from '../rule.js';
import type { CheckedFile, CheckedSite } from '../site.js';
import { encodePath, percentDecode } from '../../languages/html/text.js';
import { candidateFiles, type Destination, route } from '../urls.js';
import type { View, Views } from '../views.js';
import { adviceForId, maySuggest } from '../suggestions.js';

type Inside = Extract<Destination, { where: 'inside' }>;
type Fault = Pick<Finding, 'code' | 'message' | 'missing' | 'soundSegments'>;

/** A request for anything else may be answered by a server. */
const STATIC_FILE = /\.(?:html?|xhtml|svg|txt|md)$/i;
/** `#/inbox`, `#!/inbox` and `#tab=2` are read by a script, not by the browser. */
const SCRIPT_ROUTE = /^[/!?]|=/;
/** It has a path and no fragment, so it means the same from every page of a folder. `https:` alone has no path. */
const NAMES_ONLY_A_FILE = /^(?![a-z]+:(?!\/\/))[^?#][^#]*$/i;

/** What was meant for another site, and lacks its scheme. */
const STARTS_WITH_HOST = /^(?:www\.[\w-]+\.[a-z]{2,}|[\w.-]+\.(?:com|org|net|edu|gov|io|dev)(?:[/?#]|$))/i;
const MAIL_ADDRESS = /^[\w.+-]+@(?!\d)[\w.-]+\.(?!html?$|png$|jpe?g$|svg$|js$|css$)[a-z]{2,}$/i;

/** A bracket may stand in a URL, but it can end a Markdown link. */
const ESCAPES: Partial<Record<string, string>> = { '(': '%28', ')': '%29' };

const foldName = (name: string): string => name.normalize().toLowerCase();

/** How many segments two paths have in common at their ends, short of the whole of the first. */
function sharedEnding(wanted: string, near: string): number {
  const theirs = near.split('/').reverse();
  const ours = wanted.split('/').reverse();
  return Math.max(
    0,
    ours.findIndex((segment, index) => segment !== theirs[index]),
  );
}

/** A path as it must be written in a link. Letters outside ASCII need no escape, and stay readable. */
function asUrl(file: string): string {
  return file.replace(
    /[%?#\s"<>()\\]|(?<=^[^/]*):/g,
    (character) => ESCAPES[character] ?? encodeURIComponent(character),
  );
}

/** What sets two names apart that a reader would take for the same. */
function hiddenDifference(sought: string, near: string): string {
  if (near.normalize() === sought.normalize()) {
    const form = near === near.normalize() ? 'one character (NFC)' : 'several characters (NFD), as macOS may';
    return ` The names differ in Unicode composition: the file's name stores an accented letter as ${form}. Renaming the file also mends it.`;
  }
  return foldName(near) === foldName(sought) ? ' Letter case matters on GitHub Pages.' : '';
}

/** Judges links. One instance serves a whole site, since the same broken link tends to stand on many pages. */
class LinkChecker {
  readonly #site: CheckedSite;
  readonly #nearestFiles = new Map<string, string | undefined>();
  /** By the folder that they are resolved in, the URLs that name a file of the site and nothing inside it. */
  readonly #sound = new Map<string, Set<string>>();
  #byFoldedPath: Map<string, string> | undefined;
  #byName: Map<string, string[]> | undefined;

  constructor(readonly views: Views) {
    this.#site = views.site;
  }

  check(file: CheckedFile, view: View): Finding[] {
    const findings: Finding[] = [];
    const folder = view.base.replace(/[?#].*/s, '').replace(/(?<!\/)\/[^/]*$/, '/');
    const sound = this.#sound.get(folder) ?? new Set();
    this.#sound.set(folder, sound);
    for (const link of file.facts?.links ?? []) {
      // A menu repeats its URLs on every page.
      if (sound.has(view.served(link[1]))) continue;
      const fault = this.#judge(link, view, sound);
      if (!fault) continue;
      const [, subject, offset] = link;
      findings.push({ ...fault, file: file.path, subject, offset, holdsOnAnyPage: /^(?:\/|https?:)/i.test(subject) });
    }
    return findings;
  }

  #judge([kind, url]: Link, view: View, sound: Set<string>): Fault | undefined {
    if (kind === 'unchecked' || (view.scripted && PLACEHOLDER.test(url))) return undefined;
    const isRequest = kind === 'partial' || kind === 'route';
    // SVG references to the same document ignore <base>.
    if (url.startsWith('#') && kind !== 'page') {
      return kind === 'element' ? this.#judgeFragment(url.slice(1), view, view) : undefined;
    }

    const destination = view.resolve(url);
    if (destination.where === 'invalid') {
      return { code: 'broken-link', message: `${quote(url)} is not a valid URL. Correct it.` };
    }
    if (destination.where === 'outside') {
      return isRequest && !STATIC_FILE.test(destination.pathname)
        ? undefined
        : this.#outside(url, destination.pathname);
    }
    if (destination.where !== 'inside') return undefined;

    const target = route(destination.path, this.#site.files);
    if (!target) {
      const mayBeElsewhere = isRequest ? !STATIC_FILE.test(destination.path) : this.#mayBeProjectSite(destination);
      return mayBeElsewhere ? undefined : this.#missing(url, destination.path, view);
    }
    if (NAMES_ONLY_A_FILE.test(url)) sound.add(view.served(url));
    const type = target.facts?.type;
    const hasElements = kind === 'element' ? type === 'html' || type === 'svg' : kind === 'page' && type === 'html';
    if (!hasElements || destination.fragment === '' || (target.facts?.redirects && target !== view.page)) {
      return undefined;
    }
    return this.#judgeFragment(destination.fragment, this.views.of(target), view);
  }

  /** The HTML standard's "select the indicated part": as written, then decoded, then `top`. */
  #judgeFragment(fragment: string, target: View, from: View): Fault | undefined {
    // Searching a few ids is quicker than making a set of them.
    const own = target.page.facts?.ids ?? [];
    if ((own.length < 32 && own.includes(fragment)) || target.ids.has(fragment)) return undefined;
    const written = fragment.split(':~:')[0] ?? '';
    const id = percentDecode(written);
    if (id === '' || id.toLowerCase() === 'top' || (target.scripted && SCRIPT_ROUTE.test(id))) return undefined;
    if (target.ids.has(written) || target.ids.has(id)) return undefined;
    const { anchors } = target;
    if (anchors.has(written) || anchors.has(id) || target.mayHaveId(id)) return undefined;
    const place = target === from ? 'the page' : target.page.path;
    return {
      code: 'broken-anchor',
      message: `No element of ${place} has the id ${quote(id)}.${adviceForId(id, target, anchors)}`,
      missing: { path: target.page.path, id },
    };
  }

  /** Below a user's site at me.github.io, each of that user's repositories has a site of its own. */
  #mayBeProjectSite({ path: wanted, absolute }: Inside): boolean {
    const { origin, path: base } = this.#site.address;
    const [top = ''] = wanted.split('/');
    if (!absolute || base !== '/' || !origin?.endsWith('.github.io') || (top === wanted && top.includes('.'))) {
      return false;
    }
    return !route(top, this.#site.files) && ![...this.#site.files.keys()].some((file) => file.startsWith(`${top}/`));
  }

  #outside(url: string, pathname: string): Fault {
    const base = this.#site.address.path;
    const exists = route(pathname.slice(1), this.#site.files) !== undefined;
    const way = exists
      ? `Did you mean ${quote(base + pathname.slice(1))}?`
      : 'To link to another site, give its full URL.';
    return { code: 'broken-link', message: `${quote(url)} leads outside the site, which is served at ${base}. ${way}` };
  }

  #missing(url: string, wanted: string, view: View): Fault {
    if (!this.#nearestFiles.has(wanted)) this.#nearestFiles.set(wanted, this.#nearestFile(wanted));
    const near = this.#nearestFiles.get(wanted);
    const sought = candidateFiles(wanted)[0] ?? wanted;
    const way = this.#adviceFor(url, sought, near, view);
    const message = `${quote(url)} leads to ${quote(sought)}, which is not in the site. ${way}`;
    const isFolderSlip = !wanted.endsWith('/') && near !== undefined;
    const soundSegments = isFolderSlip ? sharedEnding(wanted, near) : 0;
    return { code: 'broken-link', message, missing: { path: wanted }, soundSegments };
  }

  #adviceFor(url: string, sought: string, near: string | undefined, view: View): string {
    if (MAIL_ADDRESS.test(url)) return `Did you mean ${quote(`mailto:${url}`)}?`;
    if (STARTS_WITH_HOST.test(url) && !near?.includes(url.replace(/\/.*/s, ''))) {
      return `Did you mean ${quote(`https://${url}`)}?`;
    }
    const escaped = this.#withEscapedName(url, view);
    if (escaped !== undefined) return `Did you mean ${quote(escaped)}? In a URL, a ? or # ends the file's name.`;
    if (near === undefined) return 'Add the file, or correct the URL.';

    const from = view.resolve('.');
    const isRelative = from.where === 'inside' && !/^(?:\/|\w+:)/.test(url);
    const spelled = isRelative ? path.posix.relative(`/${from.path}`, `/${near}`) : near;
    const top = isRelative ? '' : view.served(url) === url ? this.#site.address.path : '/';
    // Two names that differ in composition look alike, and copying one from a terminal may change it.
    const isComposition = near.normalize() === sought.normalize();
    const suggestion = top + (isComposition ? encodePath(spelled) : asUrl(spelled));
    return `Did you mean ${quote(suggestion)}?${hiddenDifference(sought, near)}`;
  }

  /** For `why?.md` or `C#.md#types`, where the sign is part of the name of a file or of a page's source. */
  #withEscapedName(url: string, view: View): string | undefined {
    const escape = (name: string): string => name.replace(/[?#]/g, encodeURIComponent);
    const spellings = /[?#]/.test(url) ? [escape(url), url.replace(/^.*(?=#)/s, escape)] : [];
    return spellings.find((spelling) => {
      const destination = view.resolve(spelling);
      const file = destination.where === 'inside' ? destination.path : undefined;
      return file !== undefined && [file, file.replace(/\.md$/, '.html')].some((name) => route(name, this.#site.files));
    });
  }

  /** The page made from that source, else a near spelling, else the only file of that name in another folder. */
  #nearestFile(wanted: string): string | undefined {
    const { files } = this.#site;
    const bare = wanted.replace(/\/$/, '');
    const sibling = files.get(`${bare.replace(/\.\w+$/, '')}.html`)?.path;
    // A link to a Markdown file that has no page is a slip in the name of some other page's source.
    if (sibling === undefined && wanted.endsWith('.md')) {
      const page = this.#nearestFile(wanted.replace(/md$/, 'html'));
      if (page?.endsWith('.html')) return page.replace(/(?<=\/)index\.html$/, '').replace(/html$/, 'md');
    }
    const sought = candidateFiles(wanted)[/\.\w+$|\/$|^$/.test(wanted) ? 0 : 1] ?? wanted;
    this.#byFoldedPath ??= new Map(Array.from(files.keys(), (file) => [foldName(file), file]));
    const alike = this.#byFoldedPath.get(foldName(sought));
    if (alike !== undefined) return sibling ?? alike;
    if (!this.#byName) {
      this.#byName = new Map();
      for (const file of files.keys()) {
        const name = path.posix.basename(file);
        const same = this.#byName.get(name);
        if (same) same.push(file);
        else this.#byName.set(name, [file]);
      }
    }
    const namesakes = this.#byName.get(path.posix.basename(sought)) ?? [];
    const moved = namesakes.length === 1 && !sought.endsWith('index.html') ? namesakes[0] : undefined;
    // A shared folder and extension make any two short names look alike, so the slip is measured without them.
    const near = maySuggest(this.#site, files.size) ? nearest(sought, files.keys()) : undefined;
    const stem = (file: string): string => file.replace(/(?:\/index)?\.\w+$/, '').replace(/.*\//, '');
    const isSlip =
      near !== undefined && (stem(near) === stem(sought) || nearest(stem(sought), [stem(near)]) !== undefined);
    return sibling ?? (isSlip ? near : moved);
  }
}

const checkers = new WeakMap<Views, LinkChecker>();

/** A link within the site must lead to a file, and its fragment to an element of that file. */
export const links: Rule = {
  scope: 'page',
  check(file, view) {
    let checker = checkers.get(view.views);
    if (!checker) checkers.set(view.views, (checker = new LinkChecker(view.views)));
    return checker.check(file, view);
  },
};
