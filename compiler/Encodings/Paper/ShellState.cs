using Umklapp.Encodings.Formulas;
using Umklapp.Ir;

namespace Umklapp.Encodings.Paper;

/// <summary>
/// Σ |ν⟩ over the shell B_μ \ B_(μ-1) of a box, without the negative zeros: step 3 of the paper's Section V, and the inner sum
/// of its Eq. (B18).
/// </summary>
internal sealed class ShellState(NestedBoxes boxes)
{
    public const string Name = "shell_point";

    /// <summary>The chance of each single ν in the shell of a box.</summary>
    public double ChanceOfEach(int box) => Round(boxes.Boxes[box]).Success / boxes.Boxes[box].ShellPoints;

    /// <summary>Declares the selectors, and looks up the masks and the angle of a box.</summary>
    public AmplifiedDraw<BoxPoint> Declare(ProgramBuilder program, Register box)
    {
        var uniform = program.Declare(Name, new(BoxPoint.Widths(boxes.Boxes[^1].Bits).Sum()), RegisterRole.Selector);
        var row = program.Lookup(box, [Amplification.Angles(boxes.Boxes.Select(Round)), .. BoxPoint.Masks(boxes)]);
        return new(program, Name, uniform, row[0], () =>
        {
            var point = BoxPoint.Read(program, boxes, uniform, row[1..]);
            return (point, program.All(!point.HasNegativeZero, program.IsZero(program.Xored(point.Shell, box))));
        });
    }

    // A shell has more than a quarter of its box's patterns whatever the shifts, so one round is enough.
    private static Amplification Round(NestedBox box) => new((double)box.ShellPoints / BoxPoint.Patterns(box));
}
