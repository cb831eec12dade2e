// With no exchange and next to no electrons, the Kohn-Sham Hamiltonian is that of one electron among the ions.
import assert from "node:assert/strict";
import { abinit, espresso, exportJob } from "./tools.mjs";

export function near(actual, expected, tolerance, what) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what}: ${actual} is not within ${tolerance} of ${expected}`);
}

export function abinitLevels(job) {
  const trace = 1e-7;
  const exported = exportJob(`${job} --electrons 1`);
  return abinit(exported, {
    ixc: 0, occopt: 0, tsmear: null, nband: 10, occ: `${trace} 9*0`, cellcharge: exported.charge + 1 - trace,
    toldfe: null, tolwfr: 1e-16,
  });
}

/** pw.x has the core energy in its eigenvalues, and H has not, so it is taken out here. */
export function espressoLevels(job) {
  // With fewer electrons, pw.x asks more of its solver than double precision gives.
  const trace = 2e-6;
  const exported = exportJob(`${job} --electrons 1`, "espresso");
  const run = espresso(exported, {
    input_dft: "'nox-noc'", occupations: "'from_input'", degauss: null, nbnd: 10, tot_charge: exported.charge + 1 - trace,
  }, {
    solver: "diagonalization = 'cg', diago_cg_maxiter = 500, diago_full_acc = .true., diago_thr_init = 1e-12",
    cards: `OCCUPATIONS\n${trace}${" 0".repeat(9)}\n`,
  });

  // The highest bands converge last.
  return { ...run, eigenvalues: run.eigenvalues.slice(0, 8).map((level) => level - exported.core_energy) };
}
