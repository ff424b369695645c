// usage: node scripts/pin-image.js action.yml IMAGE@sha256:DIGEST
// Makes the Action pull a published image, which takes seconds, instead of building the Dockerfile in every job.
import { readFileSync, writeFileSync } from 'node:fs';

const [file, image = ''] = process.argv.slice(2);
const UNPINNED = /^( +image:) Dockerfile$/m;

if (!/^[\w.:/-]+@sha256:[\da-f]{64}$/.test(image)) {
  console.error(`"${image}" is not an image with a digest.`);
  process.exit(2);
}
const manifest = readFileSync(file, 'utf8');
if (!UNPINNED.test(manifest)) {
  console.error(`${file} has no line "image: Dockerfile".`);
  process.exit(1);
}
writeFileSync(file, manifest.replace(UNPINNED, `$1 docker://${image}`));
