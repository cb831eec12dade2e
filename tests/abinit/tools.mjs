// Umklapp's built program on one side, and ABINIT or pw.x on the other.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const program = join(here, "../../artifacts/bin/Umklapp.Cli/release/umklapp.dll");
const scratch = mkdtempSync(join(tmpdir(), "umklapp-abinit-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

// One thread, and an MPI that starts no daemon and looks for no network.
const serial = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", OMPI_MCA_ess_singleton_isolated: "1",
  OMPI_MCA_pml: "ob1", OMPI_MCA_btl: "self" };

// Where Debian's abinit-data and quantum-espresso-data put their potentials.
export const abinitData = process.env.ABI_PSPDIR ?? "/usr/share/abinit/psp";
export const espressoData = process.env.ESPRESSO_PSEUDO ?? "/usr/share/espresso/pseudo";

export const electronvoltsPerHartree = 27.211386245988;

/** Runs umklapp in this folder, and returns its JSON. */
export function umklapp(commandLine, ...more) {
  const args = [program, ...commandLine.split(" ").filter(Boolean), ...more, "--json"];
  return JSON.parse(execFileSync("dotnet", args, { cwd: here, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] }));
}

/** Exports a job to a new folder, and returns the command's JSON with that folder. */
export function exportJob(job, format = "abinit") {
  const folder = mkdtempSync(join(scratch, "job-"));
  return { ...umklapp(`export ${job} --format ${format} -o`, folder), folder };
}

/**
 * Runs an exported input. Each of `changes` replaces the variable of that name or is added; null removes it.
 * Returns the energy terms and the eigenvalues in hartree, the plane waves, and the stem of the run's output files.
 */
export function abinit({ folder }, changes = {}, name = "run") {
  // The rest of a variable's value is on indented lines.
  const variables = readFileSync(join(folder, "job.abi"), "utf8").split(/\n(?! )/);
  const kept = variables.filter((variable) => !(variable.split(/\s/)[0] in changes));
  const added = Object.entries(changes).filter(([, value]) => value !== null).map((pair) => pair.join(" "));
  writeFileSync(join(folder, `${name}.abi`), [...kept, ...added, ""].join("\n"));
  const run = spawnSync("abinit", [`${name}.abi`], { cwd: folder, env: serial, encoding: "utf8", maxBuffer: 1 << 28 });
  if (run.status !== 0) {
    throw new Error(`ABINIT failed: ${run.error ?? run.stdout.slice(-1500)}`);
  }

  const output = readFileSync(join(folder, `${name}.abo`), "utf8");
  const term = (label) => Number(output.match(new RegExp(`^${label} *: +(\\S+)`, "m"))?.[1]);
  const levels = readFileSync(join(folder, `${name}o_EIG`), "utf8").split("(reduced coord)")[1];
  return {
    ewald: term("Ewald energy"),
    core: term("psp_core"),
    total: term("total_energy"),
    electrons: Number(output.match(/nelect: +([-+.\dE]+)/)[1]),
    planeWaves: Number(output.match(/avg\. npw \(full set\) are +(\S+)/)?.[1]),
    converged: !output.includes("was not enough SCF cycles"),
    eigenvalues: levels.trim().split(/\s+/).map(Number),
    stem: join(folder, `${name}o`),
  };
}

/**
 * Runs an input that was exported for pw.x. Each of `changes` replaces the variable of &SYSTEM of that name or is added; null
 * removes it. `solver` is added to &ELECTRONS, and `cards` at the end.
 * Returns the energies and the eigenvalues in hartree, and the plane waves.
 */
export function espresso({ folder }, changes = {}, { solver = "", cards = "" } = {}) {
  const lines = readFileSync(join(folder, "job.pwi"), "utf8").split("\n");
  const added = Object.entries(changes).filter(([, value]) => value !== null).map((pair) => pair.join(" = "));
  const input = lines.filter((line) => !(line.trim().split(" ")[0] in changes)).join("\n")
    .replace("&SYSTEM", ["&SYSTEM", ...added].join("\n"))
    .replace("&ELECTRONS", `&ELECTRONS\n${solver}`);
  writeFileSync(join(folder, "run.pwi"), input + cards);
  const run = spawnSync("pw.x", ["-in", "run.pwi"], { cwd: folder, env: serial, encoding: "utf8" });
  if (run.status !== 0) {
    throw new Error(`pw.x failed: ${run.error ?? run.stdout.slice(-1000) + run.stderr}`);
  }

  const output = readFileSync(join(folder, "job.xml"), "utf8").split("<output>")[1];
  const numbers = (tag) => output.match(new RegExp(`<${tag}(?: [^>]*)?>([^<]*)`))[1].trim().split(/\s+/).map(Number);
  return {
    ewald: numbers("ewald")[0],
    total: numbers("etot")[0],
    electrons: numbers("nelec")[0],
    planeWaves: numbers("npw")[0],
    magnetisation: Number([...run.stdout.matchAll(/total magnetization += +(\S+)/g)].at(-1)?.[1] ?? 0),
    eigenvalues: numbers("eigenvalues"),
  };
}
