using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Encodings.Algorithm;

/// <summary>
/// The state det(the plane waves of spin up) ⊗ det(the rest): a Slater determinant of plane waves in each spin.
/// </summary>
internal sealed class SlaterDeterminant
{
    /// <summary>The most probability that rounded angles may put outside the determinant.</summary>
    public const double MostInfidelity = 1e-9;

    /// <summary>The shuffle takes about 12 η² gates, so this many give about 20 million.</summary>
    public const int MaxElectrons = 1300;

    private readonly Job job;

    /// <exception cref="InputException">The momenta do not make a determinant on the job's grid.</exception>
    public SlaterDeterminant(Job job, ImmutableArray<Int3> momenta)
    {
        (this.job, Momenta) = (job, momenta);
        Check();
    }

    /// <summary>The Miller indices of each electron, spin up first.</summary>
    public ImmutableArray<Int3> Momenta { get; }

    /// <summary>Σ |k|² / 2.</summary>
    public double KineticEnergy => Momenta.Select(job.Wavevector).Sum(k => k.Dot(k) / 2);

    /// <summary>
    /// Errors of δ in R independent angles lose at most R δ² of the probability, and g bits give δ = π / 2^g.
    /// </summary>
    public int GradientBits
    {
        get
        {
            int angles = Antisymmetriser.RoundedAngles(SpinUp) + Antisymmetriser.RoundedAngles(job.Electrons - SpinUp);
            return angles == 0 ? 0 : (int)Math.Ceiling(Math.Log2(Math.PI * Math.Sqrt(angles / MostInfidelity)));
        }
    }

    private int SpinUp => job.SpinUp;

    /// <summary>In place: takes the electrons from 0 to the determinant.</summary>
    public void Prepare(ProgramBuilder program, ImmutableArray<Register> electrons, Register gradient)
    {
        foreach (var spin in new[] { ..SpinUp, SpinUp.. }.Where(spin => electrons[spin].Length > 0))
        {
            PrepareSpin(program, electrons[spin], Momenta[spin], gradient);
        }
    }

    /// <summary>Slow waves fit a few low bits of each axis. Only those are shuffled, and signs are extended last.</summary>
    private void PrepareSpin(
        ProgramBuilder program, ImmutableArray<Register> electrons, ImmutableArray<Int3> waves, Register gradient)
    {
        int[] axes = [0, 1, 2];
        var narrow = Array.ConvertAll(axes, axis => NumberFormat.Holding(waves.Min(p => p[axis]), waves.Max(p => p[axis]), 0));
        var momenta = electrons.Select(electron => Momentum.Split(electron, job.Bits)).ToList();
        program.Antisymmetrise([.. momenta.Select(LowBits)], [.. waves.Select(Packed)], gradient);
        foreach (var momentum in momenta)
        {
            foreach (int axis in axes.Where(axis => narrow[axis].IsSigned))
            {
                int width = narrow[axis].Width;
                var high = momentum[axis].Slice(width, job.Bits[axis] - width);
                program.Xor(high, Register.Repeat(momentum[axis][width - 1], high.Width));
            }
        }

        Register LowBits(Momentum momentum) => Register.Join(axes.Select(axis => momentum[axis].Slice(0, narrow[axis].Width)));

        long Packed(Int3 p) => Field(p, 0) | (Field(p, 1) | Field(p, 2) << narrow[1].Width) << narrow[0].Width;

        long Field(Int3 p, int axis) => p[axis] & ((1L << narrow[axis].Width) - 1);
    }

    private void Check()
    {
        if (job.Electrons > MaxElectrons)
        {
            throw new InputException(Invariant(
                $"a determinant of {job.Electrons} electrons is past the limit of {MaxElectrons:N0}; choose no initial state"));
        }

        if (Momenta.Length != job.Electrons)
        {
            throw new InputException(Invariant($"the job has {job.Electrons} electrons, but the state has {Momenta.Length}"));
        }

        if (FirstFault(job, Momenta) is var (electron, cause))
        {
            throw new InputException(Invariant($"electron {electron + 1} of the state: {cause}"));
        }
    }

    /// <summary>The first electron that is outside the basis or breaks Pauli's principle; null if none is.</summary>
    public static (int Electron, string Cause)? FirstFault(Job job, ImmutableArray<Int3> momenta)
    {
        HashSet<(bool IsUp, Int3 Wave)> taken = [];
        foreach (var (electron, p) in momenta.Index())
        {
            bool isUp = electron < job.SpinUp;
            if (Enumerable.Range(0, 3).Any(axis => Math.Abs((long)p[axis]) > job.Reach[axis]))
            {
                return (electron, $"{Words(p)} is off the grid, whose largest indices are {Words(job.Reach)}");
            }

            if (!job.Holds(p))
            {
                return (electron, Invariant($"{Words(p)} is outside the sphere of {job.SphereCutoff:G6} hartree"));
            }

            if (!taken.Add((isUp, p)))
            {
                return (electron, $"{Words(p)} is already taken by an electron of spin {(isUp ? "up" : "down")}");
            }
        }

        return null;

        static string Words(Int3 p) => Invariant($"{p.X} {p.Y} {p.Z}");
    }
}
