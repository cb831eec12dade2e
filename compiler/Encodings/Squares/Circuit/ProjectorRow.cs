using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings;

/// <summary>A drawn projector's <see cref="Fold"/> in qubits. Where no projector is drawn, both masks are 0.</summary>
/// <param name="ParticleMask">A 1 for each bit of a particle's window.</param>
/// <param name="HoleMask">A 1 for each bit of a hole's window.</param>
/// <param name="CellBits">The low bits of the window that its cell leaves out.</param>
/// <param name="SignBit">The bit of the cell's number that the window's sign gives; 0 if it has no sign.</param>
/// <param name="FirstCell">Where its cells start in the <see cref="ImageTable"/>.</param>
internal sealed record FoldRow(Register ParticleMask, Register HoleMask, Register CellBits, Register SignBit, Register FirstCell);

/// <summary>A plane's three coefficients and its constant, in qubits.</summary>
/// <param name="Coefficients">As in <see cref="Plane"/>.</param>
/// <param name="Rounded">The format that holds each once it is rounded.</param>
internal sealed record PlaneRow(ImmutableArray<Register> Coefficients, ImmutableArray<NumberFormat> Rounded);

/// <summary>A <see cref="ProjectorPlan"/> in qubits, from one lookup. Row 0 serves the other squares.</summary>
internal sealed record ProjectorRow(
    FunctionRow Function, Register NormOffset, ImmutableArray<PlaneRow> Planes, ImmutableArray<FoldRow> Folds)
{
    public static int RowOf(SquareFamily family) => family.Kind is SquareKind.Particle or SquareKind.Hole ? 1 + family.Projector : 0;

    /// <param name="program">Takes the lookup.</param>
    /// <param name="job">The grid.</param>
    /// <param name="plan">The projectors.</param>
    /// <param name="address">The row.</param>
    /// <param name="scale">A charge square's scale, which is its first plane; 0 for any other square.</param>
    public static ProjectorRow LookUp(ProgramBuilder program, Job job, SquaresCertificate plan, Register address, Register scale)
    {
        var radial = new RadialLookup(plan.Radial);
        ImmutableArray<Plane> idle =
            [.. plan.Product.PlaneBits.Select((bits, place) => new Plane(0, 0, 0, place == 0 ? 0 : 1L << (bits - 2 + plan.Product.PlaneDither)))];
        ProjectorPlan[] rows = [new(plan.ElectronFunction, 0, 0, idle, []), .. plan.Projectors];

        var table = new TableRow<int>([.. Enumerable.Range(0, rows.Length)]);
        var rowOffset = table.Integers(row => radial.RowOffset(rows[row].Function));
        var end = table.Integers(row => radial.End(rows[row].Function));
        var normOffset = table.Integers(row => rows[row].NormOffset);
        var planes = idle.Select((_, place) => PlaneColumns(table, [.. rows.Select(row => row.Planes[place])], plan.Product.PlaneDither)).ToList();
        var folds = Enumerable.Range(0, 3).Select(axis => FoldColumns(table, plan, new(job, plan, axis))).ToList();
        table.LookUp(program, address);

        ImmutableArray<PlaneRow> read = [.. planes.Select(plane => plane())];
        read = read.SetItem(0, WithScale(program, read[0], scale, plan.Product.PlaneDither));
        return new(new(rowOffset.Value, end.Value), normOffset.Value, read, [.. folds.Select(fold => fold())]);
    }

    /// <summary>Only one of a projector's constant and a charge square's scale is ever set, so an xor adds them.</summary>
    private static PlaneRow WithScale(ProgramBuilder program, PlaneRow plane, Register scale, int dither)
    {
        var rounded = plane.Rounded[3];
        rounded = rounded with { Width = Math.Max(rounded.Width, scale.Width + (rounded.IsSigned ? 1 : 0)) };
        var constant = plane.Coefficients[3].In(new(rounded.Width + dither, rounded.IsSigned, dither));
        var whole = program.Xored(constant.Slice(dither, rounded.Width), scale.In(rounded));
        return new(
            plane.Coefficients.SetItem(3, Register.Join(constant.Slice(0, dither), whole).As(rounded.IsSigned, dither)),
            plane.Rounded.SetItem(3, rounded));
    }

    /// <summary>Adds the columns of one plane, and returns how to read them after the lookup.</summary>
    private static Func<PlaneRow> PlaneColumns(TableRow<int> table, Plane[] planes, int dither)
    {
        long[][] columns = [.. new Func<Plane, long>[] { p => p.X, p => p.Y, p => p.Z, p => p.Constant }.Select(part => planes.Select(part).ToArray())];
        var fields = Array.ConvertAll(columns, column => table.Integers(row => column[row]));
        var rounded = columns.Select(column => NumberFormat.Holding(Math.Min(0, column.Min() >> dither), -(-Math.Max(0, column.Max()) >> dither), 0));
        return () => new([.. fields.Select(field => field.Value.Scaled(-dither))], [.. rounded]);
    }

    /// <summary>The same for one axis's folds.</summary>
    private static Func<FoldRow> FoldColumns(TableRow<int> table, SquaresCertificate plan, ImageTable images)
    {
        var particleMask = table.Integers(row => Mask(row, SquareKind.Particle));
        var holeMask = table.Integers(row => Mask(row, SquareKind.Hole));
        var cellBits = table.Integers(row => images.Folds[row].CellBits);
        var signBit = table.Integers(row => images.SignBit(row));
        var firstCell = table.Integers(row => images.FirstCell(row));
        return () => new(particleMask.Value, holeMask.Value, cellBits.Value, signBit.Value, firstCell.Value);

        long Mask(int row, SquareKind kind) =>
            plan.Families.Any(family => family.Kind == kind && RowOf(family) == row) ? images.Folds[row].Mask : 0;
    }
}
