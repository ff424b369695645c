import { Command, InvalidArgumentError, Option } from 'commander';
import { FORMATS } from '../formats/index.js';
import { VERSION } from '../system/version.js';
import { type Flags, present } from './present.js';

const OVERVIEW = `
Examples:
  pagekiln init site                 start a site in a new folder
  pagekiln serve site                preview it while you write
  pagekiln build site --strict       write site/_site, and fail on any warning
  pagekiln build --help              see the options of a command

Exit status: 0 built; 1 the site has errors; 2 wrong usage or settings;
3 a fault of Pagekiln or the machine. NO_COLOR=1 turns colours off.`;

function wholeNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 0 to 65535.');
}

/** Only what the user typed, so that a flag's default never beats the settings file. */
function typedFlags(command: Command): Flags {
  return Object.fromEntries(
    Object.entries(command.opts()).filter(([name]) => command.getOptionValueSource(name) === 'cli'),
  );
}

function withCheckOptions(command: Command): Command {
  return command
    .option('--base-url <url>', "the site's address, or only its path (/repo/)")
    .option('--strict', 'fail on warnings too')
    .option('--baseline <file>', 'the file of known findings (default: pagekiln-baseline.json)')
    .option('--update-baseline', 'record the present findings, so that only new ones fail')
    .option('--sarif <file>', 'also write the findings as SARIF')
    .option('--json', 'print the result as one JSON object')
    .addOption(new Option('--verbose', 'list the files written and the time of each phase').conflicts('quiet'))
    .option('--quiet', 'print only errors and warnings');
}

/** What decides how a site is made. */
function withSiteOptions(command: Command): Command {
  return command
    .option('--out <dir>', 'the output folder (default: SOURCE/_site)')
    .option('--cache-dir <dir>', 'the cache folder (default: SOURCE/.pagekiln)')
    .option('--no-cache', 'neither read nor write the cache')
    .option('--format <name>', `${FORMATS.map(({ name }) => name).join(', ')} (default: detected)`)
    .option('--markdown <engine>', 'auto, pandoc or marked (default: auto)')
    .option('--no-rewrite-urls', 'leave root-absolute URLs without the base path')
    .option('--no-check', 'skip the site checks')
    .option('--offline', 'use cached responses and make no request')
    .option('--safe', 'run no project code and no curl')
    .option('--jobs <n>', 'how many processes may work at once (default: the cores)', wholeNumber);
}

function addInit(program: Command): void {
  const command = program
    .command('init')
    .description('start a site, or add the GitHub Pages workflow to one')
    .argument('[dir]', 'a new folder, an empty one, or a project', '.')
    .option('--format <name>', `${FORMATS.map(({ name }) => name).join(', ')} (default: markdown)`)
    .option('--json', 'print the result as one JSON object')
    .addHelpText(
      'after',
      '\nIt overwrites nothing.\n\nExamples:\n  pagekiln init\n  pagekiln init blog --format heckweasel',
    )
    .action(async (folder: string) => {
      await (await import('./init/present.js')).runInit(folder, typedFlags(command));
    });
}

function addBuild(program: Command): void {
  const command = program
    .command('build')
    .description('run the components, compile and check every page, and write the site')
    .argument('[source]', 'a folder or a project file', '.');
  withSiteOptions(command).option('--dry-run', 'build and check, but write neither output nor cache');
  withCheckOptions(command)
    .addHelpText(
      'after',
      '\nExamples:\n  pagekiln build\n  pagekiln build site.proj --out public --base-url /repo/ --strict',
    )
    .action(async (source: string) => {
      const { build } = await import('../pipeline/build.js');
      await present({ ...typedFlags(command), source }, build);
    });
}

function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('preview the site, and reload the browser on each change')
    .argument('[source]', 'a folder or a project file', '.')
    .option('--port <n>', 'the port; 0 picks a free one (default: 4000)', portNumber)
    .option('--host <address>', 'the address to listen on; 0.0.0.0 for every network (default: 127.0.0.1)')
    .option('--poll', 'look for changes twice a second, on file systems that report none');
  withSiteOptions(command)
    .option('--base-url <url>', "the site's address, or only its path (/repo/)")
    .option('--baseline <file>', 'the file of known findings (default: pagekiln-baseline.json)')
    .addOption(new Option('--verbose', 'show the time of each phase').conflicts('quiet'))
    .option('--quiet', 'print only the address, errors and warnings')
    .addHelpText('after', '\nExamples:\n  pagekiln serve\n  pagekiln serve docs --port 8080 --base-url /repo/')
    .action(async (source: string) => {
      await (await import('./serve.js')).runServer({ ...typedFlags(command), source });
    });
}

function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description("check the ids, links and anchors of any generator's output")
    .argument('<dir>', 'the folder of the built site');
  withCheckOptions(command)
    .addHelpText(
      'after',
      '\nExamples:\n  pagekiln check public\n  pagekiln check public --base-url https://me.github.io/repo/ --update-baseline',
    )
    .action(async (source: string) => {
      const { check } = await import('../pipeline/check-folder.js');
      await present({ ...typedFlags(command), source }, check);
    });
}

function addWhy(program: Command): void {
  const command = program
    .command('why')
    .description('tell what a page was made from, and what made it rebuild last')
    .argument('<page>', 'an output path, a URL or its path, or a source file')
    .option('--source <dir>', 'the folder that was built (default: .)')
    .option('--out <dir>', 'the output folder of that build (default: SOURCE/_site)')
    .option('--cache-dir <dir>', 'the cache folder of that build (default: SOURCE/.pagekiln)')
    .option('--json', 'print the answer as one JSON object')
    .addHelpText(
      'after',
      '\nExamples:\n  pagekiln why guide/index.html\n  pagekiln why /repo/guide/\n  pagekiln why docs/guide.md --source docs',
    )
    .action(async (page: string) => {
      await (await import('./why.js')).runWhy(page, typedFlags(command));
    });
}

export function createProgram(): Command {
  const program = new Command('pagekiln')
    .description('Builds a static site, proves that it holds together, and hands it to GitHub Pages.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride()
    .addHelpText('after', OVERVIEW);
  addInit(program);
  addBuild(program);
  addServe(program);
  addCheck(program);
  addWhy(program);
  return program;
}
