import { caught, DiagnosticError, fail } from '../../diagnostics/diagnostic.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { renderOptions } from '../../engine/sources/templates.js';
import { compileTemplate, fromData, renderTemplate, type Template } from '../../languages/jinja/index.js';
import { joinPath, parentPath } from '../../system/files/paths.js';
import { FILTERS } from '../../site/theme/filters.js';
import { dataNames, readData } from '../../site/data/data.js';
import { dataOf, entriesOf, type Field, itemsOf, placeOf, textOf } from '../../site/data/fields.js';
import type { PageSource } from '../../site/model.js';

const SHAPE = 'Write clone: {data: people, path: "{{ row.name|slugify }}"}.';

/** `team.people` is `team/people.csv`, or the key `people` of `team.yaml`. */
function rowsOf(name: Field, context: Context): readonly Field[] {
  const written = textOf(name) ?? '';
  let folder = '';
  let field: Field | undefined;
  for (const part of written.replace(/\.(?:jsonc?|ya?ml|[ct]sv)$/, '').split(/[./]/)) {
    const names = field ? undefined : dataNames(context, folder);
    const entry = names?.get(part);
    const keys = entriesOf(field);
    if (entry?.isFolder) folder = joinPath(folder, part);
    else {
      const way = didYouMean(part, (names ?? keys)?.keys() ?? []) || ' Add it to _data/.';
      field =
        (entry ? readData(context, entry.path) : keys?.get(part)) ??
        fail('invalid-clone', `There is no data ${quote(written)}.${way}`, placeOf(name));
    }
  }
  return (
    itemsOf(field) ??
    fail('invalid-clone', `The data ${quote(written)} is not a list. Name a list of rows.`, placeOf(name))
  );
}

/** Fills `{{ row.name }}` into the strings of front matter. */
class Filler {
  readonly #templates = new Map<Field, Template>();

  constructor(private readonly context: Context) {}

  fill(field: Field, row: Field): Field {
    const { value } = field;
    const items = itemsOf(field);
    if (items) return { ...field, value: items.map((item) => this.fill(item, row)) };
    if (typeof value !== 'string' || !/\{[{%]/.test(value)) return field;
    try {
      const template = this.#templates.get(field) ?? compileTemplate({ path: field.source.path, text: value });
      this.#templates.set(field, template);
      const { text } = renderTemplate(template, {
        ...renderOptions(this.context, field.source.path),
        report: (warning) => this.context.report({ ...warning, ...placeOf(field) }),
        variables: { row: fromData(dataOf(row)) },
        filters: FILTERS,
      });
      return { source: row.source, offset: row.offset, value: text };
    } catch (thrown) {
      throw new DiagnosticError({ ...caught(thrown), ...placeOf(field) });
    }
  }
}

/** One page for each row of the data that `clone` names. */
export function clonesOf(page: PageSource, clone: Field, context: Context): PageSource[] {
  const [data, pattern] = ['data', 'path'].map((key) => entriesOf(clone)?.get(key));
  if (!textOf(data) || !textOf(pattern) || !data || !pattern) {
    return fail('invalid-clone', `"clone" needs "data" and "path". ${SHAPE}`, placeOf(clone));
  }
  const filler = new Filler(context);
  return rowsOf(data, context).map((row) => {
    const name = (textOf(filler.fill(pattern, row)) ?? '').trim();
    if (/^$|^\/$|\/\/|(?:^|\/)\./.test(name)) {
      const message = `This row gets the path ${quote(name)}, which names no page. Fill in the row, or change "path".`;
      fail('invalid-clone', message, placeOf(row), { related: [placeOf(pattern)] });
    }
    const file = name.replace(/\/$/, '/index').replace(/(?:\.html|\.md)?$/, '.html');
    const path = file.startsWith('/') ? file.slice(1) : joinPath(parentPath(page.body.source.path), file);
    const fields = new Map([...page.fields].map(([key, field]) => [key, filler.fill(field, row)]));
    return { path, body: page.body, fields, row };
  });
}
