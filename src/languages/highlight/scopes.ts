import core, { type Highlighter } from './core.js';
import { EMBEDDED, type GrammarName, GRAMMARS } from './grammars.js';

/** A range of the text that highlight.js has given a name. Scopes nest. */
export interface Scope {
  /** Such as `title.function`; empty for the whole text of a language. */
  readonly name: string;
  readonly grammar: GrammarName;
  readonly parent?: Scope;
  /** The offset at which the scope opens. */
  readonly start: number;
}

export interface ScopedText {
  readonly text: string;
  readonly start: number;
  /** The innermost scope. */
  readonly scope: Scope;
}

const PIECE = /<span class="([^"]*)">|<\/span>|[^<]+/g;
const EMBEDDED_PREFIX = 'language-';
const REFERENCES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', '#x27': "'" };

const highlighters = new Map<GrammarName, Highlighter>();

/** A grammar's result depends on which others are registered beside it, so each has an instance of its own. */
function highlighterFor(grammar: GrammarName): Highlighter {
  let highlighter = highlighters.get(grammar);
  if (highlighter) return highlighter;
  highlighter = core.newInstance();
  highlighter.configure({ classPrefix: '' });
  const needed = new Set([grammar]);
  for (const name of needed) {
    highlighter.registerLanguage(name.toLowerCase(), GRAMMARS[name]);
    for (const embedded of EMBEDDED[name] ?? []) needed.add(embedded);
  }
  highlighters.set(grammar, highlighter);
  return highlighter;
}

function innerScope(classes: string, parent: Scope, start: number): Scope {
  const embedded = classes.startsWith(EMBEDDED_PREFIX) ? classes.slice(EMBEDDED_PREFIX.length) : undefined;
  if (embedded === undefined) {
    return { name: classes.replace(/ (\S+?)_+(?= |$)/g, '.$1'), grammar: parent.grammar, parent, start };
  }
  return { name: '', grammar: embedded in GRAMMARS ? (embedded as GrammarName) : parent.grammar, parent, start };
}

/** Reads the scopes back from the HTML, which is the only result that highlight.js keeps stable. */
export function scopedTexts(source: string, grammar: GrammarName): ScopedText[] {
  const { value } = highlighterFor(grammar).highlight(source, { language: grammar, ignoreIllegals: true });
  const parts: ScopedText[] = [];
  let scope: Scope = { name: '', grammar, start: 0 };
  let start = 0;
  for (const [piece, classes] of value.matchAll(PIECE)) {
    if (classes !== undefined) scope = innerScope(classes, scope, start);
    else if (piece === '</span>') scope = scope.parent ?? scope;
    else {
      const text = piece.replace(/&([^;]+);/g, (reference, name: string) => REFERENCES[name] ?? reference);
      parts.push({ text, start, scope });
      start += text.length;
    }
  }
  return parts;
}
