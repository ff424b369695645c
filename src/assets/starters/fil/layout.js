export const layout = ({ title, html }) => `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · My site</title>
  <link rel="stylesheet" href="/style.css">
</head>
<body>
  <header>
    <a href="/index.html">My site</a>
    <nav>
      <a href="/writing.html">Writing</a>
      <a href="/publishing.html">Publishing</a>
    </nav>
  </header>
  <main>
${html}
  </main>
  <footer>Built with Pagekiln.</footer>
</body>
</html>
`;
