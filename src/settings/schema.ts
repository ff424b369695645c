import * as v from 'valibot';

/** The version of the settings file's layout. A file without `version` is of version 1. */
export const SETTINGS_VERSION = 1;

function setting<Schema extends v.GenericSchema>(
  description: string,
  schema: Schema,
): v.OptionalSchema<
  v.SchemaWithPipe<readonly [Schema, v.DescriptionAction<v.InferOutput<Schema>, string>]>,
  undefined
> {
  return v.optional(v.pipe(schema, v.description<v.InferOutput<Schema>, string>(description)));
}

const text = v.pipe(v.string(), v.nonEmpty());
const textOrFalse = v.union([text, v.literal(false)]);
const texts = v.array(text);
const count = v.pipe(v.number(), v.integer(), v.minValue(1));
/** Timers overflow at about 24 days. */
const seconds = v.pipe(v.number(), v.gtValue(0), v.maxValue(1_000_000));

export const DEFAULT_LIMITS = {
  fileBytes: 64 * 2 ** 20,
  outputBytes: 128 * 2 ** 20,
  nesting: 100,
  inclusions: 200_000,
  references: 200_000,
  templateSteps: 20_000_000,
  componentSeconds: 600,
  filSeconds: 1800,
  markdownSeconds: 60,
  requestSeconds: 30,
  responseBytes: 10 * 2 ** 20,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

const limits = v.strictObject({
  fileBytes: setting('The largest source file that is read as text. Copied files have no limit.', count),
  outputBytes: setting('The largest page, in characters.', v.pipe(count, v.maxValue(500 * 2 ** 20))),
  nesting: setting('How deeply inclusions and templates may nest.', count),
  inclusions: setting('How many inclusions or elements one FillPouch or Cull Front page may expand.', count),
  references: setting('How many links and ids one rendered page may hold.', count),
  templateSteps: setting('How many steps the templates of one page may take.', count),
  componentSeconds: setting('How long one component may run.', seconds),
  filSeconds: setting('How long a Fil project may take to load and to render all its URLs.', seconds),
  markdownSeconds: setting('How long pandoc may take over one file. marked gets a tenth of it.', seconds),
  requestSeconds: setting('How long one `.crl` request may take, redirects and retries included.', seconds),
  responseBytes: setting('The largest `.crl` response.', count),
} satisfies Record<keyof Limits, unknown>);

const ignoreEntry = v.union([
  text,
  v.strictObject({
    code: setting('The code of the findings to drop.', text),
    target: setting('A pattern for the URL, id or selector at fault.', text),
    file: setting('A pattern for the source file.', text),
    page: setting('A pattern for the output page.', text),
  }),
]);

const component = v.strictObject({
  inputs: setting('Glob patterns, from the source folder, for all that it reads. Its result is then cached.', texts),
  timeout: setting('Seconds that it may run, in place of `limits.componentSeconds`.', seconds),
});

const source = v.strictObject({
  path: text,
  format: setting('The format of this project. Default: detected.', text),
  mount: setting('The folder of the site that it becomes. Default: the top.', v.string()),
});

const fillpouch = v.strictObject({
  base: setting('The folder that paths in the project are relative to. Default: found from `root`.', text),
  delimiters: setting('The pair that opens and closes a pouch. Default: `["[[", "]]"]`.', v.strictTuple([text, text])),
});

const cullfront = v.strictObject({
  workingFolder: setting('Where bare file names are sought. Default: the folder of the build file.', text),
  programFolder: setting('Where the settings files and `templates/` are. Default: the working folder.', text),
});

const awcm = v.strictObject({
  builtInComponents: setting('Whether the built-in stock components are used. Default: true.', v.boolean()),
  homePage: setting('Whether to make the stock home page without `001_make_homepage.py`. Default: false.', v.boolean()),
});

const processor = v.strictObject({
  extension: setting(
    'Its extensions, or `default` for all others.',
    v.nullable(v.union([texts, v.literal('default')])),
  ),
  chain: v.array(v.picklist(['passthrough', 'jinja2', 'process_md', 'jinja2_page_embed'])),
});

const heckweasel = v.strictObject({
  root: setting('The folder that becomes the site. Default: the source folder, its `src/` or its `source/`.', text),
  rootName: setting('The root as it was typed for the original, on which UUIDs depend. Default: `root`.', text),
  templates: setting('The template folder, from the source folder. Default: `templates/` in the root.', text),
  processors: setting('The file types by name, in place of the built-in ones.', v.record(v.string(), processor)),
});

const site = v.strictObject({
  title: setting("The site's name. Default: the title of the home page.", text),
  description: setting('One sentence about the site, for the feed and for pages without one.', text),
  language: setting('The language of the pages, as a BCP 47 tag. Default: `en`.', text),
  languages: setting(
    'The languages that have a folder or a suffix, such as `["en", "it"]`, or `[]` for none. Default: detected.',
    texts,
  ),
  author: setting("The author that the feed names. Default: the site's name.", text),
  repository: setting(
    'The web address of the repository, for links to its files, or `false`. Default: found on GitHub.',
    v.union([v.pipe(v.string(), v.regex(/^https?:\/\/[^\s@?#]+$/, 'an http(s) address')), v.literal(false)]),
  ),
  logo: setting("The picture beside the site's name, or `false`. Default: found by its name.", textOrFalse),
  image: setting('The picture in previews of a shared link, for pages without an `image` key.', text),
  editUrl: setting(
    'Where "Edit this page" leads, with `{path}` for the file, or `false`. Default: the repository.',
    v.union([
      v.pipe(v.string(), v.regex(/^https?:\/\/\S*\{path\}\S*$/, 'an http(s) address with {path}')),
      v.literal(false),
    ]),
  ),
  lastChange: setting('Whether pages show the date of their last change. Default: true.', v.boolean()),
  words: setting(
    "Words to use in place of the theme's, by language and name.",
    v.record(v.string(), v.record(v.string(), text)),
  ),
  stylesheets: setting("Style sheets of the site to load after the theme's.", texts),
  exclude: setting('Files to leave out, as lines of a `.gitignore`.', texts),
  include: setting(
    'Files to publish although their names mark them as private, as lines of a `.gitignore`. It serves the older formats too.',
    texts,
  ),
  wikiLinks: setting('Whether `[[name]]` is a link. Default: in a vault of Obsidian or Foam.', v.boolean()),
  drafts: setting('Whether pages with `draft: true` are built. Default: false.', v.boolean()),
});

/** `pagekiln.jsonc`. Flags, Action inputs and the library's options pass through the same schema. */
export const SETTINGS_SCHEMA = v.strictObject({
  $schema: setting('Where an editor finds this schema.', v.string()),
  version: setting("The version of this file's layout. Default: 1.", v.literal(SETTINGS_VERSION)),
  format: setting('The format of the project. Default: detected.', text),
  out: setting('The output folder. Default: `_site`.', text),
  cacheDir: setting('The cache folder. Default: `.pagekiln`.', text),
  cache: setting('Whether to read and write the cache. Default: true.', v.boolean()),
  baseUrl: setting("The site's address, or only its path (`/repo/`). Default: `/`.", v.string()),
  rewriteUrls: setting('Whether root-absolute URLs in HTML and CSS gain the base path. Default: true.', v.boolean()),
  markdown: setting('The Markdown converter. Default: `auto`.', v.picklist(['auto', 'pandoc', 'marked'])),
  search: setting('Whether pages get a search dialog. Default: those that use the built-in theme.', v.boolean()),
  check: setting('Whether to run the site checks. Default: true.', v.boolean()),
  strict: setting('Whether warnings fail the build too. Default: false.', v.boolean()),
  offline: setting('Whether to use cached responses and make no request. Default: false.', v.boolean()),
  safe: setting('Whether to refuse project code and curl. Default: false.', v.boolean()),
  jobs: setting('How many processes or threads may work at once. Default: the number of cores.', count),
  dryRun: setting('Whether to build and check without writing the output or the cache. Default: false.', v.boolean()),
  verbose: setting('Whether to print each file written and the time of each phase. Default: false.', v.boolean()),
  quiet: setting('Whether to print only errors and warnings. Default: false.', v.boolean()),
  sarif: setting('A file to write the findings to, as SARIF 2.1.0.', text),
  baseline: setting('The file of known findings. Default: `pagekiln-baseline.json`.', text),
  rules: setting('The level of each diagnostic code.', v.record(v.string(), v.picklist(['error', 'warning', 'off']))),
  ignore: setting(
    'Findings to drop: a pattern for the target, source file or page, or an object.',
    v.array(ignoreEntry),
  ),
  scriptIds: setting('Patterns for ids that scripts create.', texts),
  env: setting('Environment variables that components, Fil projects and `.crl` files may read.', texts),
  allowHosts: setting('The only hosts that `.crl` files may reach. Default: any.', texts),
  components: setting('Settings for single components, by file name.', v.record(v.string(), component)),
  limits: setting('Bounds on size, depth and time.', limits),
  sources: setting('Several projects, of any formats, to join into one site.', v.array(source)),
  site: setting('Settings of the Markdown format.', site),
  fillpouch: setting('Settings of the FillPouch format.', fillpouch),
  cullfront: setting('Settings of the Cull Front format.', cullfront),
  awcm: setting('Settings of the AWCM format.', awcm),
  heckweasel: setting('Settings of the Heckweasel format.', heckweasel),
});

export type WrittenSettings = v.InferOutput<typeof SETTINGS_SCHEMA>;
