using Umklapp.Ir;

namespace Umklapp.Encodings.Select;

/// <summary>The declared registers that SELECT uses besides the electrons.</summary>
/// <param name="Gradient">The phase gradient.</param>
/// <param name="Threshold">Uniform: the number that an amplitude must exceed.</param>
/// <param name="Direction">Uniform: the move (0) or its adjoint (1).</param>
/// <param name="Exchange">Uniform: which end of the move has which projector. A constant if all projectors have I = J.</param>
/// <param name="Rejected">The flag.</param>
internal sealed record SelectRegisters(Register Gradient, Register Threshold, Bit Direction, Bit Exchange, Bit Rejected)
{
    public const string GradientName = "gradient", ThresholdName = "threshold", DirectionName = "direction",
        ExchangeName = "exchange", RejectedName = "rejected";

    /// <summary>The qubits that need a Hadamard before and after.</summary>
    public Register Uniform => new([.. Threshold.Bits, Direction, .. Exchange.IsConstant ? [] : new[] { Exchange }]);

    public static SelectRegisters Declare(ProgramBuilder program, SelectPlan plan) => new(
        program.Declare(GradientName, new(plan.Formats.TurnBits), RegisterRole.Gradient),
        program.Declare(ThresholdName, NumberFormat.Unsigned(0, plan.Formats.ThresholdBits), RegisterRole.Selector),
        program.Declare(DirectionName, new(1), RegisterRole.Selector)[0],
        program.Declare(ExchangeName, new(NeedsExchange(plan) ? 1 : 0), RegisterRole.Selector).AtPower(0),
        program.Declare(RejectedName, new(1), RegisterRole.Flag)[0]);

    private static bool NeedsExchange(SelectPlan plan) =>
        plan.Terms.Any(term => !term.Term.IsLocal && term.Term.I != term.Term.J);
}
