namespace Umklapp.Encodings.Squares;

/// <summary>
/// Shares an allowed error among its sources. Each costs some Toffolis for each halving, and the total is least when each has a
/// share in proportion to that price. What one source leaves unused goes to the later ones.
/// </summary>
/// <param name="total">What all may add up to.</param>
/// <param name="totalPrice">The sum of the prices that will be named.</param>
internal sealed class ErrorBudget(double total, double totalPrice)
{
    // Whole bits use about 1/√2 of an allowance, so a source is offered this much more than its share.
    private const double Generosity = 1.4;

    // Each source is left at least this much of its share, whatever those before it took.
    private const double LeastShare = 0.4;

    private double priceNamed;

    /// <summary>The sum of the errors so far.</summary>
    public double Spent { get; private set; }

    /// <summary>The error that the next source may have.</summary>
    public double Allowance(double price)
    {
        double priceLeft = totalPrice - priceNamed;
        double left = Math.Max(total - Spent, LeastShare * total * priceLeft / totalPrice);
        double forOthers = LeastShare * total * (priceLeft - price) / totalPrice;
        return Math.Min(Generosity * left * price / priceLeft, left - forOthers);
    }

    public void Spend(double price, double error) => (priceNamed, Spent) = (priceNamed + price, Spent + error);

    /// <summary>The fewest bits in a range whose error is within the allowance, or else the most. Their error is spent.</summary>
    public int FewestBits(double price, int least, int most, Func<int, double> errorWith)
    {
        double allowed = Allowance(price);
        while (least < most)
        {
            int middle = (least + most) / 2;
            (least, most) = errorWith(middle) <= allowed ? (least, middle) : (middle + 1, most);
        }

        Spend(price, errorWith(least));
        return least;
    }
}
