/** Pygments' short class names with their token types, each after its parent, in the order of a style sheet. */
// prettier-ignore
export const TOKEN_TYPES = {
  c: 'Comment', err: 'Error', esc: 'Escape', g: 'Generic', k: 'Keyword', l: 'Literal', n: 'Name', o: 'Operator',
  x: 'Other', p: 'Punctuation', ch: 'Comment.Hashbang', cm: 'Comment.Multiline', cp: 'Comment.Preproc',
  cpf: 'Comment.PreprocFile', c1: 'Comment.Single', cs: 'Comment.Special', gd: 'Generic.Deleted', ge: 'Generic.Emph',
  gr: 'Generic.Error', gh: 'Generic.Heading', gi: 'Generic.Inserted', go: 'Generic.Output', gp: 'Generic.Prompt',
  gs: 'Generic.Strong', gu: 'Generic.Subheading', gt: 'Generic.Traceback', kc: 'Keyword.Constant',
  kd: 'Keyword.Declaration', kn: 'Keyword.Namespace', kp: 'Keyword.Pseudo', kr: 'Keyword.Reserved', kt: 'Keyword.Type',
  ld: 'Literal.Date', m: 'Literal.Number', s: 'Literal.String', na: 'Name.Attribute', nb: 'Name.Builtin',
  nc: 'Name.Class', no: 'Name.Constant', nd: 'Name.Decorator', ni: 'Name.Entity', ne: 'Name.Exception',
  nf: 'Name.Function', nl: 'Name.Label', nn: 'Name.Namespace', nx: 'Name.Other', py: 'Name.Property', nt: 'Name.Tag',
  nv: 'Name.Variable', ow: 'Operator.Word', pm: 'Punctuation.Marker', w: 'Text.Whitespace', mb: 'Literal.Number.Bin',
  mf: 'Literal.Number.Float', mh: 'Literal.Number.Hex', mi: 'Literal.Number.Integer', mo: 'Literal.Number.Oct',
  sa: 'Literal.String.Affix', sb: 'Literal.String.Backtick', sc: 'Literal.String.Char', dl: 'Literal.String.Delimiter',
  sd: 'Literal.String.Doc', s2: 'Literal.String.Double', se: 'Literal.String.Escape', sh: 'Literal.String.Heredoc',
  si: 'Literal.String.Interpol', sx: 'Literal.String.Other', sr: 'Literal.String.Regex', s1: 'Literal.String.Single',
  ss: 'Literal.String.Symbol', bp: 'Name.Builtin.Pseudo', fm: 'Name.Function.Magic', vc: 'Name.Variable.Class',
  vg: 'Name.Variable.Global', vi: 'Name.Variable.Instance', vm: 'Name.Variable.Magic',
  il: 'Literal.Number.Integer.Long',
} as const;

export type TokenClass = keyof typeof TOKEN_TYPES;
