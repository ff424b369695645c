// A manifest lists the files that Pagekiln wrote to an output folder, each as "HASH PATH". It is kept in a state folder
// beside the output folder.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { hashOfFile } from '../text/hash.js';
import { statsOf } from './paths.js';

/** Of the last build that finished publishing. */
export const MANIFEST_FILE = 'written.json';
/** Of a build that is publishing now, or was killed while it did. */
export const PENDING_MANIFEST_FILE = 'writing.json';

export function stateFolderName(outputName: string): string {
  return `.pagekiln-${outputName}`;
}

export function manifestLine(file: string, hash: string): string {
  return `${hash} ${file}`;
}

const pathIn = (line: string): string => line.slice(line.indexOf(' ') + 1);

export function pathsIn(manifest: Iterable<string>): Set<string> {
  return new Set([...manifest].map(pathIn));
}

/** The lines of both manifests. One that is missing or damaged has none, so that nothing is deleted on its word. */
export function readManifests(stateFolder: string): Set<string> {
  return new Set(
    [MANIFEST_FILE, PENDING_MANIFEST_FILE].flatMap((name) => {
      try {
        const list: unknown = JSON.parse(readFileSync(path.join(stateFolder, name), 'utf8'));
        return Array.isArray(list) ? list.map(String) : [];
      } catch {
        return [];
      }
    }),
  );
}

/** Whether a folder still holds any file as Pagekiln wrote it. One that was emptied may since have been given sources. */
export function holdsOutput(folder: string, manifest: Iterable<string>): boolean {
  return [...manifest].some((line) => {
    const file = path.join(folder, pathIn(line));
    return statsOf(file)?.isFile() === true && line === manifestLine(pathIn(line), hashOfFile(file));
  });
}
