import fs from 'node:fs';
import path from 'node:path';
import { Editor } from './editor.js';

/** What the component reads: a plain file, a link to a file, a link to a folder, and the second of two alternatives. */
const INPUTS = ['.feeds/plain.txt', '.feeds/linked.txt', '.feeds/folder/**/*.txt', '{.feeds/plain.txt,readings}/*.txt'];
const INPUT_FILES = ['.feeds/plain.txt', '.feeds/linked.txt', '.feeds/folder/a.txt', 'readings/a.txt'];
const OPTIONAL_INPUT_FILES = ['.feeds/folder/deep/b.txt', 'readings/b.txt'];
const COMPONENT = `#!/bin/sh
cd ..
readings=$(cat ${[...INPUT_FILES, ...OPTIONAL_INPUT_FILES].join(' ')} 2>/dev/null)
echo "<html><title>Gauge</title><body>gauge: $readings</body></html>" >_meta/gauge.html
`;

/**
 * An editor whose site has symbolic links among its sources, and a cached component whose output the site shows. Every
 * edit writes through the links. Further edits make, redirect and remove links, and change the component's inputs.
 */
export class LinkingEditor extends Editor {
  #serial = 0;
  /** The path of each link that was made, from the project's folder. None is made behind another. */
  #made = new Set();

  constructor(kit, random) {
    const [file, addTo] = kit.showsGenerated ?? [];
    const shared = file ? { ...kit.shared, [file]: (w) => addTo(kit.shared[file](w)) } : kit.shared;
    super({ ...kit, shared }, random, { components: { '005_gauge': { inputs: INPUTS } } });
    this.checkout.write({ '.gitignore': '_meta/\n' }).git('init');
    this.write({ 'components/005_gauge': COMPONENT });
    for (const input of INPUT_FILES) this.write({ [input]: this.#reading() });
    for (const input of ['.feeds/linked.txt', '.feeds/folder']) this.#link(input, '../elsewhere');

    const [first, deep] = ['ebb', 'deep/surge'].map((name) => Object.keys(kit.page(name, this.w))[0]);
    for (const source of [first, path.dirname(deep), Object.keys(kit.shared).at(-1)]) this.#link(source);
  }

  edits() {
    const { kit, w } = this;
    const sources = [...this.names.flatMap((name) => Object.keys(kit.page(name, w))), ...Object.keys(kit.shared)];
    const anyOf = [...sources, ...INPUT_FILES];
    const link = w.pick(this.#links);
    const behindLink = w.pick(sources.filter((file) => this.#linkTo(file)));
    const optional = w.pick(OPTIONAL_INPUT_FILES);
    const own = {
      'edit the target of': () => behindLink && this.#touchUp(behindLink),
      'link the file': () => this.#link(w.pick(anyOf)),
      'link the folder': () => this.#link(path.dirname(w.pick(anyOf))),
      redirect: () => link && this.#redirect(link, anyOf),
      'replace by its target': () => link && this.#unlink(link),
      'edit the input': () => this.write({ [w.pick(INPUT_FILES)]: this.#reading() }),
      'add or delete the input': () => this.write({ [optional]: this.read(optional) ? null : this.#reading() }),
    };
    return w.below(3) === 0 ? super.edits() : { ...own, mend: super.edits().mend };
  }

  /** Other edits may have deleted a link since it was made. */
  get #links() {
    const isLink = (name) => fs.lstatSync(this.project.path(name), { throwIfNoEntry: false })?.isSymbolicLink();
    return [...this.#made].filter(isLink);
  }

  #reading() {
    return `${this.w.word()} ${this.#serial++}\n`;
  }

  #linkTo(file) {
    return this.#links.find((link) => `${file}/`.startsWith(`${link}/`));
  }

  /** Gives a file new content of the kind that it has. */
  #touchUp(file) {
    const { kit, w } = this;
    const pages = Object.assign({}, ...this.names.map((name) => kit.page(name, w)));
    return this.write({ [file]: pages[file] ?? kit.shared[file]?.(w) ?? this.#reading() });
  }

  /** Copies what stands at `name` to a new place, and puts a link to that in its stead. */
  #linkToCopy(name, folder = this.w.pick(this.kit.linkTargets)) {
    const [link, target] = [name, `${folder}/${this.#serial++}/${path.basename(name)}`].map((one) =>
      this.project.path(one),
    );
    fs.cpSync(fs.realpathSync(link), target, { recursive: true, preserveTimestamps: true });
    fs.rmSync(link, { recursive: true });
    fs.symlinkSync(path.relative(path.dirname(link), target), link);
    this.#made.add(name);
    return `${name} -> ${fs.readlinkSync(link)}`;
  }

  #link(name, folder?) {
    const holds = (other) => other.startsWith(`${name}/`);
    const isTaken = this.#linkTo(name) || [...this.#links, ...this.kit.linkTargets].some(holds);
    return name !== '.' && !isTaken && fs.existsSync(this.project.path(name)) && this.#linkToCopy(name, folder);
  }

  /** The old target stays as it is, so only the link says that anything has changed. */
  #redirect(link, files) {
    const what = this.#linkToCopy(link);
    const file = this.w.pick(files.filter((other) => this.#linkTo(other) === link));
    return file ? `${what}, with another ${this.#touchUp(file)}` : what;
  }

  #unlink(name) {
    const link = this.project.path(name);
    const target = fs.realpathSync(link);
    fs.rmSync(link);
    fs.renameSync(target, link);
    return name;
  }
}
