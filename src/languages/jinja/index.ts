// The Jinja template language, with Python's values. docs/languages/jinja.md is the manual for authors of templates.
//
// syntax/ parses a template into a tree, and compiler/ turns each node into a closure. runtime/ is the state that the
// closures share while they run, values/ is Python's types and operators, and library/ is the built-in filters, tests
// and methods. review/ finds the likely mistakes that Jinja itself lets pass.
//
// Code outside this folder imports from here only. It calls `compileTemplate` and `renderTemplate`, which are
// synchronous and throw faults as `DiagnosticError`. It supplies values with `fromData` (plain data), `LazyDict` and
// `HostObject` (read on demand, so that a page depends only on what it used), `defineFunction` and `defineFilter`. In a
// host's function, a `DiagnosticError` without a place is shown at the call, and `spend` counts its work as steps.
export { compileTemplate, type RenderOptions, renderTemplate } from './entry.js';
export type { SuspicionSink } from './review/names.js';
export { findResemblance } from './review/spelling.js';
export type { Variables } from './runtime/render.js';
export type { Loader, Template } from './runtime/scope.js';
export { VALUE_END, VALUE_START } from './runtime/value-marks.js';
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
export { toHtml, toText } from './values/print.js';
