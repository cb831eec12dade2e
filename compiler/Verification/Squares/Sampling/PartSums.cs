namespace Umklapp.Verification;

/// <summary>For each part of H, a sum of terms and the sum of their squares.</summary>
internal sealed class PartSums(int parts)
{
    public double[] Sums { get; } = new double[parts];

    public double[] Squares { get; } = new double[parts];

    /// <summary>The total of several, added in order.</summary>
    public static PartSums Total(PartSums[] pieces)
    {
        var total = new PartSums(pieces[0].Sums.Length);
        foreach (var piece in pieces)
        {
            for (int part = 0; part < total.Sums.Length; part++)
            {
                total.Add(part, piece.Sums[part], piece.Squares[part]);
            }
        }

        return total;
    }

    public void Add(int part, double term) => Add(part, term, term * term);

    public void Add(int part, double term, double square)
    {
        Sums[part] += term;
        Squares[part] += square;
    }
}
