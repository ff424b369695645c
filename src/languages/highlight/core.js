// Plain JavaScript, so that the compiler reads core.d.ts and never the package's types, which bring in the browser's
// globals: `document` or `name` would then pass the type check anywhere in src/.
export { default } from 'highlight.js/lib/core';
