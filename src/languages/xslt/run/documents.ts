import { fail } from '../../../diagnostics/diagnostic.js';
import { quote } from '../../../diagnostics/suggest.js';
import type { XmlDocument, XmlNode } from '../xml/tree.js';
import { perTransform, type Transformation } from './transformation.js';

const loadedBy = perTransform(() => ({
  byReference: new Map<string, XmlDocument>(),
  byPath: new Map<string, XmlDocument>(),
}));

function load(href: string, base: XmlDocument, run: Transformation): XmlDocument {
  if (href === '') return base === run.source ? base : run.program.strip(base);
  const { byReference, byPath } = loadedBy(run);
  const reference = `${base.path}\0${href}`;
  const known = byReference.get(reference);
  if (known) return known;
  const loaded =
    run.options.loadDocument?.(href, base.path) ??
    fail('missing-file', `document() cannot find ${quote(href)}. Check the path.`, undefined, { subject: href });
  run.spend(loaded.nodes.length);
  // One file is one tree, however it is spelled and whether or not the host keeps what it parsed.
  const document =
    loaded.path === run.source.path ? run.source : (byPath.get(loaded.path) ?? run.program.strip(loaded));
  byPath.set(loaded.path, document);
  byReference.set(reference, document);
  return document;
}

/** The root that a URI reference names or, if it has a fragment, the element with that id. */
export function resolveDocument(reference: string, base: XmlDocument, run: Transformation): XmlNode | undefined {
  const [href = '', id] = reference.split('#', 2);
  const document = load(href, base, run);
  return id ? document.ids.get(id) : document.root;
}
