namespace Umklapp.Materials;

/// <summary>Which plane waves a cutoff gives.</summary>
public enum BasisShape
{
    /// <summary>All that the qubits of each axis can hold.</summary>
    Box,

    /// <summary>Those with |k|²/2 up to the cutoff, as in a DFT code.</summary>
    Sphere,
}
