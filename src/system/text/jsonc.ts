import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { type Code, fail, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import { typographicQuoteHint } from '../../diagnostics/suggest.js';

export interface JsonDocument {
  /** Undefined for a file that holds only comments and white space. */
  readonly tree: Node | undefined;
  readonly value: unknown;
  /** The place of the value at `path`, or of its key. */
  locate(path: (string | number)[], key?: boolean): Location;
}

const PROBLEMS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'This is not JSON. Put double quotes around names and strings.',
  PropertyNameExpected: 'A name in double quotes is expected here.',
  InvalidCommentToken: 'This file may not hold comments. Remove this one.',
  ValueExpected: 'A value is expected here.',
  ColonExpected: 'A colon is missing before this.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'The file should end before this. Check that the braces pair up.',
  UnexpectedEndOfComment: 'This comment is never closed. Add */.',
  UnexpectedEndOfString: 'This string is never closed. Add the closing ".',
  InvalidEscapeCharacter: 'This string holds a lone backslash. Double it, or write a forward slash.',
  InvalidCharacter: 'This string holds a control character. Write it as \\t or \\n.',
};

/** JSON with comments and trailing commas, unless `strict`. A syntax error is thrown with the given code. */
export function parseJsonc(source: SourceText, code: Code, { strict = false } = {}): JsonDocument {
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  let value: unknown;
  try {
    tree = parseTree(source.text, errors, {
      allowTrailingComma: !strict,
      allowEmptyContent: !strict,
      disallowComments: strict,
    });
    value = tree && getNodeValue(tree);
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    fail(code, 'The brackets in this file nest too deeply. Check that they pair up.', locationAt(source, 0));
  }
  const [error] = errors;
  if (error) {
    const problem = PROBLEMS[printParseErrorCode(error.error)] ?? 'This is not valid JSON. Check the value here.';
    fail(code, problem + typographicQuoteHint(source.text[error.offset]), locationAt(source, error.offset));
  }
  return {
    tree,
    value,
    locate(path, key = false) {
      const node = tree && findNodeAtLocation(tree, path);
      return locationAt(source, (key ? node?.parent : node)?.offset ?? 0);
    },
  };
}
