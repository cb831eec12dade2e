using System.Numerics;
using MathNet.Numerics;
using Umklapp.Ir;
using Umklapp.Materials.Orbitals;
using static System.FormattableString;

namespace Umklapp.Verification;

/// <summary>
/// Checks that some gates make a determinant of plane waves in each spin. A few electrons are followed whole. With more, the
/// branches are checked whenever only the electrons differ between them, and then one is picked to go on from.
/// </summary>
/// <remarks>
/// The branches must be orders of the same waves, with equal amplitudes and the signs of their permutations. If every path ends
/// so, with the amplitude 1 / √(η↑! η↓!), then the state's norm leaves no room for anything else.
/// </remarks>
internal sealed class DeterminantCheck
{
    /// <summary>Ten times what rounded angles are allowed.</summary>
    public const double MostInfidelity = 1e-8;

    private const int MostWholeBranches = 2000;

    /// <summary>Below what a missing choice among the most electrons would change.</summary>
    private const double SameAmplitude = 3e-4;

    private readonly ElectronRegisters electrons;
    private readonly Random random;

    // The logarithm of what the amplitudes were divided by, since they would be too small for a double.
    private double logScale;

    /// <exception cref="VerificationFault">The gates make something else.</exception>
    public DeterminantCheck(Circuit circuit, ReadOnlySpan<Gate> gates, ElectronRegisters electrons, Random random)
    {
        (this.electrons, this.random, State) = (electrons, random, new(circuit, random));
        State.Run(gates, () =>
        {
            if ((IsSampled || State.Count > MostWholeBranches) && IsClean)
            {
                IsSampled = true;
                CheckAndPick();
            }
        });
        VerificationFault.Unless(IsClean, "the determinant's preparation leaves a work qubit entangled with the electrons");
        CheckAndPick();
        Stored = [.. electrons.Spins.SelectMany(spin => spin).Select(electron => State.Read(electrons.Qubits(electron))[0])];
        VerificationFault.Unless(
            electrons.Spins.All(spin => spin.DistinctBy(electron => Stored[electron]).Count() == spin.Length),
            "two electrons of one spin are prepared in the same plane wave");
        double expected = -electrons.Spins.Sum(spin => SpecialFunctions.FactorialLn(spin.Length)) / 2;
        VerificationFault.Unless(Math.Abs(logScale - expected) <= SameAmplitude, Invariant(
            $"a term of the determinant has {Math.Exp(logScale - expected):G5} times the amplitude that it should"));
    }

    /// <summary>One branch of the result, with its gradients.</summary>
    public Superposition State { get; }

    /// <summary>The bits of each electron in that branch.</summary>
    public long[] Stored { get; }

    /// <summary>The weight outside the determinant: exact, or if it is sampled, summed along one path.</summary>
    public double Infidelity { get; private set; }

    public bool IsSampled { get; private set; }

    private bool IsClean => State.Varying.All(qubit => electrons.Owner(qubit) is not null);

    /// <summary>The sign of a permutation, by its cycles; 0 if it is none.</summary>
    private static int Sign(int[] order)
    {
        int sign = 1;
        for (int place = 0; place < order.Length; place++)
        {
            while (order[place] != place)
            {
                int other = order[place];
                if (other < 0 || order[other] == other)
                {
                    return 0;
                }

                (order[place], order[other], sign) = (order[other], other, -sign);
            }
        }

        return sign;
    }

    private void CheckAndPick()
    {
        int[] signs = [.. Enumerable.Repeat(1, State.Count)];
        var moving = State.Varying.Select(electrons.Owner).ToHashSet();
        foreach (int[] spin in electrons.Spins)
        {
            long[][] held =
                [.. spin.Where(electron => moving.Contains(electron)).Select(electron => State.Read(electrons.Qubits(electron)))];
            var places = held.Index().DistinctBy(each => each.Item[0]).ToDictionary(each => each.Item[0], each => each.Index);
            for (int branch = 0; branch < signs.Length; branch++)
            {
                signs[branch] *= Sign(Array.ConvertAll(held, waves => places.GetValueOrDefault(waves[branch], -1)));
            }
        }

        VerificationFault.Unless(!signs.Contains(0), "the terms of the initial state are not orders of the same plane waves");
        var terms = signs.Select((sign, branch) => sign * State.Amplitude(branch)).ToList();
        var mean = terms.Aggregate(Complex.Add) / terms.Count;
        Infidelity += terms.Sum(term => (term - mean).Weight()) / terms.Sum(term => term.Weight());
        VerificationFault.Unless(Infidelity <= MostInfidelity, Invariant(
            $"the initial state is not antisymmetric: {Infidelity:G3} of its weight has the wrong signs or sizes"));

        int picked = random.Next(terms.Count);
        logScale += Math.Log(terms[picked].Magnitude);
        State.Keep([picked], 1 / terms[picked].Magnitude);
    }
}
