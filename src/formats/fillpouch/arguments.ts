import { startOf, type StringValue, type Term, type TermReader, type Value } from '../../languages/terms.js';

/** `g(name, value)`. */
export interface Binding {
  readonly name: string;
  readonly value: StringValue;
}

interface ArgumentTypes {
  string: StringValue;
  index: { readonly number: number; readonly offset: number };
  strings: StringValue[];
  bindings: Binding[];
}

type Kind = keyof ArgumentTypes;

/** Checks an instruction's arguments against `kinds`. `usage` shows the right form if they do not fit. */
export function argumentsOf<const Kinds extends readonly Kind[]>(
  term: Term,
  kinds: Kinds,
  usage: string,
  reader: TermReader,
): { [Index in keyof Kinds]: ArgumentTypes[Kinds[Index]] } {
  const refuse = (value: Value): never =>
    reader.fail(`Wrong arguments for ${term.name}. Write ${usage}.`, startOf(value));
  const string = (value: Value): StringValue => (value.type === 'string' ? value : refuse(value));
  const items = (value: Value): readonly Value[] => (value.type === 'list' ? value.items : refuse(value));
  const convert = (kind: Kind, value: Value): ArgumentTypes[Kind] => {
    switch (kind) {
      case 'string':
        return string(value);
      case 'index':
        return value.type === 'word' && /^-?\d+$/.test(value.text)
          ? { number: Number(value.text), offset: value.offset }
          : refuse(value);
      case 'strings':
        return items(value).map(string);
      case 'bindings':
        return items(value).map((item) =>
          item.type === 'term' && /^g$/i.test(item.name) ? bindingOf(item, reader) : refuse(item),
        );
    }
  };
  if (term.args.length !== kinds.length) refuse(term);
  return kinds.map((kind, index) => convert(kind, term.args[index] as Value)) as {
    [Index in keyof Kinds]: ArgumentTypes[Kinds[Index]];
  };
}

export function bindingOf(term: Term, reader: TermReader): Binding {
  const [name, value] = argumentsOf(term, ['string', 'string'], 'g("name", "value")', reader);
  return { name: name.text, value };
}
