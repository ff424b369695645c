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
      button('pk-scheme', 'Switch between light and dark', toggle),
      header.querySelector('.pk-open-toc'),
    );
  }

  function addCopyButtons() {
    if (!navigator.clipboard) return;
    for (const pre of document.querySelectorAll('.pk-prose pre:has(> code)')) {
      const frame = Object.assign(document.createElement('div'), { className: 'pk-code' });
      const copy = async (pressed) => {
        await navigator.clipboard.writeText(pre.textContent.replace(/\n$/, ''));
        pressed.setAttribute('aria-label', 'Copied');
        setTimeout(() => pressed.setAttribute('aria-label', 'Copy the code'), 1500);
      };
      pre.replaceWith(frame);
      frame.append(pre, button('pk-copy', 'Copy the code', copy));
    }
  }

  function addHeadingLinks() {
    for (const heading of document.querySelectorAll('.pk-prose :is(h2, h3, h4, h5, h6)[id]:not(summary *, a *)')) {
      const link = Object.assign(document.createElement('a'), { className: 'pk-anchor', href: `#${heading.id}` });
      link.setAttribute('aria-label', 'Link to this section');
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
      const [link] = entries.findLast(([, heading]) => heading?.getBoundingClientRect().top < 120) ?? [];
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
    addHeadingLinks();
    followReader();
    showCurrentPage();
  });
})();
