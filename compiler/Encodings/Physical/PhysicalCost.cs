namespace Umklapp.Encodings.Physical;

/// <summary>What a computation takes on a <see cref="SurfaceCode"/>, by that model's formulas.</summary>
public sealed class PhysicalCost
{
    internal PhysicalCost()
    {
    }

    /// <summary>The qubits of the data and of all factories.</summary>
    public long PhysicalQubits => DataQubits + FactoryQubits;

    /// <summary>The run time.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The code distance of the data.</summary>
    public int Distance { get; internal init; }

    /// <summary>The number of factories: the machine's, or the one that was chosen under a cap.</summary>
    public int Factories { get; internal init; }

    /// <summary>The code distance of each level of distillation. The last makes the CCZ state.</summary>
    public ImmutableArray<int> FactoryDistances { get; internal init; }

    /// <summary>The sum of the chances of every logical error, which bounds the chance that the run fails.</summary>
    public double Failure => DataFailure + FactoryFailure;

    internal long DataQubits { get; init; }

    internal long FactoryQubits { get; init; }

    internal double Rounds { get; init; }

    internal double DataFailure { get; init; }

    internal double FactoryFailure { get; init; }

    /// <summary>Whether Toffolis come faster than one in d rounds, which is how long an operation on the data takes.</summary>
    internal bool OutrunsData => RoundsPerToffoli < Distance;

    internal double RoundsPerToffoli { get; init; }

    /// <summary>What the distances minimise.</summary>
    internal double QubitSeconds => PhysicalQubits * Seconds;
}
