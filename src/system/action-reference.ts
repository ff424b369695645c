import { VERSION } from './version.js';

/** Which of the two actions: the one in action.yml, or the one in node/action.yml. */
export type ActionKind = 'container' | 'javascript';

/** The tag that follows the releases of this major version. A pre-release moves no such tag, and so names its own. */
export function releaseTag(version = VERSION): string {
  return `v${version.includes('-') ? version : version.replace(/\..*/, '')}`;
}

/** What a workflow writes after `uses:`. */
export function actionReference(kind: ActionKind): string {
  return `pagekiln/pagekiln${kind === 'javascript' ? '/node' : ''}@${releaseTag()}`;
}
