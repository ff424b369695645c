const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (style: keyof typeof CODES, text: string) => string;

export const unpainted: Paint = (_, text) => text;

/** Colour for a terminal, unless NO_COLOR or FORCE_COLOR says otherwise. */
export function painterFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isColoured = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY && TERM !== 'dumb');
  return isColoured ? (style, text) => `\u001B[${CODES[style]}m${text}\u001B[0m` : unpainted;
}
