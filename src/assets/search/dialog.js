// The search dialog. It follows ARIA's combobox pattern: the focus stays in the field, and the arrow keys move through
// a list of links. Whatever comes from the index or the reader is added as text, never as HTML.
import { IndexReader } from './index-reader.js';
import { search } from './results.js';

/** Each result costs a request, so they are described a screenful at a time. */
const BATCH = 7;
/** A query waits this long for another key. On a large site each half-typed word would fetch other files. */
const PAUSE_MILLISECONDS = { small: 60, large: 250 };
const LIST_ID = 'pagekiln:search-results';

class SearchDialog {
  #index;
  #answer;
  /** The query that the list shows, and the one that it will show next. */
  #shown;
  #wanted;
  #active = -1;
  #timer;
  #pause = PAUSE_MILLISECONDS.small;
  #isExtending = false;

  constructor({ dialog, input, status, words, element }) {
    Object.assign(this, { dialog, input, status, words, element });
    const list = element('div', { role: 'listbox', id: LIST_ID, 'aria-label': words.label, hidden: '' });
    dialog.append((this.list = list));
    const roles = { role: 'combobox', 'aria-controls': LIST_ID, 'aria-autocomplete': 'list', 'aria-expanded': false };
    for (const [name, value] of Object.entries(roles)) input.setAttribute(name, value);

    input.addEventListener('input', () => {
      clearTimeout(this.#timer);
      this.#wanted = undefined;
      this.#timer = setTimeout(() => this.update(), this.#pause);
    });
    input.addEventListener('keydown', (event) => this.#onKey(event));
    list.addEventListener('scroll', () => this.#extend(), { passive: true });
    // A result on this very page loads nothing, so the dialog has to get out of the way.
    list.addEventListener('click', ({ target, ctrlKey, metaKey, shiftKey }) => {
      if (target.closest('a') && !ctrlKey && !metaKey && !shiftKey) dialog.close();
    });
    // A press on the backdrop counts as one on the dialog, but lies outside its box.
    dialog.addEventListener('mousedown', (event) => {
      const { left, right, top, bottom } = dialog.getBoundingClientRect();
      if (event.x >= left && event.x <= right && event.y >= top && event.y <= bottom) return;
      event.preventDefault();
      dialog.close();
    });
  }

  /** Shows the results for what the field holds. */
  async update(isRetry = false) {
    clearTimeout(this.#timer);
    const query = (this.#wanted = this.input.value);
    try {
      const index = await (this.#index ??= IndexReader.open(document.documentElement.lang));
      this.#pause = PAUSE_MILLISECONDS[index.isSmall ? 'small' : 'large'];
      if (query !== this.#wanted) return;
      const answer = await search(query, index, location.href);
      if (query !== this.#wanted) return;
      const results = (await answer?.describe(0, BATCH)) ?? [];
      if (query !== this.#wanted) return;
      const { empty, results: counted } = this.words;
      const status = answer?.count ? counted.replaceAll('{count}', answer.count) : empty;
      this.#show(query, answer, results, answer ? status : '');
    } catch {
      // The site may have been published again since the index was opened, and its files have other names now.
      this.#index = undefined;
      if (query !== this.#wanted) return;
      if (isRetry) this.#show(undefined, undefined, [], this.words.failed);
      else await this.update(true);
    }
  }

  #show(query, answer, results, status) {
    const { input, list } = this;
    [this.#shown, this.#answer] = [query, answer];
    this.status.textContent = status;
    list.replaceChildren();
    list.hidden = results.length === 0;
    list.scrollTop = 0;
    input.setAttribute('aria-expanded', results.length > 0);
    this.#append(results);
    this.#activate(0);
  }

  #append(results) {
    const { element, list } = this;
    const line = (name, pieces) =>
      element(
        'span',
        { class: `pk-search-${name}`, dir: 'auto' },
        ...pieces.map((piece, index) => (index % 2 === 0 ? piece : element('mark', {}, piece))),
      );
    for (const { url, path, title, heading, excerpt } of results) {
      const position = list.children.length + 1;
      const attributes = {
        role: 'option',
        id: `${LIST_ID}-${position}`,
        href: url,
        'aria-selected': false,
        'aria-posinset': position,
        'aria-setsize': this.#answer.count,
      };
      // Pages of one title, as in several versions of a manual, differ only in their folders.
      const folders = decodeURIComponent(path).replace(/\/$/, '').split('/').slice(0, -1).join(' / ');
      const lines = [line('title', title), heading && line('heading', heading), line('excerpt', excerpt)];
      if (folders) lines.push(line('folders', [folders]));
      list.append(element('a', attributes, ...lines.filter(Boolean).flatMap((made) => [made, ' '])));
    }
  }

  /** Adds results while the end of the list is in sight. */
  async #extend() {
    const { list } = this;
    const [answer, count] = [this.#answer, list.children.length];
    const isAtEnd = list.scrollTop + list.clientHeight > list.scrollHeight - 40 || this.#active === count - 1;
    if (this.#isExtending || !answer || count >= answer.count || !isAtEnd || !this.dialog.open) return;
    this.#isExtending = true;
    const results = await answer.describe(count, count + BATCH).catch(() => undefined);
    this.#isExtending = false;
    if (answer !== this.#answer) return;
    if (results) {
      this.#append(results);
      this.#extend();
    } else {
      this.#index = undefined;
      this.status.textContent = this.words.failed;
    }
  }

  #activate(number) {
    const { input, list } = this;
    list.children[this.#active]?.setAttribute('aria-selected', false);
    const option = list.children[(this.#active = number)];
    if (!option) return input.removeAttribute('aria-activedescendant');
    option.setAttribute('aria-selected', true);
    input.setAttribute('aria-activedescendant', option.id);
    option.scrollIntoView({ block: 'nearest' });
    this.#extend();
  }

  async #onKey(event) {
    const { key } = event;
    // While Chinese or Japanese is being composed, these keys belong to the input method. Safari says so only by the code.
    if (event.isComposing || event.keyCode === 229) return;
    if (!['ArrowDown', 'ArrowUp', 'Enter', 'Escape'].includes(key)) return;
    event.preventDefault();
    if (key === 'Escape') return this.dialog.close();
    if (this.#shown !== this.input.value) await this.update();
    const { children } = this.list;
    if (this.#shown !== this.input.value || children.length === 0 || !this.dialog.open) return;
    if (key === 'Enter') {
      const option = children[this.#active];
      if (event.ctrlKey || event.metaKey) open(option.href);
      else option.click();
      return;
    }
    const next = this.#active + (key === 'ArrowDown' ? 1 : -1);
    const isComplete = children.length === this.#answer.count;
    if (isComplete || children[next]) this.#activate((next + children.length) % children.length);
  }
}

/** Brings to life the empty dialog of start.js, in whose field the reader may have typed already. */
export function connect(parts) {
  new SearchDialog(parts).update();
}
