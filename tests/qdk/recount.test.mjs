// QDK reads whole block encodings, and must count what the manifest says.
import assert from "node:assert/strict";
import { test } from "node:test";
import { emit, logicalCounts } from "./tools.mjs";

const cases = [
  "h2-cubic.toml",
  "h2-cubic.toml --construction paper",
  "pto-triclinic.toml --precision 10",
  "pto-triclinic.toml --precision 10 --construction paper",
  "one-electron.toml --precision 8 --uncompute replay",
  "h2-cubic.toml --precision 8 --gates clifford+t",
  "h2-cubic.toml --precision 8 --gates clifford+t --construction paper --circuit walk",
  "h2-cubic.toml --circuit walk --standalone",
  "pto-triclinic.toml --precision 8 --construction squares",
  "h2-cubic.toml --precision 8 --construction squares --circuit walk --gates clifford+t --format qasm2",
  "pto-triclinic.toml --precision 8 --construction squares --circuit walk",
  "pto-triclinic.toml --precision 8 --construction squares --circuit walk --format qasm2",
  "h2-cubic.toml --precision 8 --construction squares --circuit controlled --uncompute unitary",
  "h2-cubic.toml --precision 8 --max-qubits 400 --format qasm2",
  "h2-cubic.toml --precision 8 --construction paper --circuit walk --standalone --format qasm2",
];

for (const args of cases) {
  test(`recounts ${args}`, async () => {
    const ours = emit(`compile examples/small/${args}`);
    const theirs = await logicalCounts(ours.qasm);

    assert.ok(ours.toffolis + ours.t_gates > 0);
    assert.equal(theirs.cczCount + theirs.ccixCount, ours.toffolis);
    assert.equal(theirs.numQubits, ours.qubits);
    assert.equal(theirs.measurementCount, ours.measurements);

    // QDK counts a rotation by a quarter of π as a T gate, and we count what is written.
    const quarters = ours.qasm.match(/^(p|u1)\(-?pi\/4\.0\)/gm)?.length ?? 0;
    assert.equal(theirs.tCount, ours.t_gates + quarters);
    assert.equal(theirs.rotationCount, ours.rotations - quarters);
  });
}
