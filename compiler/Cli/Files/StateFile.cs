using Umklapp.Encodings;
using Umklapp.Encodings.Algorithm;
using Umklapp.Materials;
using Umklapp.Materials.Text;

namespace Umklapp.Cli;

/// <summary>The plane waves of an initial state: three Miller indices a line, one line an electron, spin up first.</summary>
internal sealed class StateFile
{
    private readonly Place whole;
    private readonly ImmutableArray<Line> lines;
    private readonly ImmutableArray<Int3> momenta;

    public StateFile(string path)
    {
        var source = SourceText.Read(path);
        (whole, lines) = (source.Whole, [.. source.DataLines()]);
        momenta = [.. lines.Select(Momentum)];
    }

    /// <exception cref="InputException">The waves make no determinant of this job.</exception>
    public InitialState For(Job job)
    {
        if (momenta.Length != job.Electrons)
        {
            throw whole.Error($"the job has {Figures.Of(job.Electrons, "electron")}, "
                + $"but the file has {Figures.Of(momenta.Length, "plane wave")}");
        }

        return SlaterDeterminant.FirstFault(job, momenta) is var (electron, cause)
            ? throw lines[electron].Place.Error(cause)
            : InitialState.PlaneWaves(momenta);
    }

    private static Int3 Momentum(Line line) => line.Words.Length == 3
        ? Int3.From(axis => Numbers.Whole(line.Words[axis], "a Miller index", line.Place))
        : throw line.Place.Error($"a plane wave needs three Miller indices, but the line is {Wording.Quote(line.Text.Trim())}");
}
