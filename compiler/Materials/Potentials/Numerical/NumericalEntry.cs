using MathNet.Numerics.LinearAlgebra;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Potentials;

/// <summary>What the readers of psp8 and UPF share: from a file's tables to an entry, with its warnings.</summary>
internal static class NumericalEntry
{
    public const string SpinOrbit = "spin-orbit coupling", Paw = "the form of a PAW data set";
    public const string Ultrasoft = "the form of an ultrasoft potential";

    /// <summary>How far r V_loc may be from -Z where the grid ends. Real files are within 1e-4.</summary>
    private const double TailTolerance = 0.01;

    /// <summary>The entry as far as a file's head gives it, which is enough to refuse it by name.</summary>
    public static PotentialEntry Head(string element, string functional, double valence, Place place)
    {
        int charge = (int)Math.Round(Math.Clamp(valence, 0, 1000));
        string family = string.Concat(functional.Where(char.IsAsciiLetterOrDigit).Take(24)), name = $"NC-{family}-q{charge}";
        return new PotentialEntry(element, [name], new Potential(name, charge, 0, [], []), place)
        {
            Unsupported = Math.Abs(valence - charge) < 1e-6 ? null : $"the fractional charge {Wording.Show(valence)}",
        };
    }

    /// <param name="head">From <see cref="Head"/>.</param>
    /// <param name="source">The file.</param>
    /// <param name="grid">Its grid.</param>
    /// <param name="local">V_loc in hartree at the grid's first points. Past them it is -Z/r.</param>
    /// <param name="projectors">Its projectors.</param>
    /// <param name="hasCore">Whether it has a nonlinear core correction.</param>
    public static PotentialEntry Complete(
        PotentialEntry head, SourceText source, RadialGrid grid, double[] local, IEnumerable<NumericalProjector> projectors,
        bool hasCore)
    {
        int charge = head.Potential.Charge;
        ImmutableArray<double> shortRange = [.. grid.Radii.Select((r, i) => i < local.Length ? r * local[i] + charge : 0)];
        var numerical = new NumericalPotential([.. grid.Radii], grid.Weights(), shortRange,
        [
            .. projectors.Select(each => each with { Values = [.. each.Values.AsSpan().TrimEnd(0.0)] })
                .Where(each => each.Energy != 0 && !each.Values.IsEmpty),
        ]);

        List<InputWarning> warnings = [];
        if (hasCore)
        {
            warnings.Add(source.Whole.Warning("its nonlinear core correction is left out, since that belongs to DFT's functional "
                + "and not to the Hamiltonian; a potential made without one suits an exact method better"));
        }

        double tail = shortRange[local.Length - 1];
        if (Math.Abs(tail) > TailTolerance)
        {
            warnings.Add(source.Whole.Warning(
                $"its local part ends as that of a charge of {Wording.Show(Math.Round(charge - tail, 3))}, "
                + $"but is continued as that of its valence, {charge}; check the file"));
        }

        return head with { Potential = head.Potential with { Numerical = numerical, Source = source }, Warnings = [.. warnings] };
    }

    /// <summary>Σ_ij D_ij |β_i⟩⟨β_j| as a plain sum of projectors, from the eigenvectors of D.</summary>
    /// <param name="l">Their angular momentum.</param>
    /// <param name="couplings">D, which is symmetric.</param>
    /// <param name="tables">A column of r β for each projector.</param>
    public static IEnumerable<NumericalProjector> Diagonalised(int l, Matrix<double> couplings, Matrix<double> tables)
    {
        var modes = couplings.Evd(Symmetricity.Symmetric);
        return (tables * modes.EigenVectors).EnumerateColumns()
            .Select((values, index) => new NumericalProjector(l, modes.EigenValues[index].Real, [.. values]));
    }

    /// <summary>A table's number. Fortran drops the letter from an exponent of three digits: 1.5-101.</summary>
    public static double Number(string word, string table, Place place) =>
        Numbers.TryReal(word, out double value)
        || (word is [.., >= '0' and <= '9', '-', _, _, _] && Numbers.TryReal(word.Insert(word.Length - 4, "e"), out value))
            ? value
            : Numbers.Real(word, $"each value of {table}", place);

    public static int Count(double value, string things, int least, int most, Place place) =>
        double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw place.Error($"{things} must be from {least} to {most}, not {Wording.Show(value)}");
}
