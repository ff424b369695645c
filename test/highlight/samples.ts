/**
 * Code by Pygments alias, with the pieces of it that have to land in the same family of classes as in Pygments.
 * The first occurrence of each piece counts.
 */
export const SAMPLES = {
  python: [
    'import os\n\n@cached\nclass Tide(Base):\n    """Doc."""\n    def rise(self, h=0x1F):\n        # metres\n        return len(f"{h} up") * 2.5 or None\n',
    [
      'import',
      '@cached',
      'class',
      'Tide',
      'Doc.',
      'def',
      'rise',
      '0x1F',
      '# metres',
      'return',
      'len',
      'up',
      '*',
      '2.5',
      'None',
    ],
  ],
  js: [
    '// note\nfunction rise(h) {\n  const s = `up ${h}` + "low";\n  /* block */\n  return /a+b/.test(s) ? 12 : null;\n}\n',
    ['// note', 'function', 'rise', 'const', 'up', '"low"', '/* block */', 'return', '/a+b/', '12', 'null', ';'],
  ],
  ts: [
    'interface Tide { h: number }\n// note\nexport const name: string = "low" + 42;\n',
    ['interface', 'number', '// note', 'export', '"low"', '42'],
  ],
  c: [
    '#include <stdio.h>\n/* block */\nint rise(char *s) {\n  if (s[0] == \'x\') puts("low"); // note\n  return 42;\n}\n',
    ['include', '<stdio.h>', '/* block */', 'int', 'rise', 'if', '==', "'x'", '"low"', '// note', 'return', '42'],
  ],
  cpp: [
    '// note\nclass Tide {};\ndouble rise(int h) { auto s = "low"; return 2.5; }\n',
    ['// note', 'class', 'Tide', 'double', 'rise', '"low"', 'return', '2.5'],
  ],
  java: [
    '// note\npublic class Tide {\n  @Override\n  public int rise(String s) { s = "low"; return 42; }\n}\n',
    ['// note', 'public', 'class', 'Tide', '@Override', 'int', 'rise', '"low"', 'return', '42'],
  ],
  csharp: [
    '// note\nclass Tide {\n  public int Rise() { var s = "low"; return 42; }\n}\n',
    ['// note', 'class', 'Tide', 'public', 'int', 'Rise', '"low"', '42'],
  ],
  go: [
    'package main\n// note\nfunc rise(h int) string {\n\th = 42\n\treturn "low"\n}\n',
    ['package', '// note', 'func', 'rise', 'int', '42', 'return', '"low"'],
  ],
  rust: [
    '// note\nfn rise(h: u32) -> u32 {\n    let s = "low";\n    h + 42\n}\n',
    ['// note', 'fn', 'rise', 'u32', 'let', '"low"', '42'],
  ],
  ruby: [
    '# note\nclass Tide\n  def rise(h)\n    @up = "low" * 42 if :sym\n  end\nend\n',
    ['# note', 'class', 'Tide', 'def', 'rise', '@up', '"low"', '42', ':sym', 'end'],
  ],
  perl: [
    '# note\nsub rise {\n  my $h = 42;\n  return "low";\n}\n',
    ['# note', 'sub', 'rise', 'my', '$h', '42', 'return', '"low"'],
  ],
  php: [
    '<?php\n// note\nfunction rise($h) { return "low" . 42; }\n',
    ['<?php', '// note', 'function', 'rise', '$h', 'return', '"low"', '42'],
  ],
  bash: [
    '#!/bin/sh\n# note\nif true; then\n  echo "low" $HOME\nfi\n',
    ['#!/bin/sh', '# note', 'if', 'then', 'echo', '"low"', '$HOME', 'fi'],
  ],
  console: ['$ echo "low"\nresult\n', ['$', 'echo', '"low"', 'result']],
  kotlin: [
    '// note\nfun rise(h: Int) { val s = "low"; return 42 }\n',
    ['// note', 'fun', 'rise', 'val', '"low"', '42'],
  ],
  swift: ['// note\nfunc rise() { let s = "low"; return 42 }\n', ['// note', 'func', 'rise', 'let', '"low"', '42']],
  lua: [
    '-- note\nfunction rise(h)\n  return "low", 42\nend\n',
    ['-- note', 'function', 'rise', 'return', '"low"', '42'],
  ],
  sql: ["-- note\nSELECT h FROM tides WHERE port = 'low' AND h > 42;\n", ['-- note', 'SELECT', 'FROM', "'low'", '42']],
  css: [
    '/* note */\np.tide { top: 42px; content: "low" }\n',
    ['/* note */', 'p', 'tide', 'top', '42', 'px', '"low"', '{'],
  ],
  html: [
    '<!-- note -->\n<div class="low">&amp; text</div>\n<script>var h = 42;</script>\n<style>p { top: 7px }</style>\n',
    ['<!-- note -->', 'div', 'class', '"low"', '&amp;', 'text', 'var', '42', 'top', '7'],
  ],
  json: ['{"port": "low", "h": 42, "up": true}\n', ['"port"', '"low"', '42', 'true', '{']],
  yaml: ['# note\nport: "low"\nname: Oban\n', ['# note', 'Oban', 'port', '"low"']],
  ini: ['; note\n[tide]\nport = "low"\n', ['; note', '[tide]', 'port', '"low"']],
  diff: ['@@ -1 +1 @@\n-ebb\n+flood\n', ['@@', '-ebb', '+flood']],
};
