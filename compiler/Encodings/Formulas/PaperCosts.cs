using System.Numerics;
using Umklapp.Encodings.Terms;
using Umklapp.Materials;

namespace Umklapp.Encodings.Formulas;

/// <summary>The share of the published count that belongs to one step of the paper's algorithm.</summary>
/// <param name="Key">"1" to "16" for a SELECT step, or a word for one of the other costs.</param>
/// <param name="Name">A short description.</param>
/// <param name="Formula">The formula, in the symbols of <see cref="CostPart.Formula"/>.</param>
/// <param name="Toffolis">Its value.</param>
internal sealed record PaperStep(string Key, string Name, string Formula, long Toffolis);

/// <summary>The formula behind the paper's Table IX, by part and by step of its Section V. Both lists have one sum.</summary>
internal sealed class PaperCosts
{
    private PaperCosts(Job job)
    {
        int projectors = 0;
        int angularMomentum = 0;
        foreach (Species species in job.Species)
        {
            foreach (PotentialTerm term in PotentialTerm.Of(species.Potential, job.Cell))
            {
                Terms++;
                projectors = Math.Max(projectors, term.Kind == TermKind.Projector ? term.J + 1 : 0);
                angularMomentum = Math.Max(angularMomentum, term.L);
            }
        }

        Norm = NormCost.Of(job.Cell, job.Bits, job.Precision.Bits);
        var interpolation = ExponentialInterpolation.Of(job.Precision);
        long b = job.Precision.Bits;
        long product = b * b;
        long n = job.Bits.Max;

        // The rules for polynomials are the table's, which has the three cases of the paper's text in another order.
        CostPart polynomials = projectors switch
        {
            <= 1 => new("Projector polynomials", "4b", 4 * b),
            2 => new("Projector polynomials", "b² + 14b", product + 14 * b),
            _ => new("Projector polynomials", "0 with three projectors", 0),
        };
        CostPart legendre = angularMomentum >= 2
            ? new("Legendre polynomial", "1.5 b²", (3 * product + 1) / 2)
            : new("Legendre polynomial", "0 below l = 2", 0);
        var table = new CostPart("Interpolation", "order × b² + points", interpolation.Order * product + interpolation.Points);
        var norms = new CostPart("A norm and a dot product", "3N", 3 * Norm.Toffolis);
        List<PaperStep> others = OtherCosts(job, Norm.Toffolis);

        Parts =
        [
            new("Pseudopotential arithmetic", "7.75 b²", (31 * product + 3) / 4),
            polynomials,
            legendre,
            table,
            norms,
            new("Term preparation", "2 max(n) (3M + 8)", 2 * n * (3 * Terms + 8)),
            .. others.ConvertAll(step => new CostPart(step.Name, step.Formula, step.Toffolis)),
        ];

        Steps =
        [
            new("1", "Prepare term and box", "4 max(n) M", 4 * n * Terms),
            new("2", "Look up the term's data", "2 max(n) M", 2 * n * Terms),
            new("3", "Prepare ν in the box", "16 max(n)", 16 * n),
            LeftOut("4", "Prepare the atom", "7 ceil(log2 L) + 8 for L atoms"),
            LeftOut("5", "Look up the atom's position", "L for L atoms"),
            LeftOut("6", "Copy q", "w"),
            LeftOut("7", "Compute q - ν", "w"),
            new(
                "8", "Norms, dot product and their powers", legendre.Toffolis > 0 ? "3N + 2b² + 1.5 b²" : "3N + 2b²",
                norms.Toffolis + 2 * product + legendre.Toffolis),
            new("9", "Interpolate the exponential", "(0.75 + order) b² + points", (3 * product + 3) / 4 + table.Toffolis),
            new("10", polynomials.Name, polynomials.Formula, polynomials.Toffolis),
            LeftOut("11", "Select the Legendre polynomial", "2b"),
            new("12", "Multiply the factors", "3b²", 3 * product),
            new("13", "Multiply the draw by Ψ", "b²", product),
            new("14", "Multiply the draw by |k_ν|²", "b²", product),
            LeftOut("15", "Inequality test", "O(b)"),
            LeftOut("16", "Apply the sign", "O(1)"),
            .. others,
        ];

        foreach (CostPart part in Parts)
        {
            Toffolis += part.Toffolis;
        }
    }

    /// <summary>M: the terms of all species.</summary>
    public int Terms { get; }

    public NormCost Norm { get; }

    public ImmutableArray<CostPart> Parts { get; }

    /// <summary>The 16 SELECT steps in order, then the keys electrons, kinetic, swaps, coulomb, move and phase.</summary>
    public ImmutableArray<PaperStep> Steps { get; }

    public long Toffolis { get; }

    public static PaperCosts Of(Job job) => new(job);

    private static PaperStep LeftOut(string key, string name, string inText) =>
        new(key, name, $"left out of the table; the text has {inText}", 0);

    private static List<PaperStep> OtherCosts(Job job, long norm)
    {
        long b = job.Precision.Bits;
        long electrons = job.Electrons;
        Int3 n = job.Bits;
        long w = n.Sum;
        int addressBits = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((ulong)electrons));
        return
        [
            new("electrons", "Electron superpositions", "14 ceil(log2 η) + 20", 14 * addressBits + 20),
            new("kinetic", "Kinetic term", "7b", 7 * b),
            new("swaps", "Controlled swaps", "4ηw + 4η - 8", 4 * electrons * w + 4 * electrons - 8),
            new("coulomb", "1/k state", "3N + 3b²", 3 * norm + 3 * b * b),
            new("move", "Adding ν", "8w", 8 * w),
            new("phase", "Nuclear phase", "n_x² + n_y² + n_z² + 2bw", n.X * n.X + n.Y * n.Y + n.Z * n.Z + 2 * b * w),
        ];
    }
}
