// This folder holds the colours of Pygments' styles in a compact form, and this file prints them as CSS.
import { DARK_STYLES } from './dark.js';
import { LIGHT_STYLES } from './light.js';
import type { Style } from './style.js';
import { TOKEN_TYPES } from './token-types.js';

const STYLES: ReadonlyMap<string, Style> = new Map(Object.entries({ ...LIGHT_STYLES, ...DARK_STYLES }));
const DEFAULT_MARKED_LINE = '#ffffcc';
const DEFAULT_LINE_NUMBERS = ['inherit', 'transparent', '#000000', '#ffffc0'] as const;

function declaration(feature: string): string {
  if (feature === 'bold') return 'font-weight: bold';
  if (feature === 'italic') return 'font-style: italic';
  if (feature === 'underline') return 'text-decoration: underline';
  const [part, digits = ''] = feature.split('#');
  const color = /^[\da-f]+$/i.test(digits) ? `#${digits}` : digits;
  if (part === 'bg') return `background-color: ${color}`;
  return part === 'border' ? `border: 1px solid ${color}` : `color: ${color}`;
}

function declarationsByClass({ tokens }: Style): Map<string, string> {
  const byClass = new Map<string, string>();
  for (const entry of tokens.trim().split(/\s+/)) {
    const [classes = '', look = ''] = entry.split('=');
    for (const name of classes.split(',')) byClass.set(name, look && look.split(',').map(declaration).join('; '));
  }
  return byClass;
}

function lineNumberRules({ lineNumbers }: Style): string[] {
  const [color, background, specialColor, specialBackground] = lineNumbers ?? DEFAULT_LINE_NUMBERS;
  const padding = 'padding-left: 5px; padding-right: 5px;';
  const normal = `{ color: ${color}; background-color: ${background}; ${padding} }`;
  const special = `{ color: ${specialColor}; background-color: ${specialBackground}; ${padding} }`;
  return [
    `td.linenos .normal ${normal}`,
    `span.linenos ${normal}`,
    `td.linenos .special ${special}`,
    `span.linenos.special ${special}`,
  ];
}

/** Every style's name, sorted, for suggestions. */
export function styleNames(): string[] {
  return Array.from(STYLES.keys()).sort();
}

/**
 * The style sheet that Pygments' `get_style_defs(prefix)` gives, or undefined for an unknown style. With a `prefix`
 * such as `.highlight`, the token rules apply only inside it, and it gets the style's background.
 */
export function styleCss(name = 'default', prefix = ''): string | undefined {
  const style = STYLES.get(name);
  if (!style) return undefined;
  const own = declarationsByClass(style);
  const text = own.get('text') ?? '';
  const scope = prefix && `${prefix} `;

  const rules = ['pre { line-height: 125%; }', ...lineNumberRules(style)];
  rules.push(`${scope}.hll { background-color: ${style.markedLine ?? DEFAULT_MARKED_LINE} }`);
  if (prefix) rules.push(`${scope}{ background: ${style.background};${text && ` ${text}`} }`);
  const byType = new Map<string, string>();
  for (const [tokenClass, type] of Object.entries(TOKEN_TYPES)) {
    const declarations = own.get(tokenClass) ?? byType.get(type.replace(/\.?\w+$/, '')) ?? text;
    byType.set(type, declarations);
    if (declarations) rules.push(`${scope}.${tokenClass} { ${declarations} } /* ${type} */`);
  }
  return rules.join('\n');
}
