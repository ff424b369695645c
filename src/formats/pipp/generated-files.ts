import { unmapped } from '../../diagnostics/mapped-text.js';
import type { Output, Rendered } from '../../engine/contract/format.js';
import { drawThumbnail, drawTitle } from './images/draw.js';
import type { PageContext, GeneratedFile, Recipe } from './model.js';

async function contentOf(recipe: Recipe, context: PageContext): Promise<Output['content']> {
  switch (recipe.kind) {
    case 'thumbnail':
      return drawThumbnail(recipe, context);
    case 'title':
      return drawTitle(recipe, context);
    case 'listing-styles': {
      const { styleCss } = await import('../../languages/highlight/index.js');
      return unmapped(`${styleCss('default', '.source') ?? ''}\n`);
    }
  }
}

export async function renderGeneratedFiles(
  generatedFiles: readonly GeneratedFile[],
  context: PageContext,
): Promise<Rendered<never>> {
  const outputs = [];
  for (const { path, recipe } of generatedFiles) {
    outputs.push({ path, content: await contentOf(recipe, context), auxiliary: true });
  }
  return { outputs };
}
