// The Markdown reader and pandoc both leave a formula as TeX in a `<span class="math">`. Typesetting works on that HTML,
// after titles, summaries and ids have been taken from it, so none of those depends on the MathML.
import { decodeHTML } from 'entities/decode';
import type { Edit } from '../../diagnostics/edits.js';
import type { Tex } from './mathml.js';

export interface FormulaFault extends Tex {
  readonly reason: string;
}

/** Pandoc may wrap the line inside the tag. */
const FORMULA = /<span\sclass="math (?:inline">\$([^<]+)\$|display">\$\$([^<]+)\$\$)<\/span>/g;
/** A layout that loads one of these expects the TeX, and may give it macros that Temml does not know. */
const OWN_TYPESETTER = /<script\s[^<>]*src=["']?[^<>"'\s]*(?:mathjax|katex)/i;
/** An inline formula with more characters than this may not fit a phone, and MathML does not wrap. */
const WIDE = 24;

function isWide(mathml: string): boolean {
  const shown = mathml.replace(/<annotation [^<]*|<[^<>]*>/g, '');
  return Array.from(decodeHTML(shown)).length > WIDE;
}

/** Whether `typeset` has put a formula into this HTML. */
export function hasMathml(html: string): boolean {
  return html.includes(' data-pk-math><math');
}

/** The edits that turn the formulas of a page into MathML. One that has a fault gets no edit, and so shows as TeX. */
export async function typeset(html: string): Promise<{ edits: Edit[]; faults: FormulaFault[] }> {
  const formulas = Array.from(html.matchAll(FORMULA), ({ 0: whole, 1: inline, 2: display, index }) => ({
    tex: decodeHTML(display ?? inline ?? ''),
    isDisplay: display !== undefined,
    from: index,
    to: index + whole.length,
  }));
  const edits: Edit[] = [];
  const faults: FormulaFault[] = [];
  if (formulas.length === 0 || OWN_TYPESETTER.test(html)) return { edits, faults };

  const conversions = (await import('./mathml.js')).toMathml(formulas);
  for (const [index, conversion] of conversions.entries()) {
    const { tex, isDisplay, from, to } = formulas[index] as (typeof formulas)[number];
    if ('fault' in conversion) {
      faults.push({ tex, isDisplay, reason: conversion.fault });
      continue;
    }
    // What may scroll has to be reachable by keyboard.
    const focus = isDisplay || isWide(conversion.mathml) ? ' tabindex="0"' : '';
    const opening = `<span class="math ${isDisplay ? 'display' : 'inline'}"${focus} data-pk-math>`;
    edits.push({ from, to, text: `${opening}${conversion.mathml}</span>` });
  }
  return { edits, faults };
}
