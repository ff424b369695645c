/** A name for a file or a URL. `C`, `C++` and `C#` stay apart. */
export function slugify(text: string): string {
  return text
    .normalize('NFC')
    .toLowerCase()
    .replace(/(?<=[\p{L}+])\+(?![\p{L}\p{N}])/gu, '-plus')
    .replace(/(?<=\p{L})#/gu, '-sharp')
    .replace(/['’]/g, '')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
}
