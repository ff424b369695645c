import type { DetectContext, Detection } from '../../engine/contract/detection.js';

export const PROJECT_FILE = 'index.js';

function dependsOnFil(context: DetectContext): boolean {
  try {
    const manifest = JSON.parse(context.text('package.json')) as Record<string, object | undefined>;
    return 'fil' in { ...manifest.dependencies, ...manifest.devDependencies };
  } catch {
    return false;
  }
}

export const fil: Detection = {
  name: 'fil',
  sign: 'an index.js that mentions routeHandlers or renderers, or a package.json that depends on fil',
  detect(context) {
    if (/\b(?:routeHandlers|renderers)\b/.test(context.text(PROJECT_FILE))) return PROJECT_FILE;
    return dependsOnFil(context) ? 'package.json' : undefined;
  },
  claims: (name) => /\.[cm]?js$/.test(name),
};
