using System.Numerics;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Tests;

/// <summary>Whole matrix elements, from the parts that the verifier keeps apart.</summary>
internal static class ReferenceElements
{
    /// <summary>⟨p|H|q⟩ for a job with one electron, and one atom of each species.</summary>
    public static Complex OneAtomElement(this ReferenceHamiltonian h, Int3 p, Int3 q) =>
        h.Parts.Aggregate(Complex.Zero, (sum, part) => sum + h.Element(part, p, q) * h.Phase(part, 0, p - q));
}
