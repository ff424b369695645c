import type { Detection } from '../../engine/contract/detection.js';

export const TOP_PAGE = 'index.pip';
export const STYLESHEET = 'pipp.xsl';

export const pipp: Detection = {
  name: 'pipp',
  sign: `${TOP_PAGE} and ${STYLESHEET}`,
  detect: (context) =>
    [TOP_PAGE, STYLESHEET].every((name) => context.find(name).kind === 'file') ? TOP_PAGE : undefined,
};
