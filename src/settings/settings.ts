import type { Location } from '../diagnostics/diagnostic.js';
import type { BaseUrl } from './base-url.js';
import type { Limits, WrittenSettings } from './schema.js';

export const SETTINGS_FILE = 'pagekiln.jsonc';
export const BASELINE_FILE = 'pagekiln-baseline.json';

/** What a caller asks for. Each option beats the same one in `pagekiln.jsonc`; paths count from the working folder. */
export interface Options extends Omit<WrittenSettings, '$schema' | 'version'> {
  /** A folder or a project file. Default: the working folder. */
  source?: string;
  /** Write the present findings to the baseline, so that they pass from now on. */
  updateBaseline?: boolean;
}

type Defaulted = 'out' | 'cacheDir' | 'baseline' | 'markdown' | 'jobs' | 'rules' | 'ignore' | 'scriptIds' | 'env';
type Switch = 'cache' | 'rewriteUrls' | 'check' | 'strict' | 'offline' | 'safe' | 'dryRun' | 'verbose' | 'quiet';

/** By the name of a component, where each of its `inputs` stands. */
export type InputPlaces = Readonly<Record<string, readonly Location[]>>;

/** Options, file and defaults in one. Paths are absolute, with links resolved. */
export interface Settings
  extends
    Readonly<Required<Pick<WrittenSettings, Defaulted | Switch>>>,
    Readonly<Omit<WrittenSettings, Defaulted | Switch | 'baseUrl' | 'limits'>> {
  /** The source folder. */
  readonly source: string;
  /** The name of the project file in it, if the caller named one. */
  readonly projectFile?: string;
  readonly baseUrl: BaseUrl;
  /** False when `baseUrl` is only the default. */
  readonly hasBaseUrl: boolean;
  readonly limits: Limits;
  readonly updateBaseline: boolean;
  /** Where the file has the settings whose faults show only when they are used. */
  readonly places: {
    readonly ignore?: Location;
    readonly scriptIds?: Location;
    readonly inputs?: InputPlaces;
  };
}
