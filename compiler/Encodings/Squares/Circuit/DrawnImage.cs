using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// A projector's momentum, drawn by its three <see cref="Fold"/>s. On each axis the residue gives some bits of t, and some bits
/// of the mirror's threshold pick the others, the image.
/// </summary>
/// <remarks>
/// The thresholds that give one t fill a box of P_x P_y P_z of all of them. <see cref="Rank"/> numbers them from 0, so
/// comparing it with an amplitude accepts just that share of all thresholds, with no division by the envelope.
/// </remarks>
/// <param name="Image">The bits of t outside the residue. It is 0 where no projector is drawn.</param>
/// <param name="Momentum">p; likewise 0.</param>
/// <param name="Rank">Which of the thresholds that give this t it is. Without a projector, the threshold itself.</param>
internal sealed record DrawnImage(Momentum Image, Momentum Momentum, Register Rank)
{
    public static DrawnImage Of(
        ProgramBuilder program, Job job, SquaresCertificate plan, SquaresRegisters registers, ProjectorRow projector)
    {
        if (plan.Projectors.IsEmpty)
        {
            var zero = Momentum.From(axis => Register.Empty.In(registers.Slot[axis].Format));
            return new(zero, zero, registers.Amplitude);
        }

        var (particleMasks, holeMasks) = (projector.Masks(SquareKind.Particle), projector.Masks(SquareKind.Hole));
        List<Register> images = [], sheared = [];
        var rank = Register.Empty;
        int fineBits = registers.Amplitude.Width;
        for (int axis = 0; axis < 3; axis++)
        {
            program.Scope($"axis {"xyz"[axis]}", () =>
            {
                int bits = plan.Draws.Images[axis];
                var residue = program.Xored(
                    Masked(registers.ParticleResidue[axis], particleMasks[axis]),
                    Masked(registers.HoleResidue[axis], holeMasks[axis]));
                var uniform = registers.Amplitude.Slice(fineBits -= bits, bits);
                var (interval, image) = new ImageTable(job, plan, axis).Draw(program, projector, residue, uniform);
                images.Add(image);
                sheared.Add(program.Xored(residue, image).As(true));

                // A number in mixed radix, with the x axis's digit highest.
                var higher = axis == 0 ? 0 : Polynomial.Product(rank, interval.Length());
                rank = program.Evaluate(higher + uniform - interval.Start, new(rank.Width + bits));
            });
        }

        var momentum = projector.Shears().Reverse().Aggregate(new Momentum([.. sheared]), (t, shear) => shear.Undone(program, t));
        return new(new([.. images]), momentum, Register.Join(registers.Amplitude.Slice(0, fineBits), rank));

        Register Masked(Register residue, Register mask) =>
            new([.. residue.Bits.Select((bit, power) => program.All(bit, mask.AtPower(power)))]);
    }
}
