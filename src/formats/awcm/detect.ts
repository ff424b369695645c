import type { Detection } from '../../engine/contract/detection.js';

export const CONFIG_FILE = 'config.json';
export const CONTENT_FOLDER = 'content';
export const THEMES_FOLDER = 'themes';

export const awcm: Detection = {
  name: 'awcm',
  sign: 'config.json, content/ and themes/',
  detect(context) {
    const hasFolders = [CONTENT_FOLDER, THEMES_FOLDER].every((folder) => context.find(folder).kind === 'folder');
    return hasFolders && context.find(CONFIG_FILE).kind === 'file' ? CONFIG_FILE : undefined;
  },
};
