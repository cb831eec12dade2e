using Umklapp.Encodings.Parts;
using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Verification;

namespace Umklapp.Encodings.Squares;

/// <summary>
/// V: a permutation with phases that acts on one spin's front and on the slot. With P the projector on the antisymmetric
/// states, Σ_i A_i = η_σ P A_front. So V's mean over the mirror selectors, and P where the mirror applies it, give the drawn
/// square's O over its normalisation.
/// <code>
/// kinetic    the front goes into the slot, where the mirror reads it
/// charge     the front moves by ν, with the amplitude 1/|k_ν|; or a nucleus gives -g exp(2πi ν·f) / |k_ν|
/// particle   the front goes into the slot, gives conj χ(p), and its residue goes to the mirror
/// hole       the slot is filled with χ(p), and may be exchanged with the front, at a sign
/// </code>
/// </summary>
internal sealed class SquareOperator(
    ProgramBuilder program, Job job, SquaresCertificate plan, SquaresRegisters registers, BasisTest basis, DrawnSquare square)
{
    /// <param name="fronts">The first electron of each spin that has one.</param>
    public void Apply(ImmutableArray<Register> fronts) => program.Compute(
        () => program.Scope(SquareSteps.DrawBranch, () => new DrawnBranch(program, job, plan, registers, square)),
        branch => program.Conjugate(
            () => Swap(fronts[0], fronts[^1], fronts.Length > 1 ? branch.IsSpinDown : Bit.Zero),
            () => Act(Momentum.Split(fronts[0], job.Bits), branch)));

    private void Act(Momentum front, DrawnBranch branch)
    {
        Swap(front.Bits, registers.Slot.Bits, square.TakesElectron);
        program.Conjugate(ShearSlot, () =>
        {
            SwapResidue(registers.ParticleResidue, SquareKind.Particle);
            ApplyAmplitude(front, branch);
            RejectMisplacedParticle();
            SwapResidue(registers.HoleResidue, SquareKind.Hole);
        });
        Swap(front.Bits, registers.Slot.Bits, branch.Exchanges);
        program.Scope(SquareSteps.AccessElectron, () => program.FlipSign(branch.Exchanges));
        Move(front, branch);
    }

    private void ShearSlot() => program.Scope(SquareSteps.Residue, () =>
    {
        foreach (var shear in square.Projector.Shears())
        {
            shear.ApplyInPlace(program, registers.Slot);
        }
    });

    private void Swap(Register x, Register y, Bit control)
    {
        if (control != Bit.Zero)
        {
            program.Scope(SquareSteps.AccessElectron, () => program.Swap(x, y, control));
        }
    }

    /// <summary>Exchanges the slot's bits with those of a residue register, where the drawn projector's mask has a 1.</summary>
    private void SwapResidue(ImmutableArray<Register> residue, SquareKind kind) =>
        program.Scope(SquareSteps.Residue, () => program.Compute(() => square.Projector.Masks(kind), masks =>
        {
            for (int axis = 0; axis < 3; axis++)
            {
                foreach (var (power, bit) in residue[axis].Bits.Index().Where(entry => !entry.Item.IsConstant))
                {
                    program.Swap(registers.Slot[axis][power], bit, masks[axis].AtPower(power));
                }
            }
        }));

    /// <summary>Xoring the image into the slot writes a hole's other bits, or clears those of a particle in that image.</summary>
    private void ApplyAmplitude(Momentum front, DrawnBranch branch) => program.Compute(
        () =>
        {
            var image = program.Scope(SquareSteps.DrawImage, () =>
                DrawnImage.Of(program, job, plan, registers, square.Projector));
            var outcome = new AmplitudeTest(program, plan, registers, square, branch).Run(image);
            var isRejected = program.Scope(SquareSteps.AmplitudeTest, () =>
            {
                var isAccepted = program.All(outcome.Passes, branch.IsFair, !IsOutside(image.Momentum, front, branch));
                return program.All(!square.Is(SquareKind.Kinetic), !isAccepted);
            });
            return (image.Image, isRejected, outcome.IsNegative, outcome.Turns);
        },
        drawn =>
        {
            program.Scope(SquareSteps.Residue, () => program.Xor(registers.Slot.Bits, drawn.Image.Bits));
            program.Scope(SquareSteps.AmplitudeTest, () =>
            {
                program.Xor(registers.FailsTest, drawn.isRejected);
                program.FlipSign(drawn.IsNegative, !square.Is(SquareKind.Kinetic));
            });

            // χ has exp(-2πi p·f). A particle takes its conjugate, and n_ν has the conjugate too.
            program.Scope(SquareSteps.NuclearPhase, () =>
                NuclearPhase.Apply(program, registers.Gradient, drawn.Turns, isAdjoint: !square.Is(SquareKind.Hole)));
        });

    /// <summary>
    /// Whether a projector's momentum, or the start of a move, is outside the basis. V† would put an electron there.
    /// </summary>
    private Bit IsOutside(Momentum ofProjector, Momentum front, DrawnBranch branch)
    {
        var start = front.Masked(program, branch.MovesElectron);
        var isInBasis = basis.Holds(program, Momentum.From(axis => program.Xored(ofProjector[axis], start[axis])));
        return program.All(!isInBasis, program.Any(square.IsProjector, branch.MovesElectron));
    }

    /// <summary>A particle that is not in the drawn image has left a 1 in the slot, outside its residue.</summary>
    private void RejectMisplacedParticle()
    {
        if (square.Is(SquareKind.Particle) != Bit.Zero)
        {
            program.Scope(SquareSteps.Residue, () =>
                program.Compute(IsMisplaced, isMisplaced => program.Xor(registers.IsMisplaced, isMisplaced)));
        }

        Bit IsMisplaced()
        {
            var masks = square.Projector.Masks(SquareKind.Particle);
            var outside = Enumerable.Range(0, 3).SelectMany(axis => registers.Slot[axis].Bits
                .Select((bit, power) => program.All(bit, !masks[axis].AtPower(power))));
            return program.All(square.Is(SquareKind.Particle), program.Any([.. outside]));
        }
    }

    /// <summary>
    /// An electron that leaves the basis must be able to come back in V†, or ρ†ρ would lack its η. So the move wraps, and sets
    /// its spin's edge flag. A far move is lost instead, where the <see cref="SelfEnergy"/> says so.
    /// </summary>
    private void Move(Momentum front, DrawnBranch branch) => program.Scope(SquareSteps.MoveElectron, () => program.Compute(
        () => square.Transfer.Masked(program, branch.MovesElectron),
        nu =>
        {
            var flags = Register.Join(registers.Edge, registers.IsMisplaced);
            program.Compute(() => Record(front, nu, branch), record => program.Xor(flags, record));
            for (int axis = 0; axis < 3; axis++)
            {
                program.Add(front[axis], nu[axis]);
            }
        }));

    /// <summary>The values of the two edge flags, and then whether the move is lost.</summary>
    private Register Record(Momentum front, Momentum nu, DrawnBranch branch)
    {
        var (isInBox, isInBasis) = basis.HoldsSum(program, front, nu);
        var crosses = program.All(branch.MovesElectron, !isInBasis);
        var crossesDown = program.All(crosses, branch.IsSpinDown);
        var leavesFarAxis =
            program.Any([.. square.FarAxis.Select((isFirstFar, axis) => program.All(isFirstFar, !isInBox[axis]))]);
        return Register.Join(program.Xored(crosses, crossesDown), crossesDown, program.All(branch.MovesElectron, leavesFarAxis));
    }
}
