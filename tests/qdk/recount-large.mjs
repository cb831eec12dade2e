// Has QDK load and recount a whole material: too slow and too large for CI. After `dotnet build -c Release` and `npm ci`:
//
//     node recount-large.mjs [INPUT FLAGS...]
//
// INPUT is relative to the repository's root.
import assert from "node:assert/strict";
import { emit, logicalCounts } from "./tools.mjs";

const args = process.argv.slice(2).join(" ") || "examples/lno-c2m-555.toml --construction squares --circuit walk";
const ours = emit(`compile ${args}`);
const start = process.cpuUsage();
const theirs = await logicalCounts(ours.qasm);
const { user, system } = process.cpuUsage(start);

const counts = {
  toffolis: { manifest: ours.toffolis, qdk: theirs.cczCount + theirs.ccixCount },
  qubits: { manifest: ours.qubits, qdk: theirs.numQubits },
  measurements: { manifest: ours.measurements, qdk: theirs.measurementCount },
};
console.table(counts);
console.log(
  `${(ours.qasm.length / 1e6).toFixed(1)} MB of OpenQASM took ${((user + system) / 1e6).toFixed(0)} s of CPU`,
  `and ${(process.resourceUsage().maxRSS / 2 ** 20).toFixed(1)} GiB.`);
Object.entries(counts).forEach(([name, { manifest, qdk }]) => assert.equal(qdk, manifest, name));
