import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { preview, withoutClient } from '../support/preview.js';
import { Project, readTree } from '../support/project.js';
import { rounds, seeded } from '../support/random.js';
import { sampleOrFull } from '../support/strength.js';
import { eventually } from '../support/waiting.js';

const STEPS = rounds(sampleOrFull(3, 12));
process.env.SOURCE_DATE_EPOCH = '1700000000';

function joined() {
  const project = new Project({
    'pagekiln.jsonc': { sources: [{ path: 'garden' }, { path: 'tides', mount: 'tides' }] },
  });
  fs.cpSync(Project.from('fixtures/fillpouch/garden/in').root, project.path('garden'), { recursive: true });
  fs.cpSync(Project.from('fixtures/cullfront/tides').root, project.path('tides'), { recursive: true });
  return project;
}

/** Pages that link to each other's headings and ids, so that an edit of one breaks others. */
function notes() {
  const page = (n) =>
    `# Note ${n}\n\n## Part\n\nSee [the next](../${(n + 1) % 3}/${(n + 1) % 6}.md#part) or [this](../plain.html#top${n % 2}).\n`;
  return new Project({
    'index.md': '# Home\n',
    'plain.html': '<!doctype html><p id="top0"><p id="top1">',
    ...Object.fromEntries([0, 1, 2, 3, 4, 5].map((n) => [`${n % 3}/${n}.md`, page(n)])),
  });
}

const PROJECTS = {
  fillpouch: () => Project.from('fixtures/fillpouch/garden/in'),
  cullfront: () => Project.from('fixtures/cullfront/bakery/in'),
  heckweasel: () => Project.from('fixtures/heckweasel/tides/in'),
  awcm: () => Project.from('fixtures/awcm/walks/in'),
  pipp: () => Project.from('fixtures/pipp/bakery'),
  fil: () => Project.from('fixtures/fil/birds/in').edit('index.js', 'watchChanges()', 'unused()'),
  markdown: notes,
  sources: joined,
};

const sourcesOf = (project) =>
  Object.keys(project.files()).filter((name) => !/(?:^|\/)(?:_site|_meta|components|\.[^/]*)\//.test(name));

/** Each makes one change, and returns the function that undoes it. */
function editsOf(project, { below, pick }) {
  const move = (from, to) => {
    fs.renameSync(project.path(from), project.path(to));
    return () => fs.renameSync(project.path(to), project.path(from));
  };
  const replace = (name, content, write = (bytes) => project.write({ [name]: bytes })) => {
    const before = fs.existsSync(project.path(name)) ? fs.readFileSync(project.path(name)) : null;
    write(content);
    return () => project.write({ [name]: before });
  };
  const changed = (name) => {
    const text = fs.readFileSync(project.path(name), 'latin1');
    const word = pick([...text.matchAll(/(?<= )[a-z]{3,}(?=[ .,])|(?<=id=")\w+|(?<=# )\w+/g)]);
    const at = word?.index ?? text.length;
    return Buffer.from(`${text.slice(0, at)}x${text.slice(at)}`, 'latin1');
  };
  return {
    'write in place': (name) => replace(name, changed(name), (bytes) => fs.writeFileSync(project.path(name), bytes)),
    'save atomically': (name) =>
      replace(name, changed(name), (bytes) => {
        project.write({ [`${name}.tmp`]: bytes });
        move(`${name}.tmp`, name);
      }),
    copy: (name) => replace(name.replace(/[^/]*$/, `n${below(99)}$&`), changed(name)),
    'edit twice': (name) => {
      const undo = replace(name, changed(name));
      replace(name, changed(name));
      return undo;
    },
    delete: (name) => replace(name, null),
    rename: (name) => move(name, name.replace(/[^/]*$/, `r${below(1e6)}$&`)),
    'rename the folder of': (name) =>
      name.includes('/') ? move(path.dirname(name), `${path.dirname(name)}${below(1e6)}`) : () => undefined,
    'swap the folder of': (name) => {
      const [folder, aside] = [path.dirname(name), `../aside${below(1e6)}`];
      if (folder !== '.') {
        move(folder, aside);
        fs.cpSync(project.path(aside), project.path(folder), { recursive: true });
      }
      return replace(name, changed(name));
    },
    'set the base path beside': () => {
      const settings = JSON.parse(project.files()['pagekiln.jsonc'] ?? '{}');
      return replace('pagekiln.jsonc', { ...settings, baseUrl: `/base${below(3)}/` });
    },
  };
}

for (const name of sampleOrFull(['fil', 'markdown', 'sources'], Object.keys(PROJECTS))) {
  test(`${name}: after random edits the preview is what a cold build gives`, async (t) => {
    const { below, pick } = seeded(7919 + name.length);
    const project = PROJECTS[name]();
    const { server, get } = await preview(t, project);
    const edits = Object.entries(editsOf(project, { below, pick }));
    const seen = new Set();

    /** False when the edit broke the site. Findings of the checks alone do not. */
    const compare = async () => {
      // In the same place, since some formats show the times of files.
      const out = project.path(`../out${below(1e9)}`);
      const checked = await project.build({ cache: false, out });
      const { ok } = checked.ok ? checked : await project.build({ cache: false, out, check: false });
      await eventually(async () => {
        assert.deepEqual(server.result.diagnostics, checked.diagnostics);
        if (!ok) return;
        const cold = readTree(out, 'latin1');
        for (const file of Object.keys(cold)) seen.add(file);
        for (const file of seen) {
          const { status, bytes } = await get(new URL(server.url).pathname + encodeURI(file));
          const served = status === 200 ? withoutClient(bytes.toString('latin1')) : undefined;
          assert.equal(served, cold[file], file);
        }
      });
      return ok;
    };

    assert.ok(await compare());
    for (let step = 0; step < STEPS; step++) {
      const sources = sourcesOf(project).filter((file) => file !== 'pagekiln.jsonc');
      const [[verb, edit], file] = [pick(edits), pick(sources)];
      const undo = edit(file);
      try {
        if (await compare()) continue;
        undo();
        assert.ok(await compare());
      } catch (cause) {
        throw new Error(`FUZZ_SEED=${process.env.FUZZ_SEED ?? 0}, step ${step}: ${verb} ${file}`, { cause });
      }
    }
  });
}
