using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>One way to compute and hold a value.</summary>
internal sealed record Way(ValuePrimitive Value, ValueForm Form, Footprint Footprint);

/// <summary>Finds what primitives cost by writing their gates, so that a plan rests on no formula.</summary>
internal sealed class Footprints(int qubitCount)
{
    /// <summary>Past this, unary iteration costs far more Toffolis than the marks that it saves are worth.</summary>
    private const int MostUnaryRows = 1024;

    private readonly GateWriter writer = new(qubitCount);

    /// <summary>An in-place primitive and its adjoint.</summary>
    public Footprint Of(InPlacePrimitive primitive)
    {
        if (primitive is ReadOut or MeasuredSwap or Discard)
        {
            return default;
        }

        writer.Clear();
        Lowering.Apply(writer, primitive, adjoint: false);
        Lowering.Apply(writer, primitive, adjoint: true);
        return Footprint.Of(writer.Gates.Span, 0);
    }

    /// <summary>The ways to hold a value, the default first, without any that an earlier one beats.</summary>
    public Way[] WaysOf(ValuePrimitive value)
    {
        List<Way> ways = [];
        foreach (var (variant, form) in Candidates(value))
        {
            writer.Clear();
            var erase = ValueGates.Compute(writer, variant, form);
            int middle = writer.Position;
            erase();
            var footprint = Footprint.Of(writer.Gates.Span, middle);
            if (!ways.Exists(way => way.Footprint.IsNoWorseThan(footprint)))
            {
                ways.Add(new(variant, form, footprint));
            }
        }

        return [.. ways];
    }

    private static IEnumerable<(ValuePrimitive, ValueForm)> Candidates(ValuePrimitive value) => value switch
    {
        Evaluation => Enum.GetValues<ValueForm>().Select(form => (value, form)),
        Conjunction => [(value, ValueForm.Kept), (value, ValueForm.Cleaned)],
        Lookup lookup => Shapes(lookup).SelectMany(shaped => shaped.Shape.Method == LookupMethod.Grid
            ? new (ValuePrimitive, ValueForm)[] { (shaped, ValueForm.Kept), (shaped, ValueForm.Cleaned) }
            : [(shaped, ValueForm.Kept)]),
        _ => [(value, ValueForm.Kept)],
    };

    /// <summary>The lookup as it is, and then with fewer marks: a squarer grid, or unary iteration.</summary>
    private static IEnumerable<Lookup> Shapes(Lookup lookup)
    {
        yield return lookup;
        var shape = lookup.Shape;
        if (shape.Method == LookupMethod.Grid && shape.Lines > 2 * shape.Columns)
        {
            yield return Reshaped(lookup, shape with { LowBits = shape.LowBits + 1 });
        }

        if (shape.Method != LookupMethod.Unary && shape.Rows <= MostUnaryRows)
        {
            yield return Reshaped(lookup, new(LookupMethod.Unary, shape.Rows, LowBits: 0));
        }
    }

    /// <summary>Shapes differ in what an address past the end reads. Where they would, the table is filled out.</summary>
    private static Lookup Reshaped(Lookup lookup, LookupShape shape)
    {
        int addresses = 1 << lookup.Address.Width;
        if (Enumerable.Range(shape.Rows, addresses - shape.Rows).All(address => shape.Row(address) == lookup.Shape.Row(address)))
        {
            return lookup with { Shape = shape };
        }

        int[] rows = [.. Enumerable.Range(0, addresses).Select(lookup.Shape.Row)];
        return lookup with
        {
            Shape = shape with { Rows = addresses },
            Planes = [.. lookup.Planes.Select(plane => new BitPlane([.. rows.Select(row => plane.Rows[row])]))],
        };
    }
}
