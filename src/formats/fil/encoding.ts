import { rethrowUnlessDiagnostic, diagnostic } from '../../diagnostics/diagnostic.js';
import { locationAt } from '../../diagnostics/source-text.js';
import type { Context } from '../../engine/contract/context.js';
import { detectEncoding } from '../../system/text/encoding.js';
import type { ProjectOutput } from './session.js';

const MODULE = /\.(?:[cm]?[jt]sx?|json)$/;

/** Node reads every module as UTF-8. In another encoding, its text is silently garbled or does not parse. */
export function reportEncodings({ provenance, faults }: ProjectOutput, context: Context): void {
  for (const file of new Set([...provenance.code, ...faults.flatMap((fault) => fault.file ?? [])])) {
    if (!MODULE.test(file)) continue;
    try {
      const bytes = context.readBytes(file, { within: context.workspace });
      const encoding = detectEncoding(bytes);
      if (encoding.startsWith('utf-8')) continue;
      const text = bytes.toString();
      const at = locationAt({ path: file, text }, Math.max(0, text.indexOf('\uFFFD')));
      const message = `This file seems to be in ${encoding}, but Node reads it as UTF-8. Save it as UTF-8.`;
      context.report(diagnostic('fil-not-utf-8', message, at));
    } catch (thrown) {
      // The project only looked for it, or it lies where the engine does not read.
      rethrowUnlessDiagnostic(thrown);
    }
  }
}
