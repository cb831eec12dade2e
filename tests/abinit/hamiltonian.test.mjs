// ABINIT, run on what `umklapp export` writes, must find the eigenvalues and the constants that Umklapp finds.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { alnRow } from "./aln.mjs";
import { abinitLevels, near } from "./levels.mjs";
import { abinit, exportJob, umklapp } from "./tools.mjs";

// ABINIT prints five decimals, and interpolates its potentials.
const printed = 2e-5;

const hamiltonians = {
  "s, p and d projectors with off-diagonal couplings": "jobs/pto.toml",
  "f projectors and four local coefficients, in a left-handed cell": "jobs/cebe.toml",
  "three projectors a channel, for PBE": "jobs/pto.toml --functional PBE --potential Pt=GTH-PBE-q18",
  "one projector a channel, and a bare nucleus": "jobs/pto.toml --projectors first --potential O=all-electron",
  "potentials in ABINIT's layouts 2 and 3": "jobs/layouts.toml",
};

for (const [name, job] of Object.entries(hamiltonians)) {
  test(`the circuit has ABINIT's eigenvalues: ${name}`, () => {
    const ours = umklapp(`verify ${job} --electrons 1 --precision 26 --exact --paths 1e5`).eigenvalues;
    const { eigenvalues: theirs, planeWaves } = abinitLevels(job);

    // In these nearly cubic cells, ABINIT's sphere holds the very plane waves of a grid of 2 bits an axis.
    assert.equal(planeWaves, 27);
    assert.ok(ours.length >= 6);
    ours.slice(0, 6).forEach(({ exact, circuit }, k) => {
      near(exact, theirs[k], printed, `level ${k} of H`);
      near(circuit, theirs[k], 2 * printed, `level ${k} of the circuit`);
    });
  });
}

test("ABINIT reads its own layouts as we do", () => {
  const exported = exportJob("jobs/layouts.toml --cutoff 15Ha");
  const originals = ["si.psp", "ni.psp"].map((name) => fileURLToPath(new URL(`jobs/${name}`, import.meta.url)));
  const ours = abinit(exported, { nstep: 3 });
  const theirs = abinit(exported, { nstep: 3, pseudos: `"${originals.join(",\n")}"` }, "originals");
  near(ours.total, theirs.total, 1e-8, "the energy");
});

const cells = {
  "a triclinic cell": ["jobs/pto.toml --cutoff 8Ha", 0],
  "a left-handed supercell": ["jobs/cebe.toml --supercell 3 1 2 --cutoff 8Ha", 0],
  "a slab": ["../../examples/pt-2x2-co-557.toml --cutoff 3Ha", 0],
  "a cation": ["jobs/pto.toml --cutoff 8Ha --electrons 13", 3],
  "an anion": ["jobs/aln.toml --cutoff 5Ha --electrons 18", -2],
};

for (const [name, [job, charge]] of Object.entries(cells)) {
  test(`the constants are ABINIT's: ${name}`, () => {
    const ours = umklapp(`inspect ${job}`);
    const theirs = abinit(exportJob(job), { nstep: 1, nline: 1 });
    assert.equal(ours.charge, charge);
    assert.equal(theirs.electrons, ours.electrons);
    near(ours.ewald_energy, theirs.ewald, 1e-8, "the Ewald energy");

    // ABINIT counts the core energy for the electrons of a neutral cell, whatever the charge.
    near(ours.core_energy * (ours.electrons + charge) / ours.electrons, theirs.core, 1e-8, "the core energy");
  });
}

test("an export runs unchanged, and gives the LDA energy of AlN", () => {
  const run = abinit(exportJob("jobs/aln.toml --cutoff 1000eV"));
  assert.ok(run.converged);
  assert.equal(run.planeWaves, 2929);
  near(run.total, -23.7632, 1e-4, "the energy");
});

test("one projector a channel costs AlN what the paper says", () => {
  // The paper does not give its sites, which is why the tolerances are wide.
  const row = alnRow(1, 500);
  assert.equal(row.planeWaves, 1087);
  near(row.energy, -22.4279, 3e-3, "the energy");
  near(row.energyError, -0.1656, 3e-3, "its error");
  near(row.gap, 3.51, 0.05, "the gap");
  near(row.gapError, -3.28, 0.05, "its error");
});
