// Site generators whose projects Pagekiln does not read. Their Markdown builds, but not into the site that they make.
import type { DetectContext } from '../../engine/contract/detection.js';
import { baseName } from '../../system/files/paths.js';

/** `holds` is for a file name that other programs use too. */
type Sign = readonly [generator: string, name: RegExp, holds?: RegExp];

/** The first that matches wins, so Hexo stands before Jekyll, whose file it shares. */
const SIGNS: readonly Sign[] = [
  ['Hexo', /^package\.json$/, /"hexo"\s*:/],
  ['Hexo', /^_config\.yml$/, /^(?:source_dir|public_dir|new_post_name):/m],
  ['Jupyter Book', /^(?:_toc|myst)\.yml$/],
  ['Quarto', /^_quarto\.ya?ml$/],
  ['Jekyll', /^_config\.(?:ya?ml|toml)$|^_posts$/],
  ['Jekyll', /^Gemfile$/, /^[ \t]*gem\s+["'](?:jekyll|github-pages)["']/m],
  ['MkDocs', /^mkdocs\.ya?ml$/],
  ['mdBook', /^book\.toml$/],
  ['Hugo', /^hugo\.(?:toml|ya?ml|json)$|^archetypes$/],
  ['Hugo', /^config\.(?:toml|ya?ml|json)$/, /^[ \t{]*"?baseurl"?\s*[:=]/im],
  ['Zola', /^zola\.toml$/],
  ['Zola', /^config\.toml$/, /^base_url\s*=/m],
  ['Docusaurus', /^docusaurus\.config\.[cm]?[jt]s$/],
  ['Sphinx', /^conf\.py$/, /\bsphinx|^(?:html_theme|master_doc|root_doc|extensions)\s*=/im],
  ['Nikola', /^conf\.py$/, /^BLOG_TITLE\s*=/m],
  ['Pelican', /^pelicanconf\.py$/],
  ['Lektor', /\.lektorproject$/],
  ['Eleventy', /^(?:\.eleventy|eleventy\.config)\.[cm]?[jt]s$/],
  ['Eleventy', /^package\.json$/, /"@11ty\/eleventy"\s*:/],
  ['Astro', /^astro\.config\.[cm]?[jt]s$/],
  ['VitePress', /^\.vitepress$/],
  ['VuePress', /^\.vuepress$/],
  ['Gatsby', /^gatsby-config\.[cm]?[jt]s$/],
  ['Next.js', /^next\.config\.[cm]?[jt]s$/],
  ['Nuxt', /^nuxt\.config\.[cm]?[jt]s$/],
  ['Lume', /^_config\.[jt]s$/, /\blume\b/],
  ['Metalsmith', /^metalsmith\.(?:json|[cm]?js)$/],
  ['Middleman', /^Gemfile$/, /^[ \t]*gem\s+["']middleman["']/m],
  ['Nanoc', /^nanoc\.yaml$/],
  ['GitBook', /^\.gitbook\.ya?ml$/],
  ['Antora', /^antora(?:-playbook)?\.yml$/],
  ['DocFX', /^docfx\.json$/],
  ['bookdown', /^_bookdown\.yml$/],
];

/** Where a repository keeps such a project. */
const FOLDERS = ['', 'docs', 'doc', 'docs/source', 'website'];

export function findOtherGenerator(context: DetectContext): { generator: string; file: string } | undefined {
  for (const folder of FOLDERS) {
    const paths = context.list(folder).map(({ path }) => path);
    for (const [generator, name, holds] of SIGNS) {
      const file = paths.find((path) => name.test(baseName(path)) && (holds?.test(context.text(path)) ?? true));
      if (file !== undefined) return { generator, file };
    }
  }
  return undefined;
}
