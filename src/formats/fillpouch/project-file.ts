import { caught, type Code, type Diagnostic, diagnostic, DiagnosticError } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import type { Context } from '../../engine/contract/context.js';
import { startOf, type StringValue, type Term, TermReader } from '../../languages/terms.js';
import { argumentsOf, type Binding, bindingOf } from './arguments.js';

interface Indexed {
  readonly index: { readonly number: number; readonly offset: number };
}

export interface Clone extends Indexed {
  readonly path: StringValue;
  readonly bindings: readonly Binding[];
}

/** A project file as written. Nothing in it has been looked up yet. */
export interface ProjectFile {
  root?: StringValue;
  directFiles?: StringValue[];
  readonly globals: Binding[];
  readonly files: StringValue[];
  readonly clones: Clone[];
  readonly tags: (Indexed & { readonly text: StringValue })[];
}

const INSTRUCTIONS = ['root', 'directFiles', 'g', 'file', 'clone', 'tags', 'notes'];

function readTerms(reader: TermReader): Term[] {
  const terms: Term[] = [];
  while (reader.peek() !== '') {
    if (!/\w/.test(reader.peek())) reader.unexpected('an instruction such as root("site/www")');
    const value = reader.value();
    if (value.type !== 'term') {
      return reader.fail('An instruction is a name with arguments, such as root("site/www").', startOf(value));
    }
    terms.push(value);
    if (!reader.accept(',') && reader.peek() !== '') reader.unexpected('a comma between two instructions');
  }
  return terms;
}

/** Throws when an instruction cannot be read: the numbers of the `file` entries after it would be guesses. */
export function parseProjectFile(source: SourceText, context: Context): ProjectFile {
  const reader = new TermReader(source);
  const project: ProjectFile = { globals: [], files: [], clones: [], tags: [] };
  const firsts = new Map<string, Term>();
  const isFirst = (term: Term, code: Code, way: string): boolean => {
    const first = firsts.get(term.name.toLowerCase());
    if (!first) firsts.set(term.name.toLowerCase(), term);
    else {
      const related = [locationAt(source, first.offset)];
      context.report(
        diagnostic(
          code,
          `This is a second ${term.name}, and a project has one. ${way}`,
          locationAt(source, term.offset),
          { related },
        ),
      );
    }
    return !first;
  };

  const apply = (term: Term): void => {
    switch (term.name.toLowerCase()) {
      case 'root': {
        const [root] = argumentsOf(term, ['string'], 'root("site/www")', reader);
        if (isFirst(term, 'invalid-project', 'Remove one.')) project.root = root;
        break;
      }
      case 'directfiles': {
        const [extensions] = argumentsOf(term, ['strings'], 'directFiles([".html", ".js"])', reader);
        if (isFirst(term, 'invalid-project', 'Join the two lists.')) project.directFiles = extensions;
        for (const { text, offset } of extensions.filter((extension) => /\w[,; ]+\S/.test(extension.text))) {
          const message = `${quote(text)} is taken for one extension, which no file has. Write [".html", ".js"].`;
          context.report(diagnostic('ignored-instruction', message, locationAt(source, offset)));
        }
        break;
      }
      case 'g': {
        const binding = bindingOf(term, reader);
        // A clone whose list was closed too early leaves its last variables here, where they change every page.
        if (project.clones.length > 0 && project.globals.some(({ name }) => name === binding.name)) {
          const message = `This replaces the global ${quote(binding.name)} on every page. If it is for the clone above, move it into that clone's list.`;
          context.report(
            diagnostic('replaced-global', message, locationAt(source, term.offset), { subject: binding.name }),
          );
        }
        project.globals.push(binding);
        break;
      }
      case 'file':
        project.files.push(argumentsOf(term, ['string'], 'file("site/www/index.sd")', reader)[0]);
        break;
      case 'clone': {
        const usage = 'clone(0, "site/www/copy.sd", [g("name", "value")])';
        const [index, path, bindings] = argumentsOf(term, ['index', 'string', 'bindings'], usage, reader);
        project.clones.push({ index, path, bindings });
        break;
      }
      case 'tag':
      case 'tags': {
        const [index, text] = argumentsOf(term, ['index', 'string'], 'tags(0, "one,two")', reader);
        project.tags.push({ index, text });
        break;
      }
      case 'notes':
        argumentsOf(term, ['string'], 'notes("text")', reader);
        isFirst(term, 'ignored-instruction', 'It is ignored.');
        break;
      default: {
        const way = didYouMean(term.name, INSTRUCTIONS) || ` Known: ${INSTRUCTIONS.join(', ')}.`;
        const message = `There is no instruction ${quote(term.name)}, so it is ignored.${way}`;
        context.report(diagnostic('ignored-instruction', message, locationAt(source, term.offset)));
      }
    }
  };

  const faults: Diagnostic[] = [];
  for (const term of readTerms(reader)) {
    try {
      apply(term);
    } catch (thrown) {
      faults.push(caught(thrown));
    }
  }
  const last = faults.pop();
  for (const fault of faults) context.report(fault);
  if (last) throw new DiagnosticError(last);
  return project;
}
