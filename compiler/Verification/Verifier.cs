using Umklapp.Ir;
using Umklapp.Materials;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Tests claims on a circuit. It first takes off what is built around the block encoding, checking each thing that it takes,
/// and then holds the rest against a Hamiltonian that is evaluated independently in doubles.
/// </summary>
internal static class Verifier
{
    private const long MaxPaths = 1_000_000_000_000;

    /// <exception cref="InputException">The options do not suit the job.</exception>
    /// <exception cref="OperationCanceledException">The work was stopped.</exception>
    public static VerificationReport Verify(
        Claims claims, Circuit circuit, VerificationOptions options, IProgress<VerificationProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        RequireSupported(claims, options);
        var run = new Examination(claims, options, new(options.Seed, progress, cancellationToken));
        try
        {
            Examine(run, circuit);
        }
        catch (VerificationFault fault)
        {
            run.Report = run.Report with { Faults = run.Report.Faults.Add(fault.Message) };
            run.Omits("the checks after the fault");
        }

        return run.Report;
    }

    private static void Examine(Examination run, Circuit circuit)
    {
        if (run.Claims.Shape == CircuitShape.State)
        {
            StateCheck.Alone(run, circuit);
            return;
        }

        var step = PlainStep.Of(run, circuit);
        switch (run.Claims.Certificate)
        {
            case TiledCertificate tiled:
                SelectVerifier.Verify(run, tiled, step.Block(run));
                break;

            case PaperCertificate paper:
                step.Block(run);
                SelectVerifier.Verify(run, paper, circuit);
                break;

            default:
                SquaresVerifier.Verify(run, step);
                break;
        }
    }

    private static void RequireSupported(Claims claims, VerificationOptions options)
    {
        if (options.Exact && claims.Certificate is PaperCertificate)
        {
            throw new InputException("the exact check is for the tiled construction, and for squares");
        }

        if (options.Paths is < 1 or > MaxPaths)
        {
            throw new InputException(Invariant($"the number of paths must be from 1 to {MaxPaths:N0}"));
        }
    }
}
