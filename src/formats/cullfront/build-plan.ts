// What the plan shares with each output and with the review, and the derivations through which outputs read it.
import type { Derivation, DerivingContext } from '../../engine/contract/context.js';
import type { FoundFile } from './files.js';
import type { RowKind } from './lines.js';
import {
  ALPINE_ROWS,
  type AttributeRow,
  ELEMENT_ROWS,
  type ElementRow,
  HTMX_ROWS,
  type KeyedRow,
  TREE_ROWS,
  type TreeRow,
} from './rows.js';
import { readTable, type Table } from './tables.js';

export interface Configuration {
  readonly workingFolder: string;
  readonly programFolder: string;
  readonly autoId: boolean;
  readonly singletons: readonly string[];
}

/** One row of the build file, with its files found. */
export interface OutputJob {
  readonly output: string;
  /** The root of a fragment file. */
  readonly fragment?: string;
  readonly tree: FoundFile;
  readonly elements: FoundFile;
  readonly htmx?: FoundFile;
  readonly alpine?: FoundFile;
}

export interface BuildPlan {
  readonly configuration: Configuration;
  readonly jobs: readonly OutputJob[];
  /** Every build row could be read, so a row that no job uses is used by nothing. */
  readonly isComplete: boolean;
}

/** What one output used, for finding the rows that none did. */
export interface Usage {
  readonly elements: readonly string[];
  /** The IDs that it has, whether or not they have element rows. */
  readonly reached: readonly string[];
  /** The ids in its HTML; only listed when it has HTMX or Alpine rows to match. */
  readonly ids: readonly string[];
  /** False if a fault left out a part, which might have used any row. */
  readonly isComplete: boolean;
}

export interface Tables {
  readonly tree: Table<TreeRow>;
  readonly elements: Table<ElementRow>;
  /** HTMX, then Alpine. */
  readonly additions: readonly Table<AttributeRow>[];
}

export const configuration: Derivation<BuildPlan, [], Configuration> = {
  name: 'configuration',
  compute: (plan) => plan.configuration,
  describe: () => "Cull Front's settings",
};

/** A page depends on a table through one read, however many files it includes. */
function tableOf<Row extends KeyedRow>(
  name: string,
  kind: RowKind<Row>,
): Derivation<BuildPlan, [FoundFile], Table<Row>> {
  return {
    name,
    compute: (plan, context, file) => readTable(file, kind, plan.configuration.workingFolder, context),
    fingerprint: (table) => table.fingerprint,
    describe: () => `its ${name} table`,
  };
}

const treeTable = tableOf('tree', TREE_ROWS);
const elementTable = tableOf('elements', ELEMENT_ROWS);
const htmxTable = tableOf('htmx', HTMX_ROWS);
const alpineTable = tableOf('alpine', ALPINE_ROWS);

export const DERIVATIONS = [configuration, treeTable, elementTable, htmxTable, alpineTable];

export function tablesOf({ tree, elements, htmx, alpine }: OutputJob, context: DerivingContext<BuildPlan>): Tables {
  return {
    tree: context.derive(treeTable, tree),
    elements: context.derive(elementTable, elements),
    additions: [htmx && context.derive(htmxTable, htmx), alpine && context.derive(alpineTable, alpine)].filter(
      (table) => table !== undefined,
    ),
  };
}
