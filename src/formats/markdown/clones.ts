// A page with `clone` in its front matter stands for one page for each row of some data.
import { caught, type Diagnostic, diagnostic, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { locationAt } from '../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { standingSuspicions, Suspicions } from '../../engine/dependencies/suspicions.js';
import { renderOptions } from '../../engine/sources/templates.js';
import { compileTemplate, fromData, renderTemplate, type Template } from '../../languages/jinja/index.js';
import { dataNames, findData, readData } from '../../site/data/data.js';
import { dataOf, entriesOf, type Field, itemsOf, placeOf, stringsOf, textOf } from '../../site/data/fields.js';
import type { PageSource } from '../../site/model.js';
import { FILTERS } from '../../site/theme/filters.js';
import { joinPath, parentPath } from '../../system/files/paths.js';

const SHAPE = 'Write clone: {data: people, path: "{{ row.name|slugify }}"}.';
/** Stands in a filled-in path where a `{{ }}` printed nothing. No file name can hold it. */
const GAP = '\0';
/** Nothing at all, a part of the path that is empty or hidden or leads upwards, or a line break. */
const NO_PAGE = /^\/?$|\/\/|(?:^|\/)\.|\p{Cc}/u;

/** `team.people` is `team/people.csv`, or the key `people` of `team.yaml`. */
function rowsOf(name: Field, context: Context): readonly Field[] {
  const written = textOf(name) ?? '';
  let folder = '';
  let field: Field | undefined;
  for (const part of written.replace(/\.(?:jsonc?|ya?ml|[ct]sv)$/, '').split(/[./]/)) {
    const entry = field ? undefined : findData(context, folder, part);
    if (entry?.isFolder) {
      folder = joinPath(folder, part);
      continue;
    }
    const found = entry ? readData(context, entry.path) : entriesOf(field)?.get(part);
    if (!found) {
      const names = field ? entriesOf(field) : dataNames(context, folder);
      const way = didYouMean(part, names?.keys() ?? []) || ' Add it to _data/.';
      fail('invalid-clone', `There is no data ${quote(written)}.${way}`, placeOf(name));
    }
    field = found;
  }
  return (
    itemsOf(field) ??
    fail('invalid-clone', `The data ${quote(written)} is not a list. Name a list of rows.`, placeOf(name))
  );
}

/** A string is compiled on its own, so a finding in it is moved to where that text stands in the front matter. */
function placeInField(finding: Diagnostic, field: Field): Diagnostic {
  const { source, offset, value } = field;
  const line = (value as string).split('\n')[(finding.line ?? 1) - 1] ?? '';
  const word = /^[^\s'"\\]+/.exec(line.slice((finding.column ?? 1) - 1))?.[0];
  const found = word === undefined ? -1 : source.text.indexOf(word, offset);
  return { ...finding, ...locationAt(source, Math.max(found, offset)), chain: undefined };
}

/** A row in which a key without a value is empty text, and so does not print as "None". */
function withoutNulls(row: Field): Field {
  const entries = entriesOf(row);
  if (!entries) return row.value === null ? { ...row, value: '' } : row;
  return { ...row, value: new Map(Array.from(entries, ([key, field]) => [key, withoutNulls(field)])) };
}

/** Fills `{{ row.name }}` into the strings of front matter. */
class FrontMatterFiller {
  readonly #templates = new Map<Field, Template>();
  readonly #warnings: Diagnostic[] = [];
  /** A plan sees every row, so it reaches its own verdict on the names. */
  readonly #suspicions = new Suspicions();

  constructor(private readonly context: Context) {}

  fill(field: Field, row: Field): Field {
    const { value, source, offset } = field;
    const [items, entries] = [itemsOf(field), entriesOf(field)];
    if (items) return { ...field, value: items.map((item) => this.fill(item, row)) };
    if (entries && source.text.startsWith('{{', offset)) {
      fail('invalid-clone', 'YAML reads "{{" as the start of a mapping. Put quotes round this value.', placeOf(field));
    }
    if (entries) {
      return { ...field, value: new Map(Array.from(entries, ([key, item]) => [key, this.fill(item, row)])) };
    }
    if (typeof value !== 'string' || !/\{[{%]/.test(value)) return field;
    return { source: row.source, offset: row.offset, value: this.render(field, row) };
  }

  /** `field` is a string. `gap` is printed in place of an empty value. */
  render(field: Field, row: Field, gap?: string): string {
    const { path } = field.source;
    try {
      const template = this.#templates.get(field) ?? compileTemplate({ path, text: textOf(field) ?? '' });
      this.#templates.set(field, template);
      return renderTemplate(template, {
        ...renderOptions(this.context, path),
        report: (warning) => this.#warnings.push(placeInField(warning, field)),
        suspicions: {
          suspect: (file, name, finding) => this.#suspicions.suspect(file, name, placeInField(finding, field)),
          clearSuspicion: (file, name) => this.#suspicions.clearSuspicion(file, name),
        },
        variables: { row: fromData(dataOf(row)) },
        filters: FILTERS,
        warnsOfNone: true,
        gap,
      }).text;
    } catch (thrown) {
      throw new DiagnosticError({ ...placeInField(caught(thrown), field), related: [placeOf(row)] });
    }
  }

  /** What all renders so far have found, with the misspelt names first. */
  findings(): Diagnostic[] {
    return [...standingSuspicions([this.#suspicions.toRecord()]).flat(), ...this.#warnings];
  }
}

/** What is wrong with the path that a row got, if anything. `filled` still holds its gaps. */
function checkPath(filled: string, row: Field, pattern: Field): Diagnostic | undefined {
  const name = filled.replaceAll(GAP, '').trim();
  const finding = (code: 'invalid-clone' | 'doubtful-clone', rest: string): Diagnostic =>
    diagnostic(code, `This row gets the path ${quote(name)}, ${rest}`, placeOf(row), { related: [placeOf(pattern)] });
  const parts = filled.split('/');
  const isEmptied = (part: string): boolean => part.includes(GAP) && part.replaceAll(GAP, '').trim() === '';
  // An empty first part would move the page to the top of the site, and an empty last one onto its folder's index.
  if (NO_PAGE.test(name.replaceAll('\\', '/')) || parts.some(isEmptied)) {
    return finding('invalid-clone', 'which names no page of its own. Fill in the row, or change "path".');
  }
  if (parts.some((part) => /^\0+[-_ ]|[-_ ]\0+(?:$|[-_ .])/.test(part))) {
    return finding('doubtful-clone', 'in which a part is missing. Fill in the row, or change "path".');
  }
  if (/(?:^|\/)index$/i.test(name) && !/index/i.test(textOf(pattern) ?? '')) {
    const found = finding(
      'doubtful-clone',
      'and so becomes the index of that folder. Rename it, unless that is meant.',
    );
    return stringsOf(row).some(({ value }) => value === 'index') ? { ...found, severity: 'notice' } : found;
  }
  return undefined;
}

/** The path of each row. Every row that has none is reported, and the last of them ends the plan. */
function pathsOf(rows: readonly Field[], pattern: Field, context: Context): string[] {
  const filler = new FrontMatterFiller(context);
  const paths = rows.map((row) => filler.render(pattern, withoutNulls(row), GAP));
  const problems = rows.flatMap((row, index) => checkPath(paths[index] ?? '', row, pattern) ?? []);
  const invalid = problems.filter(({ code }) => code === 'invalid-clone');
  const findings = filler.findings();
  // When no row has the name that the path asks for, it is the path that needs editing.
  const cause = findings.find(({ code }) => code === 'undefined-printed');
  if (cause && invalid.length === rows.length) {
    const message = `No row gets a path. ${cause.message.replace(/ Nothing is printed.*/, '')}`;
    throw new DiagnosticError({ ...cause, ...diagnostic('invalid-clone', message) });
  }
  const last = invalid.at(-1);
  for (const finding of last ? problems : [...problems, ...findings]) if (finding !== last) context.report(finding);
  if (last) throw new DiagnosticError(last);
  return paths.map((path) => path.replaceAll(GAP, '').trim());
}

/** One page for each row of the data that `clone` names. */
export function clonesOf(page: PageSource, clone: Field, context: Context): PageSource[] {
  const [data, pattern] = ['data', 'path'].map((key) => entriesOf(clone)?.get(key));
  if (!textOf(data) || !textOf(pattern) || !data || !pattern) {
    return fail('invalid-clone', `"clone" needs "data" and "path". ${SHAPE}`, placeOf(clone));
  }
  for (const [key, field] of entriesOf(clone) ?? []) {
    if (field === data || field === pattern) continue;
    const message = `"clone" has no key ${quote(key)}, so every row gets a page. To leave rows out, set draft: "{{ row.hidden }}".`;
    context.report(diagnostic('ignored-value', message, placeOf(field), { subject: key }));
  }
  const rows = rowsOf(data, context);
  if (rows.length === 0) {
    const finding = diagnostic('doubtful-clone', 'This data has no rows, so no page is made.', placeOf(data));
    context.report({ ...finding, severity: 'notice' });
  }
  const names = pathsOf(rows, pattern, context);
  const filler = new FrontMatterFiller(context);
  const pages = rows.map((row, index) => {
    const file = (names[index] ?? '').replace(/\/$/, '/index').replace(/(?:\.html|\.md)?$/, '.html');
    const path = file.startsWith('/') ? file.slice(1) : joinPath(parentPath(page.body.source.path), file);
    const fields = new Map(page.fields);
    for (const [key, field] of page.fields) if (field !== clone) fields.set(key, filler.fill(field, row));
    // A column that marks the drafts is simply empty in the other rows.
    if (fields.get('draft')?.value === '') fields.delete('draft');
    return { path, body: page.body, fields, row };
  });
  for (const finding of filler.findings()) context.report(finding);
  return pages;
}
