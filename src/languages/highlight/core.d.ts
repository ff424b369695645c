// The part of highlight.js that is used. Its own types would add the browser's globals to the whole program.

export interface Highlighter {
  newInstance(): Highlighter;
  configure(options: { classPrefix: string }): void;
  registerLanguage(name: string, grammar: unknown): void;
  highlight(text: string, options: { language: string; ignoreIllegals: boolean }): { value: string };
}

declare const core: Highlighter;
export default core;
