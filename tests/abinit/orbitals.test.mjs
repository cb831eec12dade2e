// The determinant of a DFT code's orbitals must have that code's own energies, and the gates must prepare it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { near } from "./levels.mjs";
import { abinit, abinitData, espresso, exportJob, umklapp } from "./tools.mjs";

const sphere = "--shape sphere --cutoff 12Ha";
const psp8 = `--potential Fe=${abinitData}/Fe.psp8 --potential O=${abinitData}/O.psp8`;

// The parts of the energy belong to the orbitals at any step, so the runs need not converge.
const whole = { occopt: 1, tsmear: null, nstep: 4, prtwf: 1 };

// The job, what to change in ABINIT's input, and the tolerance. ABINIT interpolates a psp8 file's transforms.
const runs = {
  "one spin on half a sphere": [`jobs/pto.toml ${sphere}`, { nband: 8 }, 1e-9],
  "f projectors, at a k-point with half a sphere": [`jobs/cebe.toml ${sphere} --twist 0.5 0 0.5`, { nband: 8 }, 1e-9],
  "a left-handed cell, with -k among two k-points": [
    `jobs/sio.toml ${sphere} --twist 0.25 -0.1 0.4`, { nband: 5, nkpt: 2, kpt: "0.1 0 0  0.25 -0.1 0.4", wtk: "0 1" }, 1e-9],
  "two spins and psp8 files": [`jobs/feo.toml ${sphere} ${psp8} --magnetisation 4`, { nband: 13 }, 1e-5],
};

for (const [name, [job, changes, tolerance]] of Object.entries(runs)) {
  test(`the determinant has ABINIT's energies, for ${name}`, (context) => {
    const { stem } = abinit(exportJob(job), { ...whole, ...changes });
    const output = readFileSync(`${stem.slice(0, -1)}.abo`, "utf8");
    const { state } = umklapp(`count ${job} --circuit state --state`, `${stem}_WFK`);
    const labels = { kinetic: "kinetic", local: "local_psp", nonlocal: "non_local_psp", hartree: "hartree" };
    const errors = Object.entries(labels)
      .map(([part, label]) => Math.abs(state[part] - Number(output.match(new RegExp(`^${label} *: +(\\S+)`, "m"))[1])));
    context.diagnostic(`the four parts are within ${Math.max(...errors).toExponential(1)} hartree`);
    near(Math.max(...errors), 0, tolerance, "the parts of the energy");
    assert.deepEqual([state.lost_weight, state.warnings], [0, []]);
  });
}

test("pw.x's orbitals have its Hartree energy, and the gates prepare them", () => {
  const job = `jobs/pto.toml ${sphere} --twist 0.25 -0.1 0.4 --magnetisation 2`;
  const exported = exportJob(job, "espresso");
  espresso(exported, { occupations: null, degauss: null, nbnd: 9 });
  const [save, file] = [join(exported.folder, "job.save"), join(exported.folder, "state.qasm")];
  const hartree = Number(readFileSync(join(save, "data-file-schema.xml"), "utf8").match(/<ehart>([^<]*)/)[1]);
  const manifest = umklapp(`compile ${job} --circuit state --state`, save, "-o", file);
  const verdict = umklapp("verify --job jobs/pto.toml --state", save, file);

  // pw.x gives the energy of its mixed density.
  near(manifest.state.hartree, hartree, 1e-3, "the Hartree energy");
  near(verdict.state_fidelity, manifest.state_fidelity, 1e-9, "the fidelity");
  assert.ok(verdict.ok && verdict.state_fidelity >= 0.99 && verdict.state_leak < 1e-8);
});
