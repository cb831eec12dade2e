using System.Numerics;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Materials.Orbitals;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Checks the gates that prepare the electrons: a determinant of plane waves, and then a loop for each spin, or one for both,
/// that turns it into a determinant of orbitals.
/// </summary>
internal static class StateCheck
{
    /// <summary>The most weight outside the basis or the antisymmetric states, or in an ancilla.</summary>
    private const double MostLeak = 1e-4;

    private const double SameFidelity = 1e-7, SameEnergy = 1e-7;
    private const int Paths = 4;

    /// <summary>A circuit that is the preparation alone.</summary>
    public static void Alone(Examination run, Circuit circuit)
    {
        var electrons = new ElectronRegisters(run.Job, circuit);
        var (state, end) = Run(run, circuit, electrons, circuit.Gates.Length);
        state.Run(Rest(circuit, end, electrons));
        VerificationFault.Unless(
            state.Gradient.Count == 0 && state.Occupied.All(qubit => electrons.Owner(qubit) is not null),
            "a work qubit does not return to 0");
    }

    /// <summary>Checks the first gates of a circuit, up to a limit or to the end of its last loop.</summary>
    /// <returns>One branch of what they make, and where they end.</returns>
    public static (Superposition State, int End) Run(Examination run, Circuit circuit, ElectronRegisters electrons, int limit)
    {
        VerificationFault.Unless(
            OrbitalLoop.AreFew(circuit, run.Job), "the initial state has too many loops, or too many rounds");
        var stretches = circuit.Stretches();
        int end = stretches.Count > 1 ? stretches[0].Gates.End.Value : limit;
        VerificationFault.Unless(end <= limit, "the window must come after the initial state");
        if (run.Claims.State is not { } claims)
        {
            run.Omits("the initial state, which the circuit takes as its input");
            return (new(circuit, run.Work.RandomFor("state", 0)), 0);
        }

        var determinants = run.Work.Map("determinant", Paths, path =>
            new DeterminantCheck(circuit, circuit.Gates[..end], electrons, run.Work.RandomFor("determinant", path)));
        var (state, stored) = (determinants[0].State, determinants[0].Stored);
        Int3[][] waves =
            Array.ConvertAll(electrons.Spins, spin => Array.ConvertAll(spin, electron => electrons.Wave(stored[electron])));
        VerificationFault.Unless(
            determinants.All(other => electrons.Spins.All(spin =>
                spin.Select(e => other.Stored[e]).ToHashSet().SetEquals(spin.Select(e => stored[e])))),
            "the terms of the initial state are not orders of the same plane waves");
        VerificationFault.Unless(
            claims.Orbitals is not null || electrons.Spins.Zip(waves).All(spin =>
                spin.Second.All(run.H.IsInBasis) && spin.Second.ToHashSet().SetEquals(spin.First.Select(e => claims.Momenta[e]))),
            "the initial state is a determinant of other plane waves than those that were asked for");
        string tried = determinants[0].IsSampled ? Invariant($"every choice of each round, along {Paths} paths") : "every term";
        run.Add(CheckSummary.Of("determinant", $"{tried}", DeterminantCheck.MostInfidelity, "of its weight"));

        PreparedSpin[] spins = Array.ConvertAll(waves, PreparedSpin.Of);
        double leak = determinants.Average(each => each.Infidelity), fidelity = 1 - leak;
        if (claims.Orbitals is { } orbitals)
        {
            leak += RunLoops(run, circuit, electrons, determinants[0], spins);
            fidelity *= Math.Min(
                1, spins[0].Fidelity(orbitals.Waves, orbitals.Up) * spins[1].Fidelity(orbitals.Waves, orbitals.Down));
            run.Add(Judged(claims, fidelity, leak));
            end = stretches[^1].Gates.Start.Value;
        }

        run.Report = run.Report with { StateFidelity = fidelity, StateLeak = leak };
        if (run.Options.Exact)
        {
            run.Report = run.Report with { GroundStateOverlap = GroundOverlap(run, spins) };
        }

        return (state, end);
    }

