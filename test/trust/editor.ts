import fs from 'node:fs';
import path from 'node:path';
import { Project, temporaryFolder } from '../support/project.js';
import { filesOf, PAGE_NAMES, Writer } from './kits.js';

const DAY = 86_400;
/** As warnings, findings let the site be published, so that its bytes can be compared too. */
export const LENIENT = Object.fromEntries(
  ['broken-link', 'broken-anchor', 'duplicate-id', 'broken-htmx-selector'].map((code) => [code, 'warning']),
);
const SETTINGS = {
  baseUrl: ['/', '/repo/', 'https://example.org/docs/'],
  rewriteUrls: [true, false],
  check: [true, true, false],
  limits: [{}, { nesting: 50 }],
  ignore: [[], ['*ebb*']],
};

/** A copy at another path, with the same file times and history. */
export function copyOf(project, keeps = () => true) {
  const root = path.join(temporaryFolder(), 'another checkout');
  fs.cpSync(project.root, root, {
    recursive: true,
    preserveTimestamps: true,
    verbatimSymlinks: true,
    filter: (file) => keeps(path.basename(file)),
  });
  return new Project({}, root);
}

/** The project stands in a folder of its checkout, so that a link can lead elsewhere in the repository. */
export const projectIn = (checkout) => new Project({}, checkout.path('site'));

/** Someone at work on a site. Each edit returns a description of itself, or nothing if it is not possible now. */
export class Editor {
  checkout = new Project();
  project = projectIn(this.checkout);
  time = 1_700_000_000;
  names = PAGE_NAMES.slice(0, 4);
  #settings;
  #broken;

  constructor(kit, random, settings = {}) {
    this.#settings = { rules: LENIENT, ...settings };
    this.kit = kit;
    this.w = new Writer(random);
    this.write({ ...filesOf(kit, this.names, this.w), 'pagekiln.jsonc': this.#settings });
  }

  /** Makes one edit, and says what it was. A broken site is soon mended, as it would be. */
  edit() {
    const edits = this.edits();
    const kind = this.#broken && this.w.below(3) > 0 ? 'mend' : this.w.pick(Object.keys(edits));
    const what = edits[kind]();
    return what ? `${kind} ${what}` : this.edit();
  }

  edits() {
    const { kit, w, names } = this;
    const name = w.pick(names);
    const unused = w.pick(PAGE_NAMES.filter((other) => !names.includes(other)));
    const own = Object.keys(kit.page(name, w));
    const [shared, optional] = [w.pick(Object.keys(kit.shared)), w.pick(Object.keys(kit.optional))];
    const change = (file, text) => this.write({ [file]: text });
    const gone = Object.fromEntries(own.map((file) => [file, null]));
    const others = names.filter((other) => other !== name);
    return {
      change: () => this.write(Object.fromEntries([w.pick(Object.entries(kit.page(name, w)))])),
      restyle: () => change(shared, kit.shared[shared](w)),
      add: () => unused && this.#list([...names, unused], kit.page(unused, w)),
      delete: () => names.length > 1 && this.#list(others, gone),
      rename: () => {
        if (!unused) return undefined;
        const moved = Object.keys(kit.page(unused, w)).map((file, index) => [file, this.read(own[index])]);
        return this.#list([...others, unused], { ...gone, ...Object.fromEntries(moved) });
      },
      shadow: () => change(optional, this.read(optional) === null ? kit.optional[optional](w) : null),
      set: () => {
        const [key, values] = w.pick(Object.entries({ ...SETTINGS, ...kit.settings }));
        this.#settings = { ...this.#settings, [key]: w.pick(values) };
        return `${change('pagekiln.jsonc', this.#settings)} ${key}=${JSON.stringify(this.#settings[key])}`;
      },
      break: () => {
        if (this.#broken) return undefined;
        const file = w.pick([...own, shared, ...Object.keys(kit.lists?.(names) ?? {})]);
        const text = this.read(file);
        this.#broken = { [file]: text };
        if (text === null || w.below(4) === 0) return change(file, null);
        const at = text.indexOf('>', w.below(text.length)) + 1;
        const fault = w.pick(kit.faults);
        return `${change(file, text.slice(0, at) + fault + text.slice(at))} ${JSON.stringify(fault)} at ${at}`;
      },
      mend: () => {
        const files = this.#broken;
        this.#broken = undefined;
        return files && this.write(files);
      },
      commit: () => `at ${this.checkout.commit(this.time) && this.time}`,
      wait: () => `until ${(this.time += DAY)}`,
      move: () => {
        this.checkout = copyOf(this.checkout);
        this.project = projectIn(this.checkout);
        return 'the checkout, with its cache';
      },
    };
  }

  read(file) {
    return fs.existsSync(this.project.path(file)) ? this.project.read(file) : null;
  }

  #list(names, files) {
    this.names = names;
    return this.write({ ...files, ...this.kit.lists?.(names) });
  }

  /** Writes through links. Files written on one day have one time, so a cache that trusted times would miss edits. */
  write(files) {
    for (const [file, text] of Object.entries(files)) {
      const absolute = this.project.path(file);
      const isKept = text !== null && fs.existsSync(absolute);
      this.project.write({ [isKept ? path.relative(this.project.root, fs.realpathSync(absolute)) : file]: text });
      if (text !== null) fs.utimesSync(absolute, this.time, this.time);
    }
    return Object.entries(files)
      .map(([file, text]) => (text === null ? `-${file}` : file))
      .join(', ');
  }
}
