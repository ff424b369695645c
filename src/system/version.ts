// The bundler fills these in. Run from the sources, as some tests do, they are undefined.
declare const PAGEKILN_VERSION: string | undefined;
declare const PAGEKILN_BUILD_ID: string | undefined;

export const VERSION = typeof PAGEKILN_VERSION === 'string' ? PAGEKILN_VERSION : '0.0.0';

/** The version and a hash of the code, so that two commits with one version number never share a cache. */
export const BUILD_ID = typeof PAGEKILN_BUILD_ID === 'string' ? PAGEKILN_BUILD_ID : 'unbundled';
