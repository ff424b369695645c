// The Jinja language. Code outside this folder imports from here only; docs/languages/jinja.md is the manual.
export { compileTemplate, type RenderOptions, renderTemplate } from './entry.js';
export type { Variables } from './runtime/render.js';
export type { Loader, Template } from './runtime/scope.js';
export type { SyntaxOptions } from './syntax/lexer.js';
export { type Limits, spend } from './values/budget.js';
export {
  type Call,
  expectInteger,
  expectText,
  float,
  isTruthy,
  JinjaObject,
  Markup,
  type Routine,
  templateError,
  textOf,
  type Value,
} from './values/core.js';
export { Dict, LazyDict, type LazySource } from './values/dict.js';
export {
  bindArguments,
  defineFunction,
  JinjaFunction,
  type Parameter,
  routine as defineFilter,
} from './values/functions.js';
export { type Data, fromData, HostObject, toData } from './values/host.js';
export { expectFloat as expectNumber } from './values/numbers.js';
export { parseJson } from './values/parse-json.js';
export { toText } from './values/print.js';
