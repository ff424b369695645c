import type { FindUnpublished } from '../../engine/contract/unpublished.js';
import { isPage } from './paths.js';

const IMAGE = /\.(?:avif|gif|jpe?g|png|svg|webp)$/i;

/** Nothing in a Pipp site is published by standing in its folder, so the advice names the element that is missing. */
export const findUnpublished: FindUnpublished = (path, sources) => {
  const find = (file: string): string | undefined => {
    const found = sources.find(file, sources.workspace);
    return found.kind === 'file' ? found.path : undefined;
  };
  const page = find(path.replace(/\.html$/, '.pip'));
  if (page !== undefined && isPage(page)) {
    const link = isPage(path) ? ', and link to its .html' : '';
    return { source: page, advice: `Add <pipp-child src="/${page}"/> to the body of its parent page${link}.` };
  }
  const source = find(path);
  if (source === undefined) return undefined;
  const instead = IMAGE.test(source) ? ', or show the image with <pipp-img>' : '';
  return { source, advice: `Add <pipp-file src="/${source}"/> to the body of a page${instead}.` };
};
