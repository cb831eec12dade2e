using Umklapp.Ir;
using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>Where a circuit keeps each electron, and how its bits stand for a plane wave.</summary>
internal sealed class ElectronRegisters
{
    private readonly Job job;
    private readonly int start;

    /// <exception cref="VerificationFault">The circuit has no register of the job's size.</exception>
    public ElectronRegisters(Job job, Circuit circuit)
    {
        this.job = job;
        start = circuit.Registers.Where(register => register.Role == RegisterRole.System).ToList() is [var one]
            && one.Width == job.Electrons * Width
                ? one.Start
                : throw new VerificationFault("the circuit has no register for this job's electrons");
    }

    /// <summary>The qubits of one electron.</summary>
    public int Width => job.Bits.Sum;

    /// <summary>The electrons of spin up, and those of spin down.</summary>
    public int[][] Spins => [[.. Enumerable.Range(0, job.SpinUp)], [.. Enumerable.Range(job.SpinUp, job.SpinDown)]];

    public IEnumerable<int> Qubits(int electron) => Enumerable.Range(start + electron * Width, Width);

    /// <summary>The electron that a qubit belongs to; null if it is none's.</summary>
    public int? Owner(int qubit) => (uint)(qubit - start) < job.Electrons * Width ? (qubit - start) / Width : null;

    public Int3 Wave(long bits)
    {
        return new(Field(0, job.Bits.X), Field(job.Bits.X, job.Bits.Y), Field(job.Bits.X + job.Bits.Y, job.Bits.Z));

        int Field(int lowest, int width) => (int)(bits << (64 - lowest - width) >> (64 - width));
    }
}
