// The only part of search that every page loads: the button, the keys and an empty dialog. dialog.js and the index are
// fetched when the reader first opens it. This file is ASCII, since a browser reads it in the encoding of the page.
(() => {
  // A page that is opened from the disk may not fetch the index.
  if (location.protocol === 'file:' || !window.HTMLDialogElement || !document.adoptedStyleSheets) return;
  // htmx may load one page into another, with its scripts.
  if (document.querySelector('.pk-search-open')) return;
  const folder = new URL('.', document.currentScript.src);
  const slot = document.querySelector('[data-pk-search]');
  const header = document.querySelector('.pk-header');
  const DEFAULT_WORDS = {
    label: 'Search',
    placeholder: 'Search this site',
    empty: 'No results',
    results: 'Results: {count}',
    close: 'Close',
    failed: 'Search could not be loaded. Check your connection and try again.',
  };
  const words = Object.fromEntries(
    Object.entries(DEFAULT_WORDS).map(([name, word]) => [name, slot?.dataset[name] || word]),
  );

  const STYLES = `
.pk-search-open { all: unset; box-sizing: border-box; display: inline-flex; flex: none; align-items: center;
  justify-content: center; gap: .5em; min-inline-size: 40px; block-size: 40px; border-radius: var(--pk-radius, 8px);
  color: var(--pk-muted, CanvasText); font: 14px / 1 var(--pk-font, system-ui, sans-serif); cursor: pointer }
.pk-search-open:hover { color: var(--pk-strong, CanvasText) }
.pk-search-open:focus-visible { outline: 2px solid var(--pk-accent, Highlight); outline-offset: 2px }
.pk-search-open svg { inline-size: 20px; block-size: 20px; fill: none; stroke: currentColor; stroke-width: 1.6;
  stroke-linecap: round }
.pk-search-open :is(span, kbd) { all: unset; display: none }
.pk-search-floating { position: fixed; z-index: 1000; inset-block-end: 16px; inset-inline-end: 16px;
  border: 1px solid var(--pk-line, #8888); background: var(--pk-surface, Canvas) }
@media (min-width: 48rem) {
  .pk-search-open:not(.pk-search-floating) { inline-size: 15em; block-size: 36px; margin-inline: .5em;
    padding-inline: .7em .5em; border: 1px solid var(--pk-line, #8888); background: var(--pk-surface, Canvas) }
  .pk-search-open:not(.pk-search-floating) :is(span, kbd) { display: block }
  .pk-search-open span { flex: 1; text-align: start }
  .pk-search-open kbd { padding: .25em .55em; border: 1px solid var(--pk-line, #8888); border-radius: 4px; font-size: 12px }
}
@media print { .pk-search-open { display: none } }`;

  function element(name, attributes, ...children) {
    const made = ['svg', 'path'].includes(name)
      ? document.createElementNS('http://www.w3.org/2000/svg', name)
      : document.createElement(name);
    for (const [attribute, value] of Object.entries(attributes)) made.setAttribute(attribute, value);
    made.append(...children);
    return made;
  }

  const icon = () =>
    element(
      'svg',
      { viewBox: '0 0 20 20', width: 20, height: 20, 'aria-hidden': true },
      element('path', { d: 'M9 3.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11M13 13l4 4' }),
    );

  /** The field exists before the rest has loaded, so that no key which the reader types meanwhile is lost. */
  function makeDialog() {
    const input = element('input', {
      type: 'search',
      'aria-label': words.label,
      placeholder: words.placeholder,
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: false,
      enterkeyhint: 'go',
      maxlength: 200,
    });
    const close = element('button', { type: 'button' }, words.close);
    const status = element('p', { role: 'status' });
    const bar = element('div', { class: 'pk-search-bar' }, icon(), input, close);
    const dialog = element('dialog', { class: 'pk-search-dialog', 'aria-label': words.label }, bar, status);
    close.addEventListener('click', () => dialog.close());
    return { dialog, input, status };
  }

  function loadStyles() {
    const link = element('link', { rel: 'stylesheet', href: new URL('dialog.css', folder) });
    document.head.append(link);
    return new Promise((onload, onerror) => Object.assign(link, { onload, onerror }));
  }

  let parts;
  let loading;
  let failures = 0;

  async function load() {
    const { dialog, status } = parts;
    dialog.style.opacity = 0;
    try {
      // A browser remembers that a module failed, so another try needs another address.
      const address = new URL(failures > 0 ? `dialog.js?try=${failures}` : 'dialog.js', folder);
      const [{ connect }] = await Promise.all([import(address), loadStyles()]);
      connect({ ...parts, words, element });
    } catch {
      failures++;
      loading = undefined;
      status.textContent = words.failed;
    }
    dialog.style.opacity = '';
  }

  function open() {
    const { dialog, input } = (parts ??= makeDialog());
    if (!dialog.isConnected) document.body.append(dialog);
    if (!dialog.open) dialog.showModal();
    input.focus();
    input.select();
    loading ??= load();
  }

  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.isComposing) return;
    const [target] = event.composedPath();
    const isTyping = target.isContentEditable || target.matches?.('input, textarea, select');
    const hasCommandKey = (event.ctrlKey || event.metaKey) && !event.altKey;
    const isSlash = event.key === '/' && !hasCommandKey && !isTyping;
    if (!isSlash && !(hasCommandKey && !event.shiftKey && event.key?.toLowerCase() === 'k')) return;
    event.preventDefault();
    open();
  });

  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  const button = element(
    'button',
    {
      type: 'button',
      class: slot || header ? 'pk-search-open' : 'pk-search-open pk-search-floating',
      'aria-label': words.label,
      'aria-haspopup': 'dialog',
      'aria-keyshortcuts': '/ Control+K Meta+K',
    },
    icon(),
    element('span', {}, words.label),
    element('kbd', { 'aria-hidden': true }, '/'),
  );
  button.addEventListener('click', open);
  const name = header?.querySelector(':scope > .pk-name');
  if (name && !slot) name.after(button);
  else (slot ?? header ?? document.body).append(button);
})();