    /// <summary>The gates after the state, which must leave the electrons alone.</summary>
    public static ReadOnlySpan<Gate> Rest(Circuit circuit, int end, ElectronRegisters electrons)
    {
        VerificationFault.Unless(
            circuit.Stretches()[^1].Gates.Start.Value <= end, "the initial state has a loop, but no orbitals");
        return OrbitalLoop.Touched(circuit.Gates[end..], circuit.QubitCount).All(qubit => electrons.Owner(qubit) is null)
            ? circuit.Gates[end..]
            : throw new VerificationFault("a gate outside the initial state and the walk acts on an electron");
    }

    /// <summary>Puts the orbitals that the loops make in the place of the plane waves, and gives the weight that leaks.</summary>
    private static double RunLoops(
        Examination run, Circuit circuit, ElectronRegisters electrons, DeterminantCheck before, PreparedSpin[] spins)
    {
        var stretches = circuit.Stretches();
        Gate[] edges = [.. stretches.SkipLast(1).Select(stretch => circuit.Gates[stretch.Gates.End])];
        bool areInARow = edges.Length is 2 or 4 && edges[1].Kind == GateKind.EndRepeat
            && (edges.Length == 2 || circuit.Gates[stretches[2].Gates].IsEmpty);
        VerificationFault.Unless(areInARow, "orbitals need one loop, or two in a row");
        OrbitalLoop[] loops = [.. stretches.Where((_, place) => place % 2 == 1)
            .Select(body => new OrbitalLoop(circuit, body.Gates, body.Rounds, electrons))];
        VerificationFault.Unless(
            loops.SelectMany(loop => loop.Spins).Order()
                .SequenceEqual(Enumerable.Range(0, 2).Where(spin => spins[spin].Count > 0)),
            "each spin must be in exactly one loop of the initial state");

        var results = run.Work.Map("orbitals", loops.Length, loop =>
            loops[loop].Run(run.H, before.State, before.Stored, run.Work.RandomFor("orbitals", loop)));
        foreach (var (spin, made) in loops.Zip(results).SelectMany(loop => loop.First.Spins.Zip(loop.Second.Made)))
        {
            spins[spin] = made;
        }

        return results.Sum(result => result.Leak);
    }

    private static Finding Judged(StateClaims claims, double fidelity, double leak)
    {
        string?[] faults =
        [
            fidelity >= claims.LeastFidelity ? null
                : Invariant(
                    $"the prepared state has a fidelity of {fidelity:G7}, below the {claims.LeastFidelity} that was asked for"),
            Math.Abs(fidelity - (claims.Fidelity ?? fidelity)) <= SameFidelity ? null
                : Invariant($"the state's fidelity is stated as {claims.Fidelity:G9}, but its gates give {fidelity:G9}"),
            leak < MostLeak ? null : Invariant($"{leak:G3} of the prepared state lies outside the basis, or in an ancilla"),
        ];
        var summary = CheckSummary.Of("orbitals", $"the gates on one electron, from each plane wave that it starts in",
            SameFidelity, "of the fidelity");
        return new(summary, [.. faults.OfType<string>()]);
    }

    /// <summary>The weight of the prepared state on all the states of the lowest energy.</summary>
    private static double GroundOverlap(Examination run, PreparedSpin[] spins)
    {
        for (int count = 8; ; count *= 4)
        {
            var states = ExactSpectrum.Of(run.H, count);
            var lowest = states.Where(state => state.Energy - states[0].Energy < SameEnergy).ToList();
            if (lowest.Count < count)
            {
                return lowest.Sum(state => state.Terms.Select(Share).Aggregate(Complex.Add).Weight());
            }
        }

        Complex Share((Int3[] Momenta, Complex Amplitude) term) => Complex.Conjugate(term.Amplitude)
            * spins[0].Amplitude(term.Momenta[..run.Job.SpinUp]) * spins[1].Amplitude(term.Momenta[run.Job.SpinUp..]);
    }
}
