import { caught, type Diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { copied, type MappedText } from '../../diagnostics/mapped-text.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { didYouMean, quote } from '../../diagnostics/suggest.js';
import { codeTest } from '../../languages/html/code-ranges.js';
import { type StringValue, type Term, TermReader } from '../../languages/terms.js';
import { argumentsOf, type Binding } from './arguments.js';
import { findLookalikes, type Lookalike } from './lookalikes.js';
import type { ProjectLayout } from './project-data.js';

export type Instruction = { readonly offset: number } & (
  | { readonly type: 'insert'; readonly target: StringValue; readonly bindings: readonly Binding[] }
  | { readonly type: 'variable'; readonly name: string }
  | { readonly type: 'pages'; readonly folder: string; readonly tag?: string }
  | { readonly type: 'tagcloud'; readonly folder: string }
);

export type Piece =
  | Instruction
  | Lookalike
  | { readonly type: 'text'; readonly text: MappedText }
  | { readonly type: 'fault'; readonly fault: Diagnostic };

const KNOWN = ['i', 'in', 'v', 'pages', 'tagged', 'tagcloud'];
const NAME_AND_BRACKET = /(\s*)([A-Za-z_]\w*)\s*\(/y;

function instructionOf(term: Term, reader: TermReader): Instruction {
  const { offset } = term;
  switch (term.name.toLowerCase()) {
    case 'i':
      return { type: 'insert', offset, target: argumentsOf(term, ['string'], 'i("path")', reader)[0], bindings: [] };
    case 'in': {
      const [target, bindings] = argumentsOf(term, ['string', 'bindings'], 'in("path", [g("name", "value")])', reader);
      return { type: 'insert', offset, target, bindings };
    }
    case 'v':
      return {
        type: 'variable',
        offset,
        name: argumentsOf(term, ['string'], 'v("name")', reader)[0].text.replace(/^!/, ''),
      };
    case 'pages':
      return { type: 'pages', offset, folder: argumentsOf(term, ['string'], 'pages("folder")', reader)[0].text };
    case 'tagged': {
      const [tag, folder] = argumentsOf(term, ['string', 'string'], 'tagged("tag", "folder")', reader);
      return { type: 'pages', offset, folder: folder.text, tag: tag.text };
    }
    default:
      return { type: 'tagcloud', offset, folder: argumentsOf(term, ['string'], 'tagcloud("folder")', reader)[0].text };
  }
}

function nameAt(text: string, offset: number): { name: string; offset: number } | undefined {
  NAME_AND_BRACKET.lastIndex = offset;
  const [, blanks = '', name] = NAME_AND_BRACKET.exec(text) ?? [];
  return name === undefined ? undefined : { name, offset: offset + blanks.length };
}

function readPouch(reader: TermReader, start: number, [open, close]: ProjectLayout['delimiters']): Instruction[] {
  const { source } = reader;
  const instructions: Instruction[] = [];
  do {
    if (reader.accept(close)) return instructions;
    const next = nameAt(source.text, reader.offset) ?? reader.unexpected('an instruction');
    if (!KNOWN.includes(next.name.toLowerCase())) {
      const apart = `${open.slice(0, 1)} ${open.slice(1)}`;
      const way = `Known: ${KNOWN.join(', ')}. In script code, write ${quote(apart)} to keep the brackets from opening a pouch.`;
      const message = `There is no pouch instruction ${quote(next.name)}.${didYouMean(next.name, KNOWN)} ${way}`;
      fail('unknown-pouch', message, locationAt(source, next.offset));
    }
    instructions.push(instructionOf(reader.value() as Term, reader));
  } while (reader.accept(','));
  if (reader.accept(close)) return instructions;
  if (nameAt(source.text, reader.offset)) reader.unexpected('a comma between two instructions');
  return reader.fail(`This pouch is not closed. End it with ${close}.`, start);
}

/** Splits a text at its pouches. A faulty pouch becomes a piece too, so that the rest is still read. */
export function parsePouches(source: SourceText, delimiters: ProjectLayout['delimiters']): Piece[] {
  const { text } = source;
  const [open] = delimiters;
  const pieces: Piece[] = [];
  let done = 0;
  const lookalikes = findLookalikes(source, delimiters).reverse();
  const addText = (end: number): void => {
    if (end > done) pieces.push({ type: 'text', text: copied(source, done, end) });
    for (let next; (next = lookalikes.at(-1)) && next.offset < end; lookalikes.pop()) {
      // One that starts before `done` lies in a string of the last pouch.
      if (next.offset >= done) pieces.push(next);
    }
  };
  for (let start = text.indexOf(open); start >= 0; start = text.indexOf(open, Math.max(start + 1, done))) {
    if (!nameAt(text, start + open.length)) continue;
    addText(start);
    const reader = new TermReader(source, start + open.length);
    try {
      for (const instruction of readPouch(reader, start, delimiters)) pieces.push(instruction);
      done = reader.offset;
    } catch (thrown) {
      pieces.push({ type: 'fault', fault: caught(thrown) });
      done = start + open.length;
    }
  }
  addText(text.length);
  return pieces;
}

/** For a text that is not scanned: the offset of the first pouch, outside code samples, that would work if it were. */
export function workingPouchIn(
  source: SourceText,
  delimiters: ProjectLayout['delimiters'],
  isVariable: (name: string) => boolean,
): number | undefined {
  if (!source.text.includes(delimiters[0])) return undefined;
  const isCode = codeTest(source.text);
  for (const piece of parsePouches(source, delimiters)) {
    const works =
      piece.type === 'variable' ? isVariable(piece.name) : ['insert', 'pages', 'tagcloud'].includes(piece.type);
    if (works && 'offset' in piece && !isCode(piece.offset)) return piece.offset;
  }
  return undefined;
}
