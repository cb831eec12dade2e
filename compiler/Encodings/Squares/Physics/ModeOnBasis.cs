using System.Runtime.CompilerServices;
using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// Sums of a <see cref="ProjectorMode"/> over the basis. By the addition theorem its harmonics χ have
/// Σ_χ |χ(p)|² = (2l+1)/4π × |k|^2l R(|k|²)², whichever harmonics they are.
/// </summary>
internal sealed class ModeOnBasis
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ModeOnBasis(Job job, PlaneWaveBasis basis, ProjectorMode mode)
    {
        (Mode, Atoms) = (mode, job.Species[mode.Species].Sites.Length);
        double end = mode.Radial.End, moment = 0;
        foreach (var line in basis.Lines(end))
        {
            // A sum for each line keeps the rounding of doubles small.
            double ofLine = 0;
            for (int z = line.Low; z <= line.High; z++)
            {
                double norm = line.Norm(z), harmonics = HarmonicsAt(norm), radial = mode.Radial.At(norm);
                ofLine += harmonics * radial * radial;
                moment += harmonics * radial * radial * norm;
                Counts.Add(norm, 1);
                Harmonics.Add(norm, harmonics);
            }

            SquaredNorm += ofLine;
        }

        var tail = new NormHistogram();
        tail.AddShells(job.Cell, end, basis.GreatestNorm, HarmonicsAt);
        LeftOut = end < basis.GreatestNorm ? tail.SquaresFrom(end, mode.Radial.At) : 0;
        Harmonics.Add(tail);
        Counts.AddShells(job.Cell, end, basis.GreatestNorm, _ => 1);

        // A Gaussian exp(-k²/2w²) times |k|^l has a mean |k|² of (l + 3/2) w².
        Width = SquaredNorm > 0 ? Math.Sqrt(moment / SquaredNorm / (mode.L + 1.5)) : 0;
    }

    public ProjectorMode Mode { get; }

    /// <summary>How many atoms have it.</summary>
    public int Atoms { get; }

    /// <summary>Σ_χ ‖χ‖². It is below 2l + 1 where the basis cuts the mode off.</summary>
    public double SquaredNorm { get; }

    /// <summary>At least what that sum leaves out, in the Gaussian's tail.</summary>
    public double LeftOut { get; }

    /// <summary>The width in |k| of a Gaussian like it.</summary>
    public double Width { get; }

    /// <summary>At least 1 for each momentum.</summary>
    public NormHistogram Counts { get; } = new();

    /// <summary>At least (2l+1)/4π × |k|^2l for each momentum.</summary>
    public NormHistogram Harmonics { get; } = new();

    /// <summary>Whether e &lt; 0, so that its squares create an electron: -|e| n = |e| a a† - |e| ‖χ‖².</summary>
    public bool IsHole => Mode.Energy < 0;

    /// <summary>|e| × the atoms.</summary>
    public double Strength => Math.Abs(Mode.Energy) * Atoms;

    /// <summary>Σ e |χ(p)|² over all its atoms and harmonics.</summary>
    public double Diagonal(double norm) => Atoms * Mode.Energy * HarmonicsAt(norm) * Math.Pow(Mode.Radial.At(norm), 2);

    private double HarmonicsAt(double norm)
    {
        double product = (2 * Mode.L + 1) / (4 * Math.PI);
        for (int power = 0; power < Mode.L; power++)
        {
            product *= norm;
        }

        return product;
    }
}
