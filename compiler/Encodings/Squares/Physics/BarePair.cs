using Umklapp.Materials;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// The pairs of bare nuclei that have one displacement d. Their charge has |n_ν|² = Σ_d Charges × cos(2π ν·d).
/// </summary>
/// <param name="Displacement">d, in fractional coordinates.</param>
/// <param name="Charges">Σ Z Z' over the ordered pairs.</param>
internal readonly record struct BarePair(Vec3 Displacement, double Charges)
{
    // Displacements that agree to this share of the cell are summed once.
    private const double Resolution = 1e-14;

    /// <summary>One for each displacement, that of an atom from itself included.</summary>
    public static List<BarePair> Of(ImmutableArray<IonCharge> ions) =>
    [
        .. from pair in EveryPair(ions)
           group pair by Rounded(pair.Displacement) into alike
           select new BarePair(alike.First().Displacement, alike.Sum(pair => pair.Charges)),
    ];

    private static IEnumerable<BarePair> EveryPair(ImmutableArray<IonCharge> ions)
    {
        var atoms = ions
            .Where(ion => ion.IsBare)
            .SelectMany(ion => ion.Sites, (ion, site) => (Charge: ion.Shape.At(0), Site: site))
            .ToList();
        for (int i = 0; i < atoms.Count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                int orders = i == j ? 1 : 2;
                yield return new(atoms[i].Site - atoms[j].Site, orders * atoms[i].Charge * atoms[j].Charge);
            }
        }
    }

    private static Vec3 Rounded(Vec3 d) => new(Rounded(d.X), Rounded(d.Y), Rounded(d.Z));

    private static double Rounded(double fraction) => Math.Round((fraction - Math.Floor(fraction)) / Resolution);
}
