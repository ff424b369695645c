import { formatLocation, type Location } from '../../diagnostics/diagnostic.js';
import { locationAt, type SourceText } from '../../diagnostics/source-text.js';
import type { Scope } from './scope.js';

/** A file that is being expanded, and how the page came to it. */
export interface Frame {
  readonly source: SourceText;
  readonly scope: Scope;
  readonly depth: number;
  readonly from?: PouchCall;
  /** For fetched text, which has no file to point at: the `.crl` file that stands for it. */
  readonly request?: SourceText;
}

/** One pouch as it runs: the file that it stands in, and where. */
export interface PouchCall {
  readonly frame: Frame;
  readonly offset: number;
}

export function placeOf({ frame, offset }: PouchCall): Location {
  return frame.request ? locationAt(frame.request, 0) : locationAt(frame.source, offset);
}

/** The insertions that lead to `call`, from it outwards. A cycle is shown once. */
export function chainOf(call: PouchCall | undefined): Location[] {
  const places = new Map<string, Location>();
  for (let link = call; link; link = link.frame.from) places.set(formatLocation(placeOf(link)), placeOf(link));
  return [...places.values()];
}

/** The insertion that first comes back to a file, and the files of that cycle. */
export function cycleOf(last: PouchCall): { call: PouchCall; files: string[] } {
  const calls: PouchCall[] = [];
  for (let link: PouchCall | undefined = last; link; link = link.frame.from) calls.unshift(link);
  const files = calls.map(({ frame }) => frame.source.path);
  const repeat = files.findIndex((file, index) => files.indexOf(file) < index);
  if (repeat < 0) return { call: last, files };
  return { call: calls[repeat - 1] ?? last, files: files.slice(files.indexOf(files[repeat] ?? ''), repeat + 1) };
}
