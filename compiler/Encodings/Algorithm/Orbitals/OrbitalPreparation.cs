using System.Numerics;
using Umklapp.Ir;
using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// Turns a determinant of plane waves into a determinant of orbitals, by one unitary on each electron of a spin: the product
/// of its <see cref="OrbitalReflections"/> (Kliuchnikov, arXiv:1306.3200; Huggins et al., arXiv:2407.00249). A loop holds those
/// gates once, and moves each electron to the first place in turn.
/// </summary>
/// <remarks>
/// Rounded or not, a reflection about a vector of the basis is a unitary on the basis, and it takes no ancilla. So the result
/// is an exact determinant within the basis, and rounding only changes which one.
/// </remarks>
internal sealed class OrbitalPreparation
{
    /// <summary>
    /// Orbitals × plane waves, counting once the orbitals that both spins share. This many take about 25 million gates.
    /// </summary>
    private const long MaxCoefficients = 2_500_000;

    /// <summary>A step of the search for the coarsest rounding aims at this share of the infidelity that is allowed.</summary>
    private const double Aim = 0.85;

    private readonly WaveCode code;
    private readonly ImmutableArray<(Range Electrons, RoundedState[] Normals)> loops;

    /// <param name="labels">The determinant that it starts from.</param>
    /// <param name="job">The job.</param>
    /// <param name="orbitals">Within the job's basis, and as many as its electrons.</param>
    /// <param name="leastFidelity">Below 1.</param>
    public OrbitalPreparation(SlaterDeterminant labels, Job job, OrbitalSet orbitals, double leastFidelity)
    {
        var support = orbitals.Waves.Union(labels.Momenta).ToList();
        code = new(job, support);
        long[] addresses = [.. support.Select(code.Address).Order()];
        int[] rows = [.. orbitals.Waves.Select(Row)];
        Spin[] spins = orbitals.IsRestricted
            ? [Of(.., orbitals.Up, sharedBy: 2)]
            : [.. new[] { Of(..job.SpinUp, orbitals.Up, 1), Of(job.SpinUp.., orbitals.Down, 1) }
                .Where(spin => spin.Reflections.Count > 0)];

        // Each of 2N angles an orbital errs by about quantum² / 20, and a reflection doubles that.
        double allowed = 1 - leastFidelity - 2 * SlaterDeterminant.MostInfidelity;
        double quantum = Math.Sqrt(allowed / (0.2 * job.Electrons * addresses.Length));
        for (bool isFirst = true; ; isFirst = false)
        {
            loops = [.. spins.Select(spin => (spin.Electrons, Rounded(spin.Reflections, quantum)))];
            Fidelity = Math.Min(1, spins.Zip(loops, (spin, loop) => Math.Pow(
                spin.Reflections.Fidelity([.. loop.Normals.Select(normal => normal.Amplitudes)]), spin.SharedBy))
                .Aggregate((a, b) => a * b));
            double used = (1 - Fidelity) / allowed;
            if (used <= 1 && (!isFirst || used > Aim * Aim))
            {
                break;
            }

            quantum *= Math.Min(2, Math.Sqrt(Aim / used));
        }

        int Row(Int3 p) => Array.BinarySearch(addresses, code.Address(p));

        Spin Of(Range electrons, Complex[][] occupied, int sharedBy) => new(
            electrons, new([.. occupied.Select(Placed)], [.. labels.Momenta[electrons].Take(occupied.Length).Select(Row)]),
            sharedBy);

        Complex[] Placed(Complex[] orbital)
        {
            var placed = new Complex[addresses.Length];
            for (int wave = 0; wave < rows.Length; wave++)
            {
                placed[rows[wave]] = orbital[wave];
            }

            return placed;
        }

        RoundedState[] Rounded(OrbitalReflections reflections, double step) =>
            [.. Enumerable.Range(0, reflections.Count)
                .Select(j => new RoundedState(code.Width, addresses, reflections.Normal(j), step))];
    }

    /// <summary>The squared overlap of the determinant that the rounded angles make with the orbitals' own.</summary>
    public double Fidelity { get; }

    /// <summary>The width of an angle, and of the gradient that it is added to.</summary>
    public int AngleBits => loops[0].Normals[0].AngleBits;

    /// <summary>Why some orbitals are too large for their gates to be made; null if they are not.</summary>
    public static string? SizeFault(OrbitalSet orbitals, double fidelity)
    {
        // A table's entry has about 5 bits at the default fidelity, and one more for each quarter of the infidelity.
        double bits = 5 + Math.Max(0, Math.Log2((1 - InitialState.DefaultFidelity) / (1 - fidelity)) / 2);
        long limit = (long)Math.Round(MaxCoefficients * 5 / bits / 1e4) * 10_000;
        long size = (long)orbitals.Waves.Length * (orbitals.Up.Length + (orbitals.IsRestricted ? 0 : orbitals.Down.Length));
        return size <= limit ? null
            : Invariant($"the orbitals have {size:N0} coefficients, and at this fidelity gates are made for {limit:N0} at most");
    }

    /// <summary>
    /// A formula for the Toffolis, for orbitals that are too large to be counted. Each electron has a reflection for each
    /// orbital of its spin. That reads tables of about 4N rows in all, in blocks of 2^7. The two prices are fitted to counts.
    /// </summary>
    public static double EstimatedToffolis(OrbitalSet orbitals)
    {
        const double RowsAWave = 4, OfBlock = 11, OfAddersAndSmallTables = 4000;
        double blocks = RowsAWave * orbitals.Waves.Length / (1 << TableRotations.MostMarkBits);
        double reflections = Math.Pow(orbitals.Up.Length, 2) + Math.Pow(orbitals.Down.Length, 2);
        return reflections * (blocks * OfBlock + OfAddersAndSmallTables);
    }

    /// <summary>The widest tables that fit, or else the narrowest.</summary>
    public int MarkBitsFor(int? workQubits) => Enumerable.Range(0, TableRotations.MostMarkBits + 1)
        .LastOrDefault(bits => !(AngleBits + TableRotations.WorkQubits(code.Width, AngleBits, bits) > workQubits));

    /// <summary>In place: takes the electrons from the labels' determinant to the orbitals'.</summary>
    /// <param name="program">Takes the operations.</param>
    /// <param name="electrons">All of them.</param>
    /// <param name="gradient">Of <see cref="AngleBits"/> qubits.</param>
    /// <param name="workQubits">With the gradient it takes no more than these, if it can do with so few.</param>
    public void Prepare(ProgramBuilder program, ImmutableArray<Register> electrons, Register gradient, int? workQubits)
    {
        foreach (var (range, normals) in loops)
        {
            var turning = electrons[range];
            program.Repeat(turning.Length, () =>
            {
                program.Scope("reflect", () => program.Conjugate(
                    () => code.ToggleSignCopies(program, turning[0]),
                    () => TableRotations.Reflect(
                        program, code.Address(turning[0]), Enumerable.Reverse(normals), gradient, MarkBitsFor(workQubits))));
                program.Scope("next electron", () =>
                {
                    for (int place = 1; place < turning.Length; place++)
                    {
                        program.Swap(turning[place - 1], turning[place]);
                    }
                });
            });
        }
    }

    /// <summary>The electrons of one loop: those of a spin, or of both if they share their orbitals.</summary>
    private sealed record Spin(Range Electrons, OrbitalReflections Reflections, int SharedBy);
}
