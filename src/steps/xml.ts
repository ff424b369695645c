import { unmapped } from '../diagnostics/mapped-text.js';
import type { Output } from '../engine/contract/format.js';
import { escapeHtml } from '../languages/html/text.js';

/** XML has no way to write most control characters, so they become spaces. */
export function escapeXml(text = ''): string {
  return escapeHtml(text.toWellFormed().replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' '));
}

export function xmlFile(path: string, root: string, namespace: string, content: string): Output {
  const text = `<?xml version="1.0" encoding="utf-8"?>\n<${root} xmlns="${namespace}">\n${content}</${root}>\n`;
  return { path, content: unmapped(text) };
}
