/** How a URL is used, which decides what must stand at its end. */
export type LinkKind =
  /** Navigation: the file, and the fragment if the file is HTML. */
  | 'page'
  /** A download: only the file. */
  | 'asset'
  /** `<use>` or `url(#id)`: the file and the element in it. */
  | 'element'
  /** `hx-get`: a partial, or perhaps a server's route. */
  | 'partial'
  /** A form's action: a page, or perhaps a server's route. */
  | 'route'
  /** It gains the base path, but nothing can be said of its target. */
  | 'unchecked';

/** `url` has its character references decoded; `offset` is where it starts in the file. */
export type Link = [kind: LinkKind, url: string, offset: number];

/** An attribute that names an id. `wanted` is set when the id exists, but on the wrong kind of element. */
export type IdReference = [attribute: string, id: string, offset: number, wanted?: string];

export type IdFault = [code: 'duplicate-id' | 'empty-id' | 'malformed-id', id: string, offset: number, first?: number];

/** All that the rules need to know of one file. Facts are cached, so they are small and plain. */
export interface Facts {
  type: 'html' | 'css' | 'svg';
  /** In the order of the file. */
  links: Link[];
  ids: string[];
  /** Of `<a name>`: fragments reach them, id references do not. */
  names?: string[];
  /** Only those that the file does not satisfy by itself. */
  references?: IdReference[];
  idFaults?: IdFault[];
  /** Ids inside `<template>`, which exist once a script has copied it. */
  templateIds?: string[];
  /** For each id that a script computes (`:id="'tab-' + n"`), the text that it is sure to contain. */
  computedIds?: string[];
  /** The index in `links` of the first `<base href>`. */
  base?: number;
  /** It has a doctype, `<html>` or `<body>`, unlike a partial. */
  whole?: true;
  /** It runs a script other than htmx and the built-in theme's. */
  scripted?: true;
  /** It sends a request whose answer cannot be known. */
  posts?: true;
  /** It leads elsewhere at once, through `<meta http-equiv="refresh">`. */
  redirects?: true;
  /** It has htmx selectors that need the element tree. */
  selectors?: true;
}

const TYPES: Readonly<Record<string, Facts['type']>> = {
  html: 'html',
  htm: 'html',
  xhtml: 'html',
  css: 'css',
  svg: 'svg',
};

/** Pages serves by extension, so the extension decides. */
export function factsTypeOf(path: string): Facts['type'] | undefined {
  const extension = /\.(html?|xhtml|css|svg)$/i.exec(path)?.[1];
  return extension === undefined ? undefined : TYPES[extension.toLowerCase()];
}

/** The URL of the first `<base href>`, as it is written. */
export function declaredBase(facts: Facts | undefined): string | undefined {
  return facts?.base === undefined ? undefined : facts.links[facts.base]?.[1];
}
