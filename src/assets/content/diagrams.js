// Draws the page's Mermaid diagrams. Each stays a block of code until it is drawn, and for good if it does not parse.
(() => {
  /** A wide diagram shrinks to this share of its size. Below that its words could not be read, so it scrolls. */
  const LEAST_SCALE = 0.6;
  const library = new URL('mermaid.js', document.currentScript.src);
  const diagrams = [...document.querySelectorAll('.pk-diagram')];
  let drawnAs;
  let count = 0;

  /** Light text means a dark page. That holds for the theme's switch, and for a layout with colours of its own. */
  function isDark() {
    const canvas = document.createElement('canvas').getContext('2d');
    canvas.fillStyle = getComputedStyle(diagrams[0]).color;
    canvas.fillRect(0, 0, 1, 1);
    const [red, green, blue] = canvas.getImageData(0, 0, 1, 1).data;
    return red + green + blue > 3 * 128;
  }

  async function draw(diagram) {
    const source = diagram.querySelector('code').textContent;
    const { svg } = await window.mermaid.render(`pk-drawing-${++count}`, source);
    const drawing = Object.assign(document.createElement('div'), { className: 'pk-drawing', tabIndex: 0 });
    drawing.dataset.theme = drawnAs;
    drawing.innerHTML = svg;
    const picture = drawing.querySelector('svg');
    picture.style.minWidth = `${LEAST_SCALE * picture.viewBox.baseVal.width}px`;
    diagram.querySelector('.pk-drawing')?.remove();
    diagram.append(drawing);
  }

  async function drawAll() {
    const theme = isDark() ? 'dark' : 'default';
    if (theme === drawnAs) return;
    const isFirst = drawnAs === undefined;
    drawnAs = theme;
    const { fontFamily } = getComputedStyle(diagrams[0]);
    window.mermaid.initialize({
      startOnLoad: false,
      securityLevel: 'strict',
      suppressErrorRendering: true,
      theme,
      fontFamily,
      // The dark theme's own ground for the labels of arrows has too little contrast with their text.
      themeVariables: theme === 'dark' ? { fontFamily, edgeLabelBackground: '#333' } : { fontFamily },
    });
    // Drawings differ in height from their source, which would move the section that the reader came for.
    const target = isFirst ? document.querySelector(':target') : null;
    const top = target?.getBoundingClientRect().top;
    for (const diagram of diagrams) await draw(diagram).catch((error) => console.warn(error));
    if (top >= 0 && top < innerHeight / 4) target.scrollIntoView();
  }

  let queue = new Promise((resolve) => {
    document.head.append(Object.assign(document.createElement('script'), { src: library, onload: resolve }));
  });
  const update = () => (queue = queue.then(drawAll));
  update();
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', update);
  new MutationObserver(update).observe(document.documentElement, { attributes: true });
})();
