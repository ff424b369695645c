// Conveniences only: every page works without this file.
(() => {
  const root = document.documentElement;
  const STORED_SCHEME = 'pagekiln-scheme';

  /** A browser may refuse storage. The choice then lasts for one page. */
  function withStorage(use) {
    try {
      return use(localStorage);
    } catch {
      return null;
    }
  }

  function button(className, label, onClick) {
    const made = Object.assign(document.createElement('button'), { className: `pk-button ${className}` });
    made.setAttribute('aria-label', label);
    made.addEventListener('click', () => onClick(made));
    return made;
  }

  function addSchemeButton() {
    const toggle = () => {
      const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
      const scheme = (root.dataset.scheme ?? system) === 'dark' ? 'light' : 'dark';
      root.dataset.scheme = scheme;
      withStorage((storage) =>
        scheme === system ? storage.removeItem(STORED_SCHEME) : storage.setItem(STORED_SCHEME, scheme),
      );
    };
    const header = document.querySelector('.pk-header');
    header?.insertBefore(
      button('pk-scheme', document.body.dataset.switchScheme || 'Switch between light and dark', toggle),
      header.querySelector('.pk-open-toc'),
    );
  }

  function element(name, className) {
    return Object.assign(document.createElement(name), { className });
  }

  /** A page that is served without HTTPS, as when a phone opens a preview, has only the older way to the clipboard. */
  async function copyText(text) {
    if (navigator.clipboard) return navigator.clipboard.writeText(text);
    const supply = (event) => {
      event.clipboardData.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', supply);
    const isCopied = document.execCommand('copy');
    document.removeEventListener('copy', supply);
    if (!isCopied) throw new Error('The browser refused to copy.');
  }

  /** Line numbers are drawn by the style sheet, so they are not in the text. Lines marked as removed are left out. */
  function codeIn(pre) {
    const copy = pre.cloneNode(true);
    for (const line of copy.querySelectorAll('.pk-removed')) line.remove();
    return copy.textContent.replace(/\n$/, '');
  }

  function addCopyButtons() {
    const blocks = document.querySelectorAll('.pk-prose pre:has(> code)');
    if (blocks.length === 0) return;
    const label = document.body.dataset.copy || 'Copy the code';
    const status = element('div', 'pk-copy-status');
    status.setAttribute('aria-live', 'polite');
    document.body.append(status);
    for (const pre of blocks) {
      const copy = async (pressed) => {
        await copyText(codeIn(pre));
        status.textContent = document.body.dataset.copied || 'Copied';
        pressed.classList.add('pk-copied');
        setTimeout(() => {
          status.textContent = '';
          pressed.classList.remove('pk-copied');
        }, 1500);
      };
      const frame = element('div', 'pk-code');
      pre.replaceWith(frame);
      frame.append(pre, button('pk-copy', label, copy));
    }
  }

  /** Follows the tabs pattern of the ARIA Authoring Practices: one stop for the Tab key, and arrows between the tabs. */
  function addTabList(group, groupIndex) {
    const panels = [...group.querySelectorAll(':scope > .pk-tab')];
    if (panels.length === 0) return;
    const list = element('div', 'pk-tab-list');
    list.setAttribute('role', 'tablist');
    const select = (chosen) => {
      for (const [index, tab] of tabs.entries()) {
        tab.setAttribute('aria-selected', index === chosen);
        tab.tabIndex = index === chosen ? 0 : -1;
        panels[index].classList.toggle('pk-inactive', index !== chosen);
      }
    };
    const tabs = panels.map((panel, index) => {
      const tab = Object.assign(element('button', ''), { type: 'button', id: `pagekiln:tab:${groupIndex}:${index}` });
      tab.textContent = panel.querySelector('.pk-tab-title').textContent;
      panel.id = `${tab.id}:panel`;
      // A panel of code has a stop for the Tab key already.
      if (!panel.querySelector(':scope > .pk-tab-title + .pk-code')) panel.tabIndex = 0;
      tab.setAttribute('role', 'tab');
      tab.setAttribute('aria-controls', panel.id);
      panel.setAttribute('role', 'tabpanel');
      panel.setAttribute('aria-labelledby', tab.id);
      tab.addEventListener('click', () => select(index));
      return tab;
    });
    list.addEventListener('keydown', (event) => {
      const current = tabs.indexOf(event.target);
      const step = getComputedStyle(list).direction === 'rtl' ? -1 : 1;
      const next = { ArrowRight: current + step, ArrowLeft: current - step, Home: 0, End: -1 }[event.key];
      if (next === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      const tab = tabs.at(next % tabs.length);
      tab.focus();
      tab.click();
    });
    list.append(...tabs);
    panels[0].before(list);
    select(0);
  }

  /** A link may lead to a heading in a tab that is not shown. */
  function showLinkedTab() {
    const target = [...document.querySelectorAll('.pk-inactive [id]')].find(({ id }) =>
      [id, encodeURI(id)].includes(location.hash.slice(1)),
    );
    if (!target) return;
    for (let panel; (panel = target.closest('.pk-inactive'));) {
      document.getElementById(panel.getAttribute('aria-labelledby')).click();
    }
    target.scrollIntoView();
  }

  function addTabs() {
    document.querySelectorAll('.pk-tabs').forEach(addTabList);
    addEventListener('hashchange', showLinkedTab);
    showLinkedTab();
  }

  function addHeadingLinks() {
    for (const heading of document.querySelectorAll('.pk-prose :is(h2, h3, h4, h5, h6)[id]:not(summary *, a *)')) {
      const link = Object.assign(document.createElement('a'), { className: 'pk-anchor', href: `#${heading.id}` });
      link.setAttribute('aria-label', document.body.dataset.sectionLink || 'Link to this section');
      heading.append(link);
    }
  }

  function followReader() {
    const toc = document.querySelector('.pk-toc');
    if (!toc) return;
    toc.addEventListener('click', ({ target }) => target.closest('a') && toc.togglePopover?.(false));
    const entries = [...toc.querySelectorAll('a')].map((link) => [
      link,
      document.getElementById(link.getAttribute('href').slice(1)),
    ]);
    let marked;
    const mark = () => {
      const [link] =
        entries.findLast(([, heading]) => heading?.offsetParent && heading.getBoundingClientRect().top < 120) ?? [];
      marked?.removeAttribute('aria-current');
      (marked = link)?.setAttribute('aria-current', 'location');
    };
    addEventListener('scroll', mark, { passive: true });
    mark();
  }

  function showCurrentPage() {
    const menu = document.querySelector('.pk-menu');
    const current = menu?.querySelector('[aria-current]');
    if (!current) return;
    const reveal = () => {
      if (current.offsetTop > menu.clientHeight * 0.8) menu.scrollTop = current.offsetTop - menu.clientHeight / 2;
    };
    menu.addEventListener('toggle', reveal);
    reveal();
  }

  // Before the first paint, so that the page does not flash.
  const stored = withStorage((storage) => storage.getItem(STORED_SCHEME));
  if (stored) root.dataset.scheme = stored;

  addEventListener('DOMContentLoaded', () => {
    addSchemeButton();
    addCopyButtons();
    addTabs();
    addHeadingLinks();
    followReader();
    showCurrentPage();
  });
})();
