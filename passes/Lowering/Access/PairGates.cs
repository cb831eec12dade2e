using Umklapp.Ir;

namespace Umklapp.Passes;

/// <summary>Reads and writes two items d_i and d_j of a list at once, given their one-hot marks f and g.</summary>
internal static class PairGates
{
    public static void Copy(GateWriter writer, PairCopy copy)
    {
        if (copy.Erase && writer.IsUnitary)
        {
            int start = writer.Position;
            Read(writer, copy.Pair, copy.First, copy.Second);
            writer.Invert(start);
        }
        else if (copy.Erase)
        {
            Erase(writer, copy.First, copy.Pair.FirstMarks, copy.Pair.Items);
            Erase(writer, copy.Second, copy.Pair.SecondMarks, copy.Pair.Items);
        }
        else
        {
            Read(writer, copy.Pair, copy.First, copy.Second);
        }
    }

    /// <summary>d_k ^= (f_k xor ε)(g_k xor δ) xor δε, which is f_k δ xor g_k ε because f_k g_k = 0.</summary>
    public static void Write(GateWriter writer, PairWrite write)
    {
        var pair = write.Pair;
        for (int bit = 0; bit < pair.ItemWidth; bit++)
        {
            Parity delta = write.FirstChange[bit], epsilon = write.SecondChange[bit];
            int both = writer.And(delta, epsilon);
            for (int k = 0; k < pair.Items.Length; k++)
            {
                int target = pair.Items[k][bit].Qubit;
                writer.Product(GateKind.Ccx, (Parity)pair.FirstMarks[k] ^ epsilon, (Parity)pair.SecondMarks[k] ^ delta, target);
                writer.Emit(GateKind.Cx, both, target);
            }

            writer.Unand(delta, epsilon, both);
        }
    }

    /// <summary>
    /// The products (f_k xor g_k) d_k add up to d_i xor d_j. Over the k with index bit t set, they add up to just one of
    /// the two, for any t in which i and j differ.
    /// </summary>
    private static void Read(GateWriter writer, Pair pair, Register first, Register second)
    {
        int start = writer.Position;
        var (isSplit, secondIsUpper) = LowestDifference(writer, pair.FirstIndex, pair.SecondIndex);
        LogicGates.Xor(writer, pair.SecondMarks, pair.FirstMarks);
        int end = writer.Position;

        int[] products = new int[pair.Items.Length];
        for (int bit = 0; bit < pair.ItemWidth; bit++)
        {
            int productsStart = writer.Position;
            for (int k = 0; k < products.Length; k++)
            {
                products[k] = writer.And(pair.FirstMarks[k], pair.Items[k][bit]);
            }

            int[] upperSums = Fold(writer, products, isSplit.Length);
            int productsEnd = writer.Position, target = first[bit].Qubit;
            for (int t = 0; t < isSplit.Length; t++)
            {
                writer.Product(GateKind.Ccx, isSplit[t], Parity.Of(upperSums[t]), target);
            }

            writer.Product(GateKind.Ccx, Parity.Of(secondIsUpper), Parity.Of(products[0]), target);
            writer.Xor(Parity.Of(products[0]) ^ first[bit], second[bit].Qubit);
            writer.AppendInverse(productsStart, productsEnd);
        }

        writer.AppendInverse(start, end);
    }

    /// <summary>
    /// Xors everything into bits[0] along a binary tree, and on the way sums the bits whose index has each bit set.
    /// </summary>
    private static int[] Fold(GateWriter writer, int[] bits, int levels)
    {
        int[] upperSums = new int[levels];
        for (int t = 0; t < levels; t++)
        {
            upperSums[t] = writer.Fresh();
            for (int k = 1 << t; k < bits.Length; k += 2 << t)
            {
                writer.Emit(GateKind.Cx, bits[k], upperSums[t]);
                writer.Emit(GateKind.Cx, bits[k], bits[k - (1 << t)]);
            }
        }

        return upperSums;
    }

    /// <summary>Marks the lowest bit in which two unequal indices differ, and tells whether the second has a 1 there.</summary>
    private static (Parity[] IsSplit, int SecondIsUpper) LowestDifference(GateWriter writer, Register i, Register j)
    {
        var isSplit = new Parity[i.Width];
        int secondIsUpper = writer.Fresh();
        Parity equalSoFar = Bit.One;
        for (int t = 0; t < i.Width; t++)
        {
            var stillEqual = Parity.Of(writer.And(equalSoFar, !((Parity)i[t] ^ j[t])));
            isSplit[t] = equalSoFar ^ stillEqual;
            writer.Emit(GateKind.Cx, writer.And(isSplit[t], j[t]), secondIsUpper);
            equalSoFar = stillEqual;
        }

        return (isSplit, secondIsUpper);
    }

    private static void Erase(GateWriter writer, Register copy, Register marks, ImmutableArray<Register> items)
    {
        for (int bit = 0; bit < copy.Width; bit++)
        {
            writer.MeasureAway(copy[bit].Qubit);
            for (int k = 0; k < items.Length; k++)
            {
                writer.EmitIfMeasured(GateKind.Cz, marks[k].Qubit, items[k][bit].Qubit);
            }
        }
    }
}
