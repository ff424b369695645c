import type { DetectContext, Detection } from '../../engine/contract/detection.js';
import { filesIn, jsonObjectIn } from '../../engine/sources/survey.js';

export const PROJECT_FILE = 'index.js';

/** The key that lists a project's pages: the first in Fil 8, the second in Fil 9. */
const MAIN_KEY = /\b(?:routeHandlers|renderers)\b/;
const OTHER_KEYS = /\b(?:outPath|cachePath|contentTypes|contentVersion|handles)\b/g;
const EXPORT = /\bexports\b|\bexport\s/;

const countOtherKeys = (script: string): number => new Set(script.match(OTHER_KEYS)).size;

/** Many a server or library has a variable called `routeHandlers` or `renderers`, and must not be run as a site. */
function isDefinition(script: string): boolean {
  if (!MAIN_KEY.test(script)) return false;
  const exported = script.search(EXPORT);
  return countOtherKeys(script) > 0 || (exported >= 0 && MAIN_KEY.test(script.slice(exported)));
}

function dependsOnFil(context: DetectContext): boolean {
  const { dependencies, devDependencies } = jsonObjectIn(context, 'package.json');
  return [dependencies, devDependencies].some((list) => typeof list === 'object' && list !== null && 'fil' in list);
}

export const fil: Detection = {
  name: 'fil',
  sign: 'an index.js that defines routeHandlers or renderers, or a package.json that depends on fil',
  detect(context) {
    if (isDefinition(context.text(PROJECT_FILE))) return PROJECT_FILE;
    return dependsOnFil(context) ? 'package.json' : undefined;
  },
  nearMiss(context) {
    for (const file of filesIn(context, '').filter((name) => /\.(?:[cm]?[jt]s|js\.txt)$/i.test(name))) {
      const script = context.text(file);
      if (!/\boutPath\b/.test(script) || !EXPORT.test(script) || countOtherKeys(script) < 2) continue;
      if (MAIN_KEY.test(script)) {
        const way = /js$/.test(file) ? `, or name it: "pagekiln build ${file}"` : '';
        return { file, problem: `The definition is in ${file}, not in ${PROJECT_FILE}. Rename it${way}.` };
      }
      if (file === PROJECT_FILE && /\b(?:handles|contentTypes)\b/.test(script)) {
        return { file, problem: `${file} has no key routeHandlers (Fil 8) or renderers (Fil 9). Check its spelling.` };
      }
    }
    return undefined;
  },
  claims: (name) => /\.[cm]?js$/.test(name),
};
