// The code that the build shares with the browser. It stands among the assets because it is published as it is.
/* eslint-disable import-x/no-restricted-paths */
export * from '../../assets/search/format.js';
export * from '../../assets/search/words.js';
