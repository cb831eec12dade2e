// A sphere, a twist, a magnetisation and potentials that are tables must mean to Umklapp what they mean to ABINIT and pw.x.
import assert from "node:assert/strict";
import { test } from "node:test";
import { abinitLevels, espressoLevels, near } from "./levels.mjs";
import { abinit, abinitData, espresso, espressoData, exportJob, umklapp } from "./tools.mjs";

const twist = "--twist 0.25 -0.1 0.4";
const psp8 = `jobs/feo.toml --potential Fe=${abinitData}/Fe.psp8 --potential O=${abinitData}/O.psp8`;

// Version 2 with off-diagonal couplings, and version 1 with an f projector.
const upf2 = `jobs/sio.toml --potential Si=${espressoData}/Si.pbe-rrkj.UPF --potential O=${espressoData}/O.blyp-mt.UPF`;
const upf1 = `jobs/sio.toml --potential Si=${abinitData}/14-Si.nlcc.UPF`;

const hamiltonians = {
  "ABINIT, with psp8 files on 505 plane waves": [`${psp8} --cutoff 20Ha`, abinitLevels],
  "ABINIT, with psp8 files and a twist": [`${psp8} ${twist} --cutoff 20Ha`, abinitLevels],
  "ABINIT, with a twist in a left-handed cell": [`jobs/sio.toml ${twist}`, abinitLevels],
  "pw.x, with UPF 2 and a twist": [`${upf2} ${twist}`, espressoLevels],
  "pw.x, with UPF 1 beside a GTH potential": [upf1, espressoLevels],
};

// ABINIT prints five decimals, and both codes interpolate their potentials.
const [ofH, ofCircuit] = [2e-5, 4e-5];

for (const [name, [job, levels]] of Object.entries(hamiltonians)) {
  test(`the circuit has the eigenvalues of ${name}`, (context) => {
    const ours = umklapp(`verify ${job} --electrons 1 --precision 26 --exact --paths 1e5`).eigenvalues.slice(0, 8);
    const theirs = levels(job);
    assert.equal(theirs.planeWaves, umklapp(`inspect ${job}`).plane_waves);
    assert.equal(ours.length, 8);
    const error = (key) => Math.max(...ours.map((level, k) => Math.abs(level[key] - theirs.eigenvalues[k])));
    context.diagnostic(`H is within ${error("exact").toExponential(1)}, and the circuit ${error("circuit").toExponential(1)}`);
    near(error("exact"), 0, ofH, "the levels of H");
    near(error("circuit"), 0, ofCircuit, "the levels of the circuit");
  });
}

test("the core energy of psp8 files is ABINIT's", () => {
  const job = `${psp8} --cutoff 20Ha`;
  const [ours, theirs] = [umklapp(`inspect ${job}`), abinit(exportJob(job), { nstep: 1, nline: 1 })];
  near(ours.core_energy, theirs.core, 1e-7, "the core energy");
});

test("a psp8 file that is written as UPF gives pw.x the levels of ABINIT", () => {
  const job = `${psp8} ${twist} --cutoff 20Ha`;
  const [first, second] = [abinitLevels(job), espressoLevels(job)];
  second.eigenvalues.forEach((level, k) => near(level, first.eigenvalues[k], 2e-5, `level ${k}`));
});

const exports = {
  "a magnet at a k-point": [`jobs/sio.toml --functional PBE --cutoff 12Ha --magnetisation 2 ${twist}`, 2],
  "jellium": [`--jellium 2 --electrons 14 --functional PBE --shape sphere --cutoff 3Ha ${twist}`, 0],
};

for (const [name, [job, magnetisation]] of Object.entries(exports)) {
  test(`both exports run, and are one calculation: ${name}`, () => {
    const ours = umklapp(`inspect ${job}`);
    const first = abinit(exportJob(job), { ixc: 11 });
    const second = espresso(exportJob(job, "espresso"), { input_dft: "'PBE'" });
    assert.ok(first.converged);
    assert.deepEqual([first.electrons, second.electrons, second.magnetisation], [ours.electrons, ours.electrons, magnetisation]);
    near(ours.ewald_energy, second.ewald, 1e-6, "the Ewald energy");

    // Each code has its own grid for the functional.
    near(first.total, second.total, 1e-3, "the energy");
  });
}
