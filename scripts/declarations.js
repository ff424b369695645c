// usage: node scripts/declarations.js [DIR]
// Writes the library's declarations into dist/. They must stand alone: the packages that src/ uses are bundled, so a
// user has none of their types, and may not have Node's either.
import path from 'node:path';
import ts from 'typescript';

process.chdir(path.join(import.meta.dirname, '..'));
const [outDir = 'dist'] = process.argv.slice(2);
const ENTRY = path.resolve('src/entry/index.ts');
const SCHEMA = path.resolve('src/settings/schema.ts');

const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
  ts.sys,
  '.',
);
const program = ts.createProgram([ENTRY], {
  ...options,
  outDir: path.resolve(outDir),
  emitDeclarationOnly: true,
  noCheck: true,
});

/** The settings' types are inferred from a valibot schema, so they are spelled out. */
function spelledOutSchema() {
  const checker = program.getTypeChecker();
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(SCHEMA)))
    .filter((symbol) => symbol.flags & ts.SymbolFlags.TypeAlias)
    .map((symbol) => {
      const type = checker.typeToString(checker.getDeclaredTypeOfSymbol(symbol), undefined, flags);
      return `export type ${symbol.name} = ${type};\n`;
    })
    .join('');
}

ts.sys.writeFile(path.join(outDir, 'index.d.ts'), "export * from './entry/index.js';\n");
const files = new Set([ENTRY]);
for (const file of files) {
  program.emit(program.getSourceFile(file), (target, emitted) => {
    const text = file === SCHEMA ? spelledOutSchema() : emitted;
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (!fileName.startsWith('.')) throw new Error(`The library's types would need "${fileName}", through ${file}.`);
      files.add(path.resolve(path.dirname(file), fileName.replace(/\.js$/, '.ts')));
    }
    ts.sys.writeFile(target, text);
  });
}
