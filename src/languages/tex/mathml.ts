// This folder turns the formulas of a page into MathML. formulas.ts finds them in the page's HTML, and this file has
// Temml convert them. It is imported only for a page that has a formula.
import temml from 'temml';
import { withinSeconds } from '../../system/time-limit.js';
import { escapeHtml } from '../html/text.js';

export interface Tex {
  readonly tex: string;
  readonly isDisplay: boolean;
}

/** A `<math>` element, or the reason why there is none. */
export type Conversion = { readonly mathml: string } | { readonly fault: string };

type Macros = Record<string, unknown>;

const MAX_TEX_LENGTH = 20_000;
const MAX_MATHML_LENGTH = 500_000;
/** Temml counts expansions, but a macro can double its argument in each one. So a page also has a time limit. */
const SECONDS_PER_PAGE = 2;
const SECONDS_PER_FORMULA = 0.002;
const TOO_LARGE = 'It is too large, or nests too deeply';

const OPTIONS = { throwOnError: true, trust: false, maxExpand: 2000, maxSize: [100, 1000] as [number, number] };
const DEFINES = /\\(?:(?:re)?newcommand|def|let)(?![a-z])/i;
const NEW_COMMAND = /\\(?:re)?newcommand\*?\s*(?:\{\s*(\\[a-z]+)\s*\}|(\\[a-z]+))/gi;
const NEW_OPERATOR = /\\DeclareMathOperator(\*?)\s*\{(\\[a-zA-Z]+)\}\s*\{((?:[^{}]|\{[^{}]*\})*)\}/g;

const refused = (name: string) => (): never => {
  throw new Error(`${name} is not supported`);
};

/** What every page starts with. */
function initialMacros(): Macros {
  return {
    '\\mbox': '\\text{#1}',
    // Temml needs a script in the browser to fill in a reference, and would leave an empty link. A label would be an id.
    '\\label': '\\@firstoftwo{}{#1}',
    '\\ref': refused('\\ref'),
    '\\eqref': refused('\\eqref'),
    // These can fill the memory before the time is up.
    '\\edef': refused('\\edef'),
    '\\xdef': refused('\\xdef'),
  };
}

/** As in MathJax, which GitHub uses, a definition holds whether or not the name is taken. Temml takes many, like `\R`. */
function withLenientDefinitions(tex: string): string {
  return tex
    .replace(NEW_OPERATOR, '\\newcommand{$2}{\\operatorname$1{$3}}')
    .replace(NEW_COMMAND, '\\providecommand{$1$2}{}\\renewcommand{$1$2}');
}

/** LaTeX ignores a line break in a displayed formula, unless an environment holds it. Its author meant it all the same. */
function withLineBreaks(tex: string): string {
  return tex.includes('\\\\') && !/\\(?:begin|tag)\b/.test(tex) ? `\\begin{gathered}${tex}\n\\end{gathered}` : tex;
}

/** The macros that a formula defines, for the formulas after it. */
function definitionsIn(tex: string): Macros {
  try {
    return DEFINES.test(tex) ? (temml.definePreamble(tex, OPTIONS) as Macros) : {};
  } catch {
    // Temml reads a preamble without the page's macros, so it fails on a formula that also uses one.
    return {};
  }
}

function reasonOf(thrown: unknown): string {
  if (thrown instanceof RangeError) return TOO_LARGE;
  if (thrown instanceof TypeError || !(thrown instanceof Error)) return 'It is not valid TeX';
  if (thrown.message.includes('Too many expansions')) return 'Its macros expand too often';
  // Temml ends its message with an excerpt, underlined with combining characters.
  return thrown.message.replace(/ at (?:position \d+|end of input):[^]*/, '').trim();
}

function convert({ tex, isDisplay }: Tex, macros: Macros): Conversion {
  if (tex.length > MAX_TEX_LENGTH) return { fault: TOO_LARGE };
  const lenient = withLenientDefinitions(tex);
  try {
    const mathml = temml.renderToString(isDisplay ? withLineBreaks(lenient) : lenient, {
      ...OPTIONS,
      displayMode: isDisplay,
      annotate: true,
      macros,
    });
    if (mathml.length > MAX_MATHML_LENGTH) return { fault: TOO_LARGE };
    Object.assign(macros, definitionsIn(lenient));
    // The annotation is to hold what the author wrote.
    return { mathml: mathml.replace(/(?<=<annotation [^<>]*>)[^<]*/, () => escapeHtml(tex.trim())) };
  } catch (thrown) {
    return { fault: reasonOf(thrown) };
  }
}

/** Converts the formulas of one page, in order, since each may use the macros of those before it. */
export function toMathml(formulas: readonly Tex[]): Conversion[] {
  const fault = "The page's formulas take too long to convert. Look for a macro that repeats itself";
  return withinSeconds(
    SECONDS_PER_PAGE + SECONDS_PER_FORMULA * formulas.length,
    () => {
      const macros = initialMacros();
      return formulas.map((formula) => convert(formula, macros));
    },
    () => formulas.map(() => ({ fault })),
  );
}
