import { isAscii } from 'node:buffer';
import { findDeclaration, standardName } from '../../system/text/declared-encoding.js';
import { hashOf } from '../../system/text/hash.js';
import { withBasePath } from '../output/base-path.js';
import type { Content, OutputFile } from '../output/output-file.js';

const CAN_DECLARE = /\.(?:x?html?|xml|svg|rss|atom|css)$/i;

/**
 * A rendered page is UTF-8, but may have kept a declaration of another encoding from its source. The declaration is
 * corrected, and not the bytes, because GitHub Pages serves every page as UTF-8 whatever it declares.
 */
function declaringUtf8(content: Content): Content {
  const { body } = content;
  if (!Buffer.isBuffer(body) || isAscii(body)) return content;
  const declared = findDeclaration(body);
  if (!declared || standardName(declared.label) === 'utf-8') return content;
  const { offset, label } = declared;
  const mended = Buffer.concat([body.subarray(0, offset), Buffer.from('utf-8'), body.subarray(offset + label.length)]);
  return { hash: hashOf(mended), body: mended };
}

/** The bytes that go to the output folder. These last changes follow the checks, which need unchanged offsets. */
export function publishedContent(file: OutputFile, content: Content): Content {
  const prefixed = withBasePath(file, content);
  return file.made && file.encoding === 'utf-8' && CAN_DECLARE.test(file.path) ? declaringUtf8(prefixed) : prefixed;
}
