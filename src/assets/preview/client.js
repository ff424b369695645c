// Reloads the page when the site changes, and shows the findings of the last build over it.
(() => {
  const script = document.currentScript;
  const { version } = script.dataset;
  script.remove();
  // Whole pages that a script has fetched and inserted bring this file along once more.
  const STARTED = Symbol.for('pagekiln');
  if (window[STARTED]) return;
  window[STARTED] = true;

  const STYLE = `
    :host { all: initial !important; }
    * { box-sizing: border-box; }
    .overlay {
      position: fixed; inset: auto 12px 12px auto; z-index: 2147483647; display: flex; margin: 0; padding: 0; border: 0;
      max-width: calc(100vw - 24px); max-height: 40vh; overflow: visible; background: none; direction: ltr;
      color: #ece9e4; color-scheme: dark; font: 14px/1.5 system-ui, sans-serif;
    }
    .overlay.blocking {
      inset: 0; width: auto; height: auto; max-width: none; max-height: none; padding: 6vh 12px;
      align-items: flex-start; justify-content: center; background: #000a;
    }
    section {
      display: flex; flex-direction: column; width: 720px; max-width: 100%; border-radius: 8px;
      border-top: 3px solid var(--accent); background: #211f1d; box-shadow: 0 6px 30px #0006;
    }
    .blocking section { width: 960px; max-height: 100%; }
    .error { --accent: #ff8f80; }
    .warning { --accent: #f2c661; }
    header { display: flex; align-items: center; gap: 16px; padding: 12px 16px; }
    h2 { flex: 1; margin: 0; font-size: 15px; }
    h2 span, .note, .code { color: #b5afa6; font-weight: normal; }
    button {
      padding: 5px 12px; border: 1px solid #6b655d; border-radius: 6px;
      background: #211f1d; color: inherit; font: inherit; cursor: pointer;
    }
    button:hover { background: #36322e; }
    button:focus-visible, .list:focus-visible { outline: 2px solid #8ec5ff; outline-offset: 1px; }
    .badge { border-color: var(--accent); color: var(--accent); }
    .list { overflow: auto; }
    article { padding: 12px 16px; border-top: 1px solid #3b3733; }
    p { margin: 0 0 4px; white-space: pre-wrap; overflow-wrap: anywhere; }
    b { color: var(--accent); }
    pre, .place { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
    pre { margin: 8px 0 4px; padding: 8px 0; border-radius: 6px; background: #131211; overflow-x: auto; }`;
  const PAGE_STATUS = { stale: 'The last good page is behind this.', none: '', fresh: 'This page is up to date.' };

  // Strings become text nodes, so nothing from a site is ever read as markup.
  function element(name, properties, ...children) {
    const made = Object.assign(document.createElementNS('http://www.w3.org/1999/xhtml', name), properties);
    made.append(...children.filter(Boolean));
    return made;
  }

  /** Reads, or first writes, a value that lasts over a reload. Null where the page may not use storage. */
  function stored(name, value) {
    try {
      if (value !== undefined) sessionStorage.setItem(`pagekiln-${name}`, value);
      return sessionStorage.getItem(`pagekiln-${name}`);
    } catch {
      return null;
    }
  }

  function article({ severity, code, place, message, frame, notes }) {
    const label = [element('b', {}, severity), element('span', { className: 'code' }, ` [${code}]`)];
    return element(
      'article',
      { className: severity },
      element('p', { className: 'place' }, place && `${place}: `, ...label),
      element('p', {}, message),
      frame && element('pre', {}, frame),
      ...notes.map((note) => element('p', { className: 'note' }, note)),
    );
  }

  function panel({ site, summary, shown, more }, severity, onDismiss) {
    const title = site === 'fresh' ? `Pagekiln found ${summary}. ` : `The build failed with ${summary}. `;
    const heading = element('h2', {}, title, element('span', {}, PAGE_STATUS[site]));
    const rest = more > 0 && element('article', { className: 'note' }, `The terminal shows ${more} more.`);
    return element(
      'section',
      { className: severity, role: 'alert' },
      element('header', {}, heading, element('button', { onclick: onDismiss }, 'Dismiss')),
      element('div', { className: 'list', tabIndex: 0 }, ...shown.map(article), rest),
    );
  }

  let host;
  let dismiss;

  /** Errors open the panel; warnings, and whatever was dismissed, wait behind a badge. */
  function show(state, isOpen) {
    host?.remove();
    dismiss = undefined;
    const [first] = state.shown;
    const key = JSON.stringify(state.shown.map(({ code, message }) => [code, message]));
    if (!first) {
      if (stored('dismissed')) stored('dismissed', '');
      return;
    }
    isOpen ??= first.severity === 'error' && stored('dismissed') !== key;
    const close = () => {
      stored('dismissed', key);
      show(state, false);
    };
    if (isOpen) dismiss = close;
    const content = isOpen
      ? panel(state, first.severity, close)
      : element('button', { className: `badge ${first.severity}`, onclick: () => show(state, true) }, state.summary);
    const className = isOpen && state.site !== 'fresh' ? 'overlay blocking' : 'overlay';
    const overlay = element('div', { className, popover: 'manual' }, content);

    // A constructed style sheet is not subject to a Content-Security-Policy, as a style element would be.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    host = element('pagekiln-overlay', {});
    const shadow = host.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(overlay);
    document.documentElement.append(host);
    overlay.showPopover?.();
  }

  // A reload by hand asks the server for any build that its loop guard held back. A reload by this script must not, or
  // a component that changes the site in every build would keep the two going for ever. Frames share the storage of
  // their tab, so they stay out of this.
  const isTab = window === top;
  const isReload = performance.getEntriesByType('navigation')[0]?.type === 'reload';
  let isManualReload = isTab && isReload && stored('reloading') === 'no';
  if (isTab) stored('reloading', 'no');

  addEventListener('keydown', ({ key }) => key === 'Escape' && dismiss?.());
  const connection = new Worker(new URL('socket.js', script.src));
  connection.onmessage = ({ data: state }) => {
    if (isManualReload) connection.postMessage('manual reload');
    isManualReload = false;
    if (state.version === version) {
      show(state);
    } else {
      if (isTab) stored('reloading', 'yes');
      location.reload();
    }
  };
})();
