// Workflow commands and command files, as the runner reads them.
import fs from 'node:fs';
import path from 'node:path';
import { githubToken, report, runtimeToken, workspace } from './run.js';

const COMMANDS = [
  'error',
  'warning',
  'notice',
  'debug',
  'group',
  'endgroup',
  'echo',
  'add-mask',
  'stop-commands',
  'set-output',
  'save-state',
  'set-env',
  'add-path',
  'add-matcher',
  'remove-matcher',
];
const masks = new Set([githubToken, runtimeToken]);
export const mask = (text) => [...masks].reduce((result, secret) => result.replaceAll(secret, '***'), text);
let resumeToken = null;

function parseCommand(line) {
  const syntaxes = [
    // The older ##[...] form is honoured anywhere in a line.
    [/^\s*::([^ ]+?)(?: (.*?))?::(.*)$/s, ',', /%(0D|0A|3A|2C|25)/g, /%(0D|0A|25)/g],
    [/##\[([^ \]]+)(?: ([^\]]*))?\](.*)$/s, ';', /%(0D|0A|3B|5D|25)/g, /%(0D|0A|3B|5D|25)/g],
  ];
  for (const [pattern, separator, propertyEscapes, dataEscapes] of syntaxes) {
    const [, name = '', list = '', data] = line.match(pattern) ?? [];
    if (!COMMANDS.includes(name.toLowerCase()) && name !== resumeToken) continue;
    const properties = list
      .trim()
      .split(separator)
      .map((item) => item.match(/^([^=]+)=(.+)$/s))
      .filter(Boolean)
      .map(([, key, value]) => [key, value.replace(propertyEscapes, decodeURIComponent)]);
    return {
      name: name.toLowerCase(),
      properties: Object.fromEntries(properties),
      data: data.replace(dataEscapes, decodeURIComponent),
    };
  }
}

export function annotate(level, message, { file, title, ...position } = {}) {
  const item = {
    level,
    message: mask(message).slice(0, 4096),
    title,
    file: file?.startsWith(`${workspace}/`) ? path.relative(workspace, file) : file,
  };
  for (const key of ['line', 'endLine', 'col', 'endColumn']) {
    if (/^\d+$/.test(position[key])) item[key] = Number(position[key]);
  }
  item.line ??= item.endLine;
  item.col ??= item.endColumn;
  if (item.line === undefined || (item.endLine ?? item.line) !== item.line || item.endColumn < item.col) {
    item.col = item.endColumn = undefined;
  }
  if (item.endLine < item.line) item.line = item.endLine = undefined;
  const room = report.annotations.filter((other) => other.level === level).length < 10;
  (room && message.trim() ? report.annotations : report.droppedAnnotations).push(item);
}

export function onLine(line) {
  const { name, properties, data } = parseCommand(line) ?? {};
  if (resumeToken) resumeToken = name === resumeToken.toLowerCase() ? null : resumeToken;
  else if (name === 'stop-commands' && data && !COMMANDS.includes(data)) resumeToken = data;
  else if (name === 'add-mask') {
    if (data.trim()) masks.add(data);
  } else if (name === 'set-output') report.outputs[properties.name] = data;
  else if (['error', 'warning', 'notice'].includes(name)) annotate(name, data, properties);
  else if (['set-env', 'add-path', 'stop-commands'].includes(name)) {
    report.runnerErrors.push(`refused workflow command: ${name}`);
  }
  if (name !== 'debug') console.error(mask(line));
}

export function readCommandFile(file) {
  const lines = fs.readFileSync(file, 'utf8').split('\n'),
    values = {};
  for (let at = 0; at < lines.length; at++) {
    if (!lines[at]) continue;
    const [, name, operator, rest] = lines[at].match(/^(.+?)(=|<<)(.*)$/s) ?? [];
    const end = operator === '<<' ? lines.indexOf(rest, at + 1) : at;
    if (!name || end < 0) {
      report.runnerErrors.push(`${path.basename(file)}: invalid line: ${mask(lines[at])}`);
      break;
    }
    values[name] = operator === '=' ? rest : lines.slice(at + 1, end).join('\n');
    at = end;
  }
  return values;
}
