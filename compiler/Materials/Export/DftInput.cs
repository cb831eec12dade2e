using System.Globalization;
using Umklapp.Materials.Potentials;
using Umklapp.Materials.Text;
using static System.FormattableString;

namespace Umklapp.Materials.Export;

/// <summary>A job as the input of a DFT code: the same cell, atoms, potentials, electrons, spins and k-point.</summary>
internal abstract class DftInput(Job job)
{
    /// <summary>Empty bands for the smearing to use: a fifth more, and at least this many.</summary>
    private const int SpareBands = 4;

    /// <summary>Both codes need an atom, so jellium gets one with no charge and no potential.</summary>
    private static readonly Species Nothing = new("H", new Potential("none", 0, 1, [], []), [default]);

    /// <summary>In hartree: the job's own or, for a job that gives bits, the widest sphere in its grid.</summary>
    public double Cutoff { get; } = job.SphereCutoff ?? job.Cutoff ?? InscribedCutoff(job);

    /// <summary>That of the first potential which names one that the code has, or else the LDA.</summary>
    public string Functional =>
        Job.Species.Select(each => Functionals.FamilyOf(each.Potential.Name)).OfType<string>().FirstOrDefault(Knows)
        ?? Functionals.Default;

    /// <summary>The name and the text of each file, the input first.</summary>
    public abstract IEnumerable<(string Name, string Text)> Files { get; }

    protected Job Job => job;

    protected ImmutableArray<Species> Species => job.IsJellium ? [Nothing] : job.Species;

    /// <summary>The ions' charge less the electrons. To a DFT code, jellium is a charged cell.</summary>
    protected int CellCharge => job.IsJellium ? -job.Electrons : job.NetCharge;

    protected int Bands => FilledBands + Math.Max(SpareBands, FilledBands / 5);

    /// <summary>The job's name, as a comment can hold it.</summary>
    protected string Title => string.Concat(Wording.OneLine(job.Name).Select(c => char.IsAscii(c) && c != '"' ? c : '?'));

    private int FilledBands => Math.Max(job.SpinUp, job.SpinDown);

    protected static string Row(Vec3 vector) => Invariant($"  {vector.X + 0.0:R} {vector.Y + 0.0:R} {vector.Z + 0.0:R}");

    protected abstract bool Knows(string functional);

    private static double InscribedCutoff(Job job)
    {
        double firstOutside = Enumerable.Range(0, 3)
            .Min(axis => Math.Tau * (job.Reach[axis] + 1 - Math.Abs(job.Twist[axis])) / job.Cell.Vectors[axis].Length);

        // Just below it, with few digits.
        double cutoff = 0.999 * firstOutside * firstOutside / 2;
        return double.Parse(cutoff.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }
}
