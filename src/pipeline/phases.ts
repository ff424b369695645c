// The pipeline turns settings into a published site. This file lists its phases in order, and each phase has a file or
// a folder of its name beside it. No phase prints or throws to the caller: each reports diagnostics to the `Run`.
import { Services } from '../engine/services/services.js';
import type { Settings } from '../settings/settings.js';
import { STEPS } from '../steps/index.js';
import { checkBuiltSite } from './check/check.js';
import { runAllComponents } from './components/components.js';
import type { BuildEnvironment, BuiltSite } from './environment.js';
import { reportIncompleteCheckout } from './incomplete-checkout.js';
import { assembleSite } from './output/assemble.js';
import { OutputFiles } from './output/output-files.js';
import { planProjects } from './plan.js';
import { loadProjects } from './projects/load.js';
import { renderProjects } from './render.js';
import type { Run } from './run.js';
import { recallFrom } from './save/history.js';
import { runSteps } from './steps.js';
import { applyRulesAndBaseline } from './verdict/verdict.js';

/** One build. `complete` says that every page could be made, whatever the checks then found. */
export async function runPhases(
  settings: Settings,
  run: Run,
  environment: BuildEnvironment,
): Promise<{ site: BuiltSite; complete: boolean }> {
  const cache = await run.phase('cache', () => environment.openCache());
  const earlier = environment.earlierSite(cache);
  let site: BuiltSite = { settings, files: new Map(), keptInOutput: [] };

  await run.attempt(async () => {
    const services = new Services(settings, cache, STEPS);
    try {
      const projects = await loadProjects(services, run, environment);
      if (!projects) return;
      const generated = await runAllComponents(projects, services, run, environment);
      if (!generated) return;

      const output = new OutputFiles((problem) => run.report([problem]));
      const planned = await run.phase('plan', () => planProjects(projects, generated, run));
      await run.phase('render', () => renderProjects(planned, output, services, run));
      // Without one of its projects, every link into that project would seem broken.
      if (planned.length < projects.length) return;
      await run.phase('render', () => runSteps(planned, output, run));
      site = assembleSite(output, planned, settings, run, environment);
      if (settings.check) await run.phase('check', () => checkBuiltSite(site, run, environment.verdicts));
    } finally {
      services.close();
    }
  });
  await run.attempt(() => reportIncompleteCheckout(site, run));
  const { complete } = run;
  await applyRulesAndBaseline(settings, run, recallFrom(earlier, site.files));

  if (environment.publish && !run.failed) {
    await run.attempt(() => run.phase('publish', () => environment.publish?.(site)));
  }
  if (environment.save) await run.phase('save', () => environment.save?.(site, cache, complete));
  run.result.cache.restored = cache.restored;
  return { site, complete };
}
