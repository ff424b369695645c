import { type Attribute, decoded, PLACEHOLDER, type Tag, valueOf, withoutDataPrefix } from './attributes.js';
import { cssLinks } from './css.js';
import type { Facts } from './facts.js';
import { HTMX_SELECTOR, type PendingReference, referencesIn, SINGLE_ID_SELECTOR } from './id-references.js';
import { checkReferenceLimit } from './reference-limit.js';
import { collectLinks } from './tag-links.js';
import { nestsTooDeeply, readTags, type TagListener } from './tags.js';

/** Ids are unique within one tree. Each `<template>` is a tree; `<noscript>` is an alternative to what scripts show. */
interface Tree {
  readonly kind: 'document' | 'template' | 'shadow' | 'noscript';
  readonly elements: Map<string, Tag>;
  readonly parent?: Tree;
}

const COMPUTED_ID = /^(?:x-bind|v-bind)?:id$/;
const SCRIPT_ATTRIBUTE = /^(?:on[a-z]+$|x-data$|hx-on)/;
const SCRIPT_TYPE = /^$|script|module|babel/i;
/** htmx itself, as a file or a package on a CDN, and the scripts of the built-in theme and of search. */
const MAKES_NO_IDS =
  /(?:^|\/)(?:htmx(?:[.@-](?:org|min|esm|js|v?\d+|latest))*\/?|pagekiln(?:-[a-z]+)?\.js|pagekiln-search\/start\.js)(?:[?#]|$)/i;
/** Longer than a "this page has moved" notice is shown: the page is there to be read. */
const READING_SECONDS = 30;
const NEEDS_NO_TREE = /^(?:this|unset|inherit|body|true|false)?$/;

/** Collects the facts of a page in one pass, without building its tree. */
class HtmlScanner implements TagListener {
  readonly facts: Facts;
  readonly #references: [PendingReference, Tree][] = [];
  readonly #maps = new Set<string>();
  #tree: Tree = { kind: 'document', elements: new Map() };
  #styleStart: number | undefined;

  constructor(
    readonly html: string,
    readonly type: 'html' | 'svg',
    readonly maxReferences: number,
    readonly also?: TagListener,
  ) {
    this.facts = { type, links: [], ids: [] };
  }

  scan(): Facts {
    readTags(this.html, this.type, this);
    this.onEndTag('style', this.html.length);
    for (const [pending, tree] of this.#references) this.#resolve(pending, tree);
    if (this.facts.selectors && nestsTooDeeply(this.html)) delete this.facts.selectors;
    const { scripted, idFaults } = this.facts;
    if (scripted && idFaults) this.facts.idFaults = idFaults.filter(([, id]) => !PLACEHOLDER.test(id));
    return this.facts;
  }

  onDoctype(): void {
    this.facts.whole = true;
  }

  onStartTag(tag: Tag, end: number): void {
    this.also?.onStartTag(tag, end);
    for (const [attributeName, attribute] of tag.attributes) {
      if (attributeName === 'id') this.#addId(tag, attribute);
      else if (attributeName !== 'class' && this.facts.type === 'html') {
        this.#readAttribute(tag, withoutDataPrefix(attributeName), attribute);
      }
    }
    this.#enter(tag, end);
    const { links, ids, idFaults } = this.facts;
    checkReferenceLimit(
      links.length + ids.length + (idFaults?.length ?? 0) + this.#references.length,
      this.maxReferences,
    );
  }

  onEndTag(name: string, start: number): void {
    this.also?.onEndTag(name, start);
    if (name === 'template' || name === 'noscript') this.#tree = this.#tree.parent ?? this.#tree;
    else if (name === 'style' && this.#styleStart !== undefined) {
      // In SVG a style sheet may be wrapped in CDATA markers, which are not part of it.
      const css = this.html.slice(this.#styleStart, start).replace('<![CDATA[', (marker) => ' '.repeat(marker.length));
      for (const [kind, url, index] of cssLinks(css, this.maxReferences)) {
        if (!url.startsWith('data:')) this.facts.links.push([kind, url, this.#styleStart + index]);
      }
      this.#styleStart = undefined;
    }
  }

  #enter(tag: Tag, end: number): void {
    const { facts } = this;
    switch (tag.name) {
      case 'html':
      case 'body':
        facts.whole = true;
        break;
      case 'template':
      case 'noscript':
        this.#tree = {
          kind: tag.attributes.has('shadowrootmode') ? 'shadow' : tag.name,
          elements: new Map(),
          parent: this.#tree,
        };
        break;
      case 'style':
        if (facts.type === 'html') this.#styleStart = end;
        break;
      case 'script':
        if (SCRIPT_TYPE.test(valueOf(tag, 'type') ?? '') && !MAKES_NO_IDS.test(valueOf(tag, 'src') ?? '')) {
          facts.scripted = true;
        }
        break;
      case 'a': {
        const name = valueOf(tag, 'name');
        if (name) (facts.names ??= []).push(name);
        break;
      }
      case 'map':
        for (const name of [valueOf(tag, 'name'), valueOf(tag, 'id')]) if (name) this.#maps.add(`#${name}`);
    }
  }

  #addId(tag: Tag, attribute: Attribute): void {
    const { facts } = this;
    const id = decoded(attribute);
    const { kind, elements } = this.#tree;
    const isPlaceholder = kind === 'template' && PLACEHOLDER.test(id);
    if (facts.type === 'html' && !isPlaceholder) {
      const first = elements.get(id)?.attributes.get('id')?.offset;
      if (id === '') (facts.idFaults ??= []).push(['empty-id', id, attribute.offset]);
      else if (/[\t\n\f\r ]/.test(id)) (facts.idFaults ??= []).push(['malformed-id', id, attribute.offset]);
      else if (first !== undefined) (facts.idFaults ??= []).push(['duplicate-id', id, attribute.offset, first]);
    }
    if (id === '' || elements.has(id)) return;
    elements.set(id, tag);
    if (kind === 'template') (facts.templateIds ??= []).push(id);
    else if (kind !== 'shadow') facts.ids.push(id);
  }

  #readAttribute(tag: Tag, name: string, attribute: Attribute): void {
    const { facts } = this;
    const count = facts.links.length;
    collectLinks(tag, name, attribute, facts.links);
    const link = facts.links[count];
    if (link && tag.name === 'base' && name === 'href' && this.#tree.kind === 'document') facts.base ??= count;
    if (link && tag.name === 'meta' && name === 'content' && this.#tree.kind === 'document') {
      if (!(parseInt(attribute.raw, 10) > READING_SECONDS)) facts.redirects = true;
    }
    if (link?.[0] === 'element' && this.#tree.kind === 'shadow') link[0] = 'unchecked';
    if (link && name === 'href') return;

    for (const pending of referencesIn(tag, name, attribute) ?? []) this.#references.push([pending, this.#tree]);
    if (SCRIPT_ATTRIBUTE.test(name)) facts.scripted = true;
    if (COMPUTED_ID.test(name)) {
      const expression = decoded(attribute);
      const certain = /[?|]/.test(expression) ? undefined : /['"`]([^'"`$]*)/.exec(expression)?.[1];
      (facts.computedIds ??= []).push(certain ?? '');
    }
    if (!name.startsWith('hx-')) return;
    const value = decoded(attribute);
    if (/^hx-(?:post|put|patch|delete)$/.test(name)) facts.posts = true;
    if (/^hx-(?:select|select-oob|swap-oob)$/.test(name)) facts.selectors = true;
    if (HTMX_SELECTOR.test(name) && !NEEDS_NO_TREE.test(value) && !SINGLE_ID_SELECTOR.test(value)) {
      facts.selectors = true;
    }
  }

  #resolve({ reference, target, onDemand }: PendingReference, tree: Tree): void {
    const [attribute, id, offset] = reference;
    if (
      attribute === 'usemap' ? this.#maps.has(id.slice(Math.max(0, id.indexOf('#')))) : onDemand && this.facts.scripted
    ) {
      return;
    }
    let element = attribute === 'usemap' ? undefined : tree.elements.get(id);
    for (let outer = tree; !element && outer.parent && outer.kind !== 'shadow' && attribute !== 'usemap';) {
      outer = outer.parent;
      element = outer.elements.get(id);
    }
    if (!element) (this.facts.references ??= []).push(reference);
    else if (target && !target.accepts(element)) {
      (this.facts.references ??= []).push([attribute, id, offset, target.description]);
    }
  }
}

/** `also` hears of every tag too, for a caller that wants more than the facts from the same pass. */
export function scanMarkup(text: string, type: 'html' | 'svg', maxReferences = Infinity, also?: TagListener): Facts {
  return new HtmlScanner(text, type, maxReferences, also).scan();
}
