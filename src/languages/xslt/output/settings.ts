import { isBlank } from '../xml/names.js';
import type { XmlDocument } from '../xml/tree.js';
import { encodingNamed } from './encodings.js';

export type OutputMethod = 'xml' | 'html' | 'text';

/** The `xsl:output` elements of a stylesheet, merged. */
export interface OutputSettings {
  method?: OutputMethod;
  encoding?: string;
  omitXmlDeclaration?: boolean;
  standalone?: boolean;
  doctypePublic?: string;
  doctypeSystem?: string;
  mediaType?: string;
  readonly cdataSectionElements: Set<string>;
}

/** How one result was written. */
export interface EffectiveOutput {
  readonly method: OutputMethod;
  /** The encoding that the result declares. `fileEncodingOf` tells how to write it. */
  readonly encoding: string;
  readonly mediaType: string;
  /** The result holds a doctype that `xsl:output` asked for. */
  readonly hasDoctype: boolean;
}

const MEDIA_TYPES = { xml: 'text/xml', html: 'text/html', text: 'text/plain' };

function defaultMethod({ root }: XmlDocument): OutputMethod {
  const first = root.children.find((node) => node.kind === 'element' || (node.kind === 'text' && !isBlank(node.value)));
  return first?.name.key.toLowerCase() === 'html' ? 'html' : 'xml';
}

export function effectiveOutput(settings: OutputSettings, result: XmlDocument): EffectiveOutput {
  const method = settings.method ?? defaultMethod(result);
  const identifier = method === 'html' ? settings.doctypeSystem || settings.doctypePublic : settings.doctypeSystem;
  return {
    method,
    encoding: encodingNamed(settings.encoding).name,
    mediaType: settings.mediaType ?? MEDIA_TYPES[method],
    hasDoctype: method !== 'text' && Boolean(identifier) && result.root.children.some(({ kind }) => kind === 'element'),
  };
}
